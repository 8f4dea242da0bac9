package source

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// splitter takes the wrappers out of a converted text, and notes what each holds now.
type splitter struct {
	*Source
	doc   *xmlscan.Document
	edits map[*file][]edit
}

// separateInclusions returns the main file and the included ones.
func (sp *splitter) separateInclusions(converted string) (outputs []output, err error) {
	main := sp.files[0]
	if !slices.ContainsFunc(sp.inclusions, func(in inclusion) bool { return !in.include.span.Empty() }) {
		return []output{{main, converted}}, nil
	}
	if sp.doc, err = (output{main, converted}).scan(); err != nil {
		return nil, err
	}
	rest, err := sp.unwrap(sp.doc.All())
	if err != nil {
		return nil, err
	}
	sp.edits[main] = append(sp.edits[main], edit{main.doc.All(), markup(rest)})
	for _, f := range sp.files {
		if f.role != Apparatus {
			src, err := sp.rewrite(f)
			if err != nil {
				return nil, err
			}
			outputs = append(outputs, output{f, src})
		}
	}
	return outputs, nil
}

// unwrap returns a stretch with each wrapper replaced by its xi:include.
func (sp *splitter) unwrap(s xmlscan.Span) (string, error) {
	var out strings.Builder
	for n, end := sp.doc.NodeFrom(s.Start), sp.doc.NodeFrom(s.End); n < end; n++ {
		if sp.doc.NameOf(n).Local != tei.IncludedName {
			continue
		}
		e := sp.doc.El(n)
		include, err := sp.restore(n)
		if err != nil {
			return "", err
		}
		out.WriteString(sp.doc.Src[s.Start:e.Start])
		out.WriteString(include)
		s.Start, n = e.End, e.After-1
	}
	out.WriteString(sp.doc.Raw(s))
	return out.String(), nil
}

func (sp *splitter) restore(wrapper xmlscan.Node) (include string, err error) {
	number, err := strconv.Atoi(sp.doc.Value(wrapper, numberAttr))
	if err != nil || number < 0 || number >= len(sp.inclusions) {
		return "", unwritable(sp.files[0].path, "the element name "+tei.IncludedName+" is reserved for teiconv")
	}
	content, err := sp.unwrap(sp.doc.El(wrapper).Content())
	in := sp.inclusions[number]
	host, at := in.include.file, in.include.span
	switch {
	case err != nil:
		return "", err
	case in.kind == fallback:
		return host.src[at.Start:in.span.Start] + content + host.src[in.span.End:at.End], nil
	case in.kind == parsed:
		sp.edits[in.file] = append(sp.edits[in.file], edit{in.span, markup(content)})
	case content != in.plain:
		return "", host.unwritable(at.Start, `markup would go into a file that is included with parse="text"; put its words here instead`)
	}
	return host.doc.Raw(at), nil
}

// rewrite returns f with its parts as they are now. A stretch that stood in the working text
// twice must have come out the same both times.
func (sp *splitter) rewrite(f *file) (string, error) {
	edits := sp.edits[f]
	slices.SortStableFunc(edits, func(a, b edit) int {
		return cmp.Or(cmp.Compare(a.span.Start, b.span.Start), cmp.Compare(b.span.End, a.span.End))
	})
	var outermost []edit
	for _, e := range edits {
		if len(outermost) == 0 || outermost[len(outermost)-1].span.End <= e.span.Start {
			outermost = append(outermost, e)
			continue
		}
		outer := outermost[len(outermost)-1]
		twinDiffers := outer.span == e.span && outer.with.src != e.with.src
		if twinDiffers || !strings.Contains(outer.with.src, e.with.src) {
			return "", f.unwritable(e.span.Start, "this element is included more than once, and its copies would be converted differently; "+
				"convert its file by itself, or give each inclusion a file of its own")
		}
	}
	return markup(f.src).edited(outermost...).src, nil
}
