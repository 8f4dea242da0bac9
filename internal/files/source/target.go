package source

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/files/access"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/xml/charset"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// target reads what an xi:include names. An error that is a diag.Diagnostic ends the loading;
// any other leaves the inclusion unfollowed.
func (s *Source) target(f *file, n xmlscan.Node) (inclusion, error) {
	f.doc.Entities, f.doc.StandIns = s.entities, s.standIns.Shown
	path, err := f.resolve(n)
	if err != nil {
		return inclusion{}, err
	}
	if f.doc.Value(n, "parse") == "text" {
		plain, err := s.readPlain(path, f.doc.Value(n, "encoding"))
		return inclusion{kind: plainText, plain: plain}, err
	}
	included := f
	if f.doc.Value(n, "href") != "" {
		if included, err = s.readIncluded(path); err != nil {
			return inclusion{}, err
		}
	}
	pointer := f.doc.Value(n, "xpointer")
	if pointer == "" {
		return inclusion{part: included.root()}, nil
	}
	element, err := included.point(pointer)
	if err != nil {
		return inclusion{}, err
	}
	return inclusion{part: included.withHints(element)}, nil
}

// resolve follows xml:base from the root down, then href.
func (f *file) resolve(include xmlscan.Node) (path string, err error) {
	references := []string{f.doc.Value(include, "href")}
	for n := include; n != xmlscan.None; n = f.doc.Parent(n) {
		references = append(references, f.doc.Value(n, "xml:base"))
	}
	path = f.path
	for _, reference := range slices.Backward(references) {
		if path, err = access.Resolve(path, reference); err != nil {
			return "", err
		}
	}
	return path, nil
}

func (s *Source) readIncluded(path string) (*file, error) {
	name, err := s.guard.Check(path)
	if f := s.byName[name]; f != nil || err != nil {
		return f, err
	}
	data, err := readNamed(path, name)
	if err != nil {
		return nil, err
	}
	s.byName[name], err = s.add(path, data, Included)
	return s.byName[name], err
}

// readNamed makes only the size limit fatal.
func readNamed(path, trueName string) ([]byte, error) {
	data, err := access.Read(trueName)
	if errors.Is(err, access.ErrTooLarge) {
		return nil, unreadable(path, err)
	}
	return data, err
}

func (s *Source) readPlain(path, encoding string) (string, error) {
	name, err := s.guard.Check(path)
	if err != nil {
		return "", err
	}
	data, err := readNamed(path, name)
	if err != nil {
		return "", err
	}
	var standIns charset.StandIns
	decoded, remark := standIns.DecodeAs(data, encoding)
	if remark != nil {
		return "", remark
	}
	plain := escape(strings.TrimPrefix(standIns.Shown.Show(decoded.UTF8), "\uFEFF"))
	_, err = xmlscan.Scan("<text>" + plain + "</text>")
	return plain, err
}

func escape(plain string) string {
	return xmlscan.FormatText(plain)
}

func (f *file) root() part { return f.withHints(xmlscan.Root) }

// withHints takes in the hints that touch an element, since a conversion puts them beside it.
func (f *file) withHints(n xmlscan.Node) part {
	span := f.doc.El(n).Span()
	for _, pi := range slices.Backward(f.doc.Instructions) {
		if pi.End == span.Start && hint.Is(f.doc.Raw(pi)) {
			span.Start = pi.Start
		}
	}
	for _, pi := range f.doc.Instructions {
		if pi.Start == span.End && hint.Is(f.doc.Raw(pi)) {
			span.End = pi.End
		}
	}
	return part{f, span}
}

// point reads an id, element(id/2/1), element(/1/2) or xpointer(id('id')).
func (f *file) point(pointer string) (xmlscan.Node, error) {
	path := pointer
	for _, form := range [][2]string{{"element(", ")"}, {"xpointer(id('", "'))"}, {`xpointer(id("`, `"))`}} {
		if rest, ok := strings.CutPrefix(pointer, form[0]); ok {
			path = strings.TrimSuffix(rest, form[1])
		}
	}
	steps := strings.Split(path, "/")
	n := xmlscan.None
	if len(steps) > 1 && steps[0] == "" && steps[1] == "1" {
		n, steps = xmlscan.Root, steps[1:]
	} else if i := slices.IndexFunc(f.doc.IDs, func(id xmlscan.ID) bool { return f.doc.ValueOf(id.Value) == steps[0] }); i >= 0 {
		n = f.doc.IDs[i].Node
	}
	for _, step := range steps[1:] {
		n = nthChild(f.doc, n, step)
	}
	if n == xmlscan.None {
		return n, fmt.Errorf("xpointer %q names no element of it; give an id, or element(/1/2)", pointer)
	}
	return n, nil
}

func nthChild(doc *xmlscan.Document, n xmlscan.Node, step string) xmlscan.Node {
	if left, err := strconv.Atoi(step); err == nil && n != xmlscan.None {
		for child := range doc.Children(n) {
			if left--; left == 0 {
				return child
			}
		}
	}
	return xmlscan.None
}

func fallbackOf(f *file, include xmlscan.Node) inclusion {
	for n := range f.doc.Children(include) {
		if content := f.doc.El(n).Content(); isXInclude(f.doc.NameOf(n), "fallback") && !content.Empty() {
			return inclusion{part: part{f, content}, kind: fallback}
		}
	}
	return inclusion{kind: unfollowed}
}
