package rewrite

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

// MoveInto declares the namespaces that the entry would lose in its new parent.
func (f *Form) MoveInto(home tei.Node) {
	d := f.doc
	if attrs := d.Imports(f.Entry.App, home, d.El(f.Entry.App).Span(), f.Entry.Range()); attrs != "" {
		f.AddAttrs(attrs)
		f.Hints.AddNumber(hint.Bound, strings.Count(attrs, " xmlns"))
	}
}

// dropImports undoes MoveInto, if the entry goes home.
func (f *Form) dropImports(count int) {
	d := f.doc
	if f.Task.Stale[f.Entry.App] {
		return
	}
	for _, a := range slices.Backward(slices.Collect(d.Attrs(f.Entry.App))) {
		if count > 0 && strings.HasPrefix(a.Name, "xmlns") {
			f.Replace(a.Span, "")
			count--
		}
	}
}
