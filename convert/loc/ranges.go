package loc

import (
	"cmp"
	"fmt"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xpointer"
)

// followRanges places the entries whose loc or target is an expression for a range of the text, such as #range(w2,w3).
func followRanges(d *tei.Document, apps []tei.Node, found []locate.Result) {
	var resolver *xpointer.Resolver
	for i, app := range apps {
		pointer := cmp.Or(d.Value(app, "loc"), d.Value(app, "target"))
		if pointer == "" || pointer[0] != '#' || !tei.IsScheme(pointer) {
			continue
		}
		if resolver == nil {
			resolver = xpointer.NewResolver(d)
		}
		target, err := resolver.Resolve(pointer)
		span := target.Span
		if err == nil && target.Node != tei.None {
			span = d.El(target.Node).Content()
		}
		refuse := func(code diag.Code, reason string) {
			if found[i].Code == "" {
				return // it has its place by other means
			}
			found[i] = locate.Result{Code: code, Message: fmt.Sprintf(
				"%s cannot be followed, so the entry stays as it is: %s", diag.Quote(pointer), reason)}
		}
		switch lem := d.Lemma(app); {
		case err != nil:
			refuse(diag.BadPointer, err.Error())
		case !isInText(d, span.Start) || !isInText(d, span.End):
			refuse(diag.BadPointer, "it points into an entry or outside the text")
		case d.Quotes(lem) && lemma.Compare(d, d.El(lem).Content(), span) == lemma.Different:
			refuse(diag.LemmaDisagrees, "the text there is "+d.Flatten(span, nil).Quote()+"; correct the range or the lem")
		default:
			found[i] = locate.Result{Span: span}
		}
	}
}

func isInText(d *tei.Document, pos tei.Offset) bool {
	return d.AsideAt(pos) == tei.None && d.Closest(d.Enclosing(pos), tei.AppTag) == tei.None
}
