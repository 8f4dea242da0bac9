package source

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/access"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Limits on inclusion, far above real use.
const (
	maxInclusionDepth = 64
	maxInclusions     = 100_000
	maxAssembled      = 512 << 20
)

// numberAttr says which inclusion a wrapper stands for. It is not n, which would pass for a label of the text.
const numberAttr = "inclusion"

// part is a stretch of a file that stands in the working text.
type part struct {
	file *file
	span xmlscan.Span
}

// inclusion is what a wrapper in the working text stands for.
type inclusion struct {
	part
	kind    inclusionKind
	include part // the xi:include or entity reference; empty for a part of the apparatus file
	plain   string
}

type inclusionKind uint8

const (
	parsed    inclusionKind = iota
	fallback                // the content of the xi:include's own xi:fallback
	plainText               // parse="text"
	unfollowed
)

func isXInclude(name *xmlscan.Name, local string) bool {
	return name.Local == local && (name.Space == "http://www.w3.org/2001/XInclude" || name.Space == "http://www.w3.org/2003/XInclude")
}

// includes returns the outermost xi:include elements within a span.
func (f *file) includes(within xmlscan.Span) (found []xmlscan.Node) {
	if !slices.ContainsFunc(f.doc.Names, func(name xmlscan.Name) bool { return isXInclude(&name, "include") }) {
		return nil
	}
	for n, end := f.doc.NodeFrom(within.Start), f.doc.NodeFrom(within.End); n < end; n++ {
		if isXInclude(f.doc.NameOf(n), "include") {
			found, n = append(found, n), f.doc.El(n).After-1
		}
	}
	return found
}

// references returns the xi:include elements and the references to entity files within a span, in order.
func (f *file) references(within xmlscan.Span) []xmlscan.Span {
	found := f.entityReferences(within)
	for _, n := range f.includes(within) {
		found = append(found, f.doc.El(n).Span())
	}
	slices.SortFunc(found, xmlscan.Compare)
	return found
}

func (s *Source) mentionInclusions(f *file) {
	if found := f.includes(f.doc.All()); found != nil {
		message := "this inclusion was not followed; pass --xinclude to read its file too"
		if len(found) > 1 {
			message = fmt.Sprintf("%d inclusions were not followed; pass --xinclude to read their files too", len(found))
		}
		s.warn(f, f.doc.El(found[0]).Start, diag.NotIncluded, message)
	}
}

// assembler lists the pieces first, so that a runaway inclusion takes no memory.
type assembler struct {
	*Source
	pieces  []text
	size    int
	open    []part
	targets map[part]inclusion // so that each xi:include is looked up, and reported, once
}

func (s *Source) followInclusions(main *file) (text, error) {
	if name, err := s.guard.Check(main.path); err == nil {
		s.byName[name] = main
	}
	a := assembler{Source: s, open: []part{main.root()}, targets: map[part]inclusion{}}
	if err := a.copy(part{main, main.doc.All()}); err != nil {
		return text{}, err
	}
	return join(a.pieces...), nil
}

func (a *assembler) write(t text) { a.pieces, a.size = append(a.pieces, t), a.size+len(t.src) }

// copy writes a part, with a wrapper in place of each reference that can be followed.
func (a *assembler) copy(p part) error {
	f, rest := p.file, p.span
	var references []xmlscan.Span
	if a.opts.XInclude {
		references = f.references(p.span)
	}
	for _, reference := range references {
		if reference.Start < rest.Start { // within an xi:include
			continue
		}
		a.write(f.whole().slice(xmlscan.Span{Start: rest.Start, End: reference.Start}))
		rest.Start = reference.End
		if err := a.follow(part{f, reference}); err != nil {
			return err
		}
	}
	a.write(f.whole().slice(rest))
	return nil
}

func (a *assembler) follow(include part) error {
	f := include.file
	in, seen := a.targets[include]
	if !seen {
		var err error
		if in, err = a.targetOrFallback(f, include.span); err != nil {
			return err
		}
		in.include = include
		a.targets[include] = in
	}
	if in.kind == unfollowed {
		a.write(f.whole().slice(include.span))
		return nil
	}
	if limit := a.pastLimit(in); limit != "" {
		return f.fault(include.span.Start, diag.Limit, limit)
	}
	return a.wrap(in)
}

func (s *Source) targetOrFallback(f *file, reference xmlscan.Span) (inclusion, error) {
	if f.src[reference.Start] == '&' {
		return s.entityTarget(f, reference)
	}
	n := f.doc.NodeFrom(reference.Start)
	in, err := s.target(f, n)
	if _, fatal := errors.AsType[diag.Diagnostic](err); fatal || err == nil {
		return in, err
	}
	code := diag.NotIncluded
	if errors.Is(err, access.ErrOutside) {
		code = diag.OutsideRoot
	}
	s.warn(f, f.doc.El(n).Start, code, fmt.Sprintf("%q was not included: %v", f.doc.Value(n, "href"), err))
	return fallbackOf(f, n), nil
}

func (a *assembler) pastLimit(in inclusion) string {
	switch {
	case in.kind == parsed && slices.Contains(a.open, in.part):
		return "inclusion cycle: " + in.file.path + " includes itself, so it would pass the inclusion depth limit"
	case len(a.open) > maxInclusionDepth:
		return fmt.Sprintf("inclusions nest deeper than the inclusion depth limit of %d", maxInclusionDepth)
	case len(a.inclusions) >= maxInclusions:
		return fmt.Sprintf("there are more inclusions than the inclusion count limit of %d", maxInclusions)
	case a.size+int(in.span.End-in.span.Start)+len(in.plain) > maxAssembled:
		return fmt.Sprintf("the included files together pass the inclusion size limit of %d MiB", maxAssembled>>20)
	}
	return ""
}

func (a *assembler) wrap(in inclusion) error {
	start := "<" + tei.IncludedName + xmlscan.FormatAttr(numberAttr, strconv.Itoa(len(a.inclusions))) + in.wrapperAttrs() + ">"
	a.write(text{start, []piece{{0, in.include.file, in.include.span.Start}}})
	a.inclusions, a.open = append(a.inclusions, in), append(a.open, in.part)
	if in.kind == plainText {
		a.write(markup(in.plain))
	} else if err := a.copy(in.part); err != nil {
		return err
	}
	a.open = a.open[:len(a.open)-1]
	a.write(markup("</" + tei.IncludedName + ">"))
	return nil
}

// wrapperAttrs gives included content the namespaces of its own file. An entity inherits them.
func (in inclusion) wrapperAttrs() string {
	scope := map[string]string{"": ""}
	switch {
	case in.kind == plainText:
	case in.file.document != nil:
		return xmlscan.FormatAttr("type", tei.EntityFile)
	default:
		maps.Copy(scope, in.file.doc.Scope(in.file.doc.Enclosing(in.span.Start)))
	}
	return declarations(scope)
}

// declarations spells namespace bindings as attributes.
func declarations(scope map[string]string) string {
	var attrs []string
	for prefix, space := range scope {
		attrs = append(attrs, xmlscan.FormatAttr(strings.TrimSuffix("xmlns:"+prefix, ":"), space))
	}
	slices.Sort(attrs)
	return strings.Join(attrs, "")
}
