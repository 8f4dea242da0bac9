package tei

import (
	"hash/maphash"
	"math/bits"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// RepeatedIDs returns the ids that an earlier element has too. Hashes alone show that nearly all
// are unique, which is much quicker than looking each one up.
func (d *Document) RepeatedIDs() (repeated []xmlscan.ID) {
	seed, seen := maphash.MakeSeed(), make([]uint32, 1<<bits.Len(uint(len(d.IDs)+len(d.IDs)/2)))
	mask := uint64(len(seen) - 1)
	for _, row := range d.IDs {
		id := d.ValueOf(row.Value)
		slot := maphash.String(seed, id)
		hash := uint32(slot>>32) | 1
		for seen[slot&mask] != 0 && seen[slot&mask] != hash {
			slot++
		}
		if seen[slot&mask] == hash && d.ByID(id) != row.Node {
			repeated = append(repeated, row)
		}
		seen[slot&mask] = hash
	}
	return repeated
}
