package rewrite

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Setting is what an element inherits from those round it.
type Setting struct{ lang, base string }

const baseAttr = "xml:base"

// settings finds the Setting of any element. Few elements change it, so only those are listed.
type settings struct {
	doc     *tei.Document
	changes []change // in the order of the document
}

type change struct {
	node  tei.Node
	outer int // the change that this one lies inside, or -1
	Setting
}

// Having returns the elements that have a rare attribute. Searching the bytes for its name is much
// quicker than reading every tag.
func Having(d *tei.Document, attr string) []tei.Node {
	var nodes []tei.Node
	for pos := 0; ; {
		next := strings.Index(d.Src[pos:], attr)
		if next < 0 {
			return slices.Compact(nodes)
		}
		pos += next + len(attr)
		if n := d.Enclosing(tei.Offset(pos)); n != tei.None && tei.Offset(pos) < d.El(n).Inner {
			if _, ok := d.Attr(n, attr); ok {
				nodes = append(nodes, n)
			}
		}
	}
}

func findSettings(d *tei.Document) *settings {
	nodes := append(Having(d, d.Dialect.Lang), Having(d, baseAttr)...)
	slices.Sort(nodes)
	s := &settings{doc: d}
	for _, n := range slices.Compact(nodes) {
		c := change{n, s.nearest(n), s.in(n)}
		if a, ok := d.Attr(n, d.Dialect.Lang); ok {
			c.lang = d.ValueOf(a.Value)
		}
		c.base = joinBase(c.base, d.Value(n, baseAttr))
		s.changes = append(s.changes, c)
	}
	return s
}

// nearest returns the innermost change that holds n, or -1.
func (s *settings) nearest(n tei.Node) int {
	i := sort.Search(len(s.changes), func(i int) bool { return s.changes[i].node > n }) - 1
	for i >= 0 && n >= s.doc.El(s.changes[i].node).After {
		i = s.changes[i].outer
	}
	return i
}

func (s *settings) in(n tei.Node) Setting {
	if i := s.nearest(n); i >= 0 {
		return s.changes[i].Setting
	}
	return Setting{}
}

// SettingIn returns what the children of n inherit.
func (w *Writer) SettingIn(n tei.Node) Setting { return w.allSettings().in(n) }

func (w *Writer) allSettings() *settings {
	if w.settings == nil {
		w.settings = findSettings(w.Edition.Doc)
	}
	return w.settings
}

// SettingAt returns what is inherited at a place in the base text.
func (w *Writer) SettingAt(pos ir.Anchor) Setting {
	if changes := w.allSettings().changes; len(changes) == 0 || changes[len(changes)-1].node == xmlscan.Root {
		return w.SettingIn(xmlscan.Root)
	}
	return w.SettingIn(w.Edition.ParentAt(pos))
}

func folderOf(base string) string { return base[:strings.LastIndexByte(base, '/')+1] }

func isAbsolute(base string) bool {
	first, _, _ := strings.Cut(base, "/")
	return strings.HasPrefix(base, "/") || strings.Contains(first, ":")
}

// joinBase resolves an xml:base against the one round it.
func joinBase(outer, own string) string {
	if own == "" || isAbsolute(own) {
		return cmp.Or(own, outer)
	}
	return folderOf(outer) + own
}

// baseFrom returns the xml:base that leads from one base to another, or "" if none does.
func baseFrom(from, to string) string {
	if isAbsolute(to) {
		return to
	}
	up := ""
	for from = folderOf(from); !strings.HasPrefix(to, from); from = folderOf(from[:len(from)-1]) {
		if isAbsolute(from) || strings.HasSuffix(from, "./") {
			return ""
		}
		up += "../"
	}
	return cmp.Or(up+to[len(from):], "./")
}
