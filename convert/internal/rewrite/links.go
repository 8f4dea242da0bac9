package rewrite

import (
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// linksOf reports whether an attribute is one by which a method points at the text.
func linksOf(method tei.Method, name string) bool {
	if method == tei.DEP {
		return name == "from" || name == "to"
	}
	return method == tei.LOC && name == "loc"
}

// unlinks reports whether an attribute must go: the old links, and any that would pass for new ones.
func (f *Form) unlinks(name string) bool {
	t := f.Task
	outranksLoc := t.To == tei.LOC && linksOf(tei.DEP, name)
	return f.isOldLink(name) || linksOf(t.To, name) || outranksLoc
}

// isOldLink also knows the location references that give their place in from.
func (f *Form) isOldLink(name string) bool {
	return linksOf(f.Task.From, name) || name == "from" && f.lacksLoc()
}

func (f *Form) lacksLoc() bool {
	if f.Task.From != tei.LOC {
		return false
	}
	_, has := f.doc.Attr(f.Entry.App, "loc")
	return !has
}

// Unlink removes the attributes that link the entry to the text, and notes them in its hint.
func (f *Form) Unlink() {
	d := f.doc
	if number, ok := f.Task.Numbers[f.Entry.App]; ok {
		f.Hints.AddNumber(hint.Number, number)
	} else if f.lacksLoc() {
		f.Hints.Add(hint.Unlinked, "")
	}
	if f.Task.Guessed[f.Entry.App] {
		f.Hints.Add(hint.Guessed, "")
	} else if f.Entry.Inexact {
		f.Hints.Add(hint.Inexact, "")
	}
	index, lastKept := 0, -1
	var stashed []stashedAttr
	for a := range d.Attrs(f.Entry.App) {
		if !f.unlinks(a.Name) {
			lastKept = index
			index++
			continue
		}
		f.Replace(a.Span, "")
		if f.Task.Record {
			stashed = append(stashed, stashedAttr{a.Name, d.Raw(a.Span), index})
		} else if !f.isOldLink(a.Name) {
			f.Edition.Warn(f.Entry.App, diag.Dropped, "the entry's own "+strings.TrimSpace(d.Raw(a.Span))+" has no place in the new method, and only a hint could keep it")
		}
		index++
	}
	for _, s := range stashed {
		if s.index > lastKept {
			s.index = atEnd
		}
		f.Hints.Add(hint.Key(s.name), s.String())
	}
	if added, ok := f.Incoming.Number(hint.Bound); ok {
		f.dropImports(added)
	}
}

// stashedAttr is an attribute as written, with its place among the others.
type stashedAttr struct {
	name, raw string
	index     int
}

const atEnd = -1

// String gives the bare value if the attribute is spelled as usual, after "index|" unless it is last.
func (s stashedAttr) String() string {
	value := s.raw
	if bare, usual := strings.CutPrefix(s.raw, " "+s.name+`="`); usual && !xmlscan.IsSpace(bare[0]) {
		value = bare[:len(bare)-1]
	}
	switch {
	case s.index != atEnd:
		return strconv.Itoa(s.index) + "|" + value
	case strings.Contains(value, "|"):
		return "|" + value
	}
	return value
}

func parseStashed(field hint.Field) (stashedAttr, bool) {
	s, ok := stashedAttr{string(field.Key), field.Value, atEnd}, true
	if index, value, found := strings.Cut(s.raw, "|"); found {
		s.raw = value
		if index != "" {
			s.index, ok = hint.Count(index)
		}
	}
	if s.raw == "" || !xmlscan.IsSpace(s.raw[0]) {
		s.raw = " " + s.name + `="` + s.raw + `"`
	}
	return s, ok && hint.IsAttr(s.raw, s.name)
}

// Relink puts back the attributes that the hint holds: the target method's own links only if asked.
func (f *Form) Relink(withLinks bool) {
	d := f.doc
	var restored []string
	for _, field := range f.Incoming {
		name := string(field.Key)
		isLink := linksOf(tei.DEP, name) || linksOf(tei.LOC, name)
		if !isLink || slices.Contains(restored, name) {
			continue
		}
		wasPlace := name == "from" && f.Task.To == tei.LOC && !f.Incoming.Has(hint.Loc)
		if !withLinks && (wasPlace || linksOf(f.Task.To, name)) {
			continue
		}
		s, sound := parseStashed(field)
		_, present := d.Attr(f.Entry.App, name)
		taken := present && !f.unlinks(name)
		if !sound || taken {
			f.stale("its old " + name + " is not restored")
			continue
		}
		f.Replace(xmlscan.At(f.attrPlace(s.index-len(restored), s.index == atEnd)), s.raw)
		restored = append(restored, name)
	}
}

// attrPlace returns the position after so many of the attributes that stay.
func (f *Form) attrPlace(after int, last bool) tei.Offset {
	for a := range f.doc.Attrs(f.Entry.App) {
		if last || f.unlinks(a.Name) {
			continue
		}
		after--
		if after < 0 {
			return a.Span.Start
		}
	}
	return f.doc.AttrsEnd(f.Entry.App)
}

// AddAttrs puts attributes, spelled by xmlscan.FormatAttr, at the end of the entry's start tag.
func (f *Form) AddAttrs(attrs string) {
	if attrs != "" {
		f.Replace(xmlscan.At(f.doc.AttrsEnd(f.Entry.App)), attrs)
	}
}
