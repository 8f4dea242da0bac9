package dep

import (
	"hash/maphash"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

// The anchors of the entry with the id hue are hue-from and hue-to, or hue-at for an insertion.
// Those of an entry without an id are app1-from and so on, and in a chapter end with ir.Edition.IDSuffix.
const (
	idStem = "app"
	idFrom = "-from"
	idTo   = "-to"
	idAt   = "-at"
)

// anchorID is an id of one of those patterns.
type anchorID struct {
	stem   string
	number int // 0 unless the stem is app1 or the like
	role   string
}

func parseAnchorID(id string) (anchorID, bool) {
	if dash := strings.IndexByte(id, '-'); dash > 0 {
		role, _, _ := strings.Cut(id[dash:], ".")
		if number := stemNumber(id[:dash]); number > 0 && isRole(role) {
			return anchorID{id[:dash], number, role}, true
		}
	}
	if dash := strings.LastIndexByte(id, '-'); dash > 0 && isRole(id[dash:]) {
		return anchorID{stem: id[:dash], role: id[dash:]}, true
	}
	return anchorID{}, false
}

func stemNumber(stem string) int {
	if digits, ok := strings.CutPrefix(stem, idStem); ok && digits != "" && digits[0] <= '9' {
		if number, ok := hint.Count(digits); ok {
			return number
		}
	}
	return 0
}

func isRole(s string) bool { return s == idFrom || s == idTo || s == idAt }

// endRole returns the role of the anchor that ends what an anchor of this role starts.
func endRole(start string) string {
	if start == idFrom {
		return idTo
	}
	return idAt
}

// ownAnchors finds anchors of those patterns a pair at a time, and numbered ones by their number.
// That spares a converted edition the table of all its ids.
type ownAnchors struct {
	doc      *tei.Document
	seed     maphash.Seed
	numbered []anchorPair
	named    []namedPair
}

// anchorPair holds, for the start or point and for the end, the row in Document.IDs plus one.
// It is negative if two elements claim the place.
type anchorPair [2]int32

// namedPair goes by the hash of its stem. Two stems that share one only take the long way.
type namedPair struct {
	hash uint32
	anchorPair
}

func findOwnAnchors(d *tei.Document) *ownAnchors {
	own := &ownAnchors{doc: d, seed: maphash.MakeSeed()}
	for i, id := range d.IDs {
		if name, ok := parseAnchorID(d.Raw(id.Value)); ok {
			if row := own.slot(name); *row == 0 {
				*row = int32(i + 1)
			} else {
				*row = -int32(i + 1)
			}
		}
	}
	return own
}

func (own *ownAnchors) slot(name anchorID) *int32 {
	side, size := 0, len(own.doc.IDs)+1
	if name.role == idTo {
		side = 1
	}
	if 0 < name.number && name.number < size {
		if own.numbered == nil {
			own.numbered = make([]anchorPair, size)
		}
		return &own.numbered[name.number][side]
	}
	if own.named == nil {
		own.named = make([]namedPair, size+size/8)
	}
	// Ids that differ only in their last digit get neighbouring slots, which the cache has ready.
	last := len(name.stem) - 1
	sum := maphash.String(own.seed, name.stem[:last]) + uint64(name.stem[last])*(1<<32+1)
	hash := uint32(sum >> 32)
	for i := uint32(sum); ; i++ {
		pair := &own.named[i%uint32(len(own.named))]
		if pair.anchorPair == (anchorPair{}) {
			pair.hash = hash
		}
		if pair.hash == hash {
			return &pair.anchorPair[side]
		}
	}
}

// find returns the one element with that id, or None if the long way must be taken.
func (own *ownAnchors) find(id string, name anchorID) tei.Node {
	d := own.doc
	if row := *own.slot(name); row > 0 && d.Raw(d.IDs[row-1].Value) == id {
		return d.IDs[row-1].Node
	}
	return tei.None
}
