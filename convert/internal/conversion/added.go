package conversion

import (
	"hash/crc32"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Law 4 comes down to one rule. What teiconv added on the way here is removed on the way back only if
// it is still as teiconv wrote it, and if no witness then reads anything else. AsWritten is the first
// half. Only a change to an entry can affect a witness, so the second is in package rewrite.

// Addition describes an element as teiconv wrote it.
type Addition struct {
	Node  tei.Node
	Name  string
	Attrs []string // each as xmlscan.FormatAttr spells it
	Sum   string   // the Checksum of its content, where that is teiconv's too
}

// AsWritten reports whether nobody has changed an addition. Quotes, the order of attributes and
// indentation are not changes: an XML editor may rewrite those by itself.
func (t *Task) AsWritten(added Addition) bool {
	d := t.Doc
	if added.Node == tei.None || d.Local(added.Node) != added.Name {
		return false
	}
	count := 0
	for a := range d.Attrs(added.Node) {
		if slices.Contains(added.Attrs, xmlscan.FormatAttr(a.Name, d.ValueOf(a.Value))) {
			count++
		} else if a.Name != "xmlns" {
			return false
		}
	}
	return count == len(added.Attrs) && (added.Sum == "" || added.Sum == t.ContentSum(added.Node))
}

// Checksum lets a hint recognise a text without holding its words.
func Checksum(text string) string {
	return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(text))), 16)
}

// ContentSum is the Checksum of what an element holds. It leaves out white space, hints, and the
// entries and marks that move out of a lem when it becomes a note.
func (t *Task) ContentSum(n tei.Node) string {
	d := t.Doc
	var content strings.Builder
	for c := d.Walk(d.El(n).Content(), nil); c.Next(); {
		if c.Node != tei.None && (d.Tag(c.Node) == tei.AppTag || d.IsMark(c.Node)) {
			c.Skip()
		} else if raw := d.Raw(c.Span); !hint.Is(raw) {
			content.WriteString(strings.ReplaceAll(tei.Collapse(raw), " ", ""))
		}
	}
	return Checksum(content.String())
}
