package tei

import (
	"hash/maphash"
	"iter"
	"math/bits"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// idIndex is a hash table of rows of Document.IDs. A Go map of strings would take five times
// the memory, and a converted edition has two ids for every entry.
type idIndex struct {
	seed    maphash.Seed
	slots   []idSlot
	repeats []xmlscan.ID
}

// idSlot keeps a part of the hash, so that a search seldom has to look at the source in vain.
type idSlot struct {
	hash uint32
	row  int32 // plus one
}

// idSlot returns the slot that has the id or is free for it, and the hash to keep there.
func (d *Document) idSlot(id string) (*idSlot, uint32) {
	h, mask := maphash.String(d.ids.seed, id), uint64(len(d.ids.slots)-1)
	for hash := uint32(h >> 32); ; h++ {
		slot := &d.ids.slots[h&mask]
		if slot.row == 0 || slot.hash == hash && d.ValueOf(d.IDs[slot.row-1].Value) == id {
			return slot, hash
		}
	}
}

func (d *Document) indexIDs() {
	if d.ids != nil {
		return
	}
	d.ids = &idIndex{seed: maphash.MakeSeed(), slots: make([]idSlot, 1<<bits.Len(uint(len(d.IDs)+len(d.IDs)/2)))}
	for i, row := range d.IDs {
		if slot, hash := d.idSlot(d.ValueOf(row.Value)); slot.row == 0 {
			*slot = idSlot{hash, int32(i + 1)}
		} else if d.IDs[slot.row-1].Node != row.Node {
			d.ids.repeats = append(d.ids.repeats, row)
		}
	}
}

// ByID returns the first element with that id, or None.
func (d *Document) ByID(id string) Node {
	d.indexIDs()
	if slot, _ := d.idSlot(id); slot.row != 0 {
		return d.IDs[slot.row-1].Node
	}
	return None
}

// RepeatedIDs returns the ids that an earlier element has too. The caller must not change them.
func (d *Document) RepeatedIDs() []xmlscan.ID {
	d.indexIDs()
	return d.ids.repeats
}

// IDAttr finds the attribute that gives n its id.
func (d *Document) IDAttr(n Node) (xmlscan.Attr, bool) {
	if a, ok := d.Attr(n, "xml:id"); ok {
		return a, true
	}
	return d.Attr(n, "id")
}

// ID returns the id of n, or "".
func (d *Document) ID(n Node) string {
	if a, ok := d.IDAttr(n); ok {
		return d.ValueOf(a.Value)
	}
	return ""
}

// Fragment returns what a pointer says after the "#". It fails for a pointer into another file.
func (d *Document) Fragment(pointer string) (fragment string, here bool) {
	file, fragment, found := strings.Cut(d.expand(pointer), "#")
	if !found || strings.Contains(file, "(") {
		return pointer, true
	}
	if file == "" {
		return fragment, true
	}
	file = path.Clean(unescaped(file))
	name := path.Base(file)
	return fragment, slices.Contains(d.files, name) && (file == name || d.reaches == nil || d.reaches(file))
}

// Target returns the element that a pointer names by its id, or None.
func (d *Document) Target(pointer string) Node {
	id, here := d.Fragment(pointer)
	if !here || id == "" {
		return None
	}
	n := d.ByID(id)
	if n == None && strings.Contains(id, "%") {
		return d.ByID(unescaped(id))
	}
	return n
}

// IsScheme reports whether a pointer uses one of the XPointer schemes.
func IsScheme(pointer string) bool { return strings.IndexByte(pointer, '(') >= 0 }

// Mentions yields every name in an attribute's value that could be an id, also inside a scheme.
func Mentions(value string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start := 0
		for i := 0; i <= len(value); i++ {
			if i < len(value) && isIDByte(value[i]) {
				continue
			}
			if i > start && !yield(value[start:i]) {
				return
			}
			start = i + 1
		}
	}
}

func isIDByte(c byte) bool {
	return c >= utf8.RuneSelf || 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || c == '-' || c == '.' || c == '_'
}
