// Package lemma compares the words that an editor quotes with the words of the text, and finds
// them there. It knows nothing of lines and locations.
package lemma

import (
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// blockTag stands in a passage for a tag of a block. It counts as white space, and XML forbids it.
const blockTag = "\f"

// flag is what the markup says about one byte of a passage.
type flag uint8

const (
	sourceOnly flag = 1 << iota // in sic, del and their like
	editedOnly                  // in corr, ex and their like
	glue                        // the white space here does not part words
	seam                        // a word starts here, even without white space
	sealed                      // inside a reference or CDATA, which cannot be cut
	editorial                   // the editor's markup starts or ends here
	omission                    // a gap that stands for words left out of a quotation
)

// Passage is a stretch of running text, with the way back to the source.
type Passage struct {
	text    string
	flags   []flag // one for each byte, and one for the end
	ranges  words.Ranges
	blocks  []int // where the tags of blocks are
	choices []choice
	sided   bool       // its source and its edited form differ
	broken  bool       // it has a line break after its first word
	made    *spellings // once it is searched
}

// choice is a choice or subst element that no other holds.
type choice struct {
	Range
	span     tei.Span
	branches []Range
}

// bytesPerRun is about the least that a run of text and a tag take on average.
const bytesPerRun = 8

// Read returns the running text in span, without the spans in hidden.
func Read(doc *tei.Document, span tei.Span, hidden []tei.Span) *Passage {
	r := reader{doc: doc, passage: &Passage{ranges: words.Ranges{Source: span}}, choice: tei.None}
	if size := roomFor(doc, span, hidden); size > 0 {
		r.text.Grow(size)
		r.passage.flags = make([]flag, 0, size+1)
		r.passage.ranges.Grow(min(size/bytesPerRun, 2*len(doc.Elements)) + 1)
	}
	for c := doc.WalkText(span, hidden); c.Next(); {
		switch chars, source := c.Written(); {
		case c.Node == tei.None:
			r.write(chars, source, c.Kind)
		case doc.IsBlock(c.Node):
			r.passage.blocks = append(r.passage.blocks, r.text.Len())
			r.write(blockTag, source, c.Kind)
		case chars != "":
			if doc.Value(c.Node, "reason") == "ellipsis" {
				r.pending |= omission
			}
			r.write(chars, source, c.Kind)
		case c.Kind == xmlscan.Close:
			r.close(c.Node)
		default:
			r.open(c.Node, c.Kind == xmlscan.Leaf)
		}
	}
	if r.choice != tei.None {
		r.passage.choices = r.passage.choices[:len(r.passage.choices)-1]
	}
	r.passage.text = r.text.String()
	r.passage.flags = append(r.passage.flags, r.pending)
	return r.passage
}

// roomFor returns about the most text that a lemma or a whole document can have, else 0.
func roomFor(doc *tei.Document, span tei.Span, hidden []tei.Span) int {
	const short = 512
	size := int(span.End - span.Start)
	if size < short {
		return size
	}
	if !span.Contains(doc.El(xmlscan.Root).Content()) {
		return 0
	}
	for _, app := range doc.Apps {
		if app.External && app.Host == tei.None && len(hidden) == 0 {
			size -= int(doc.El(app.Node).End - doc.El(app.Node).Start)
		}
	}
	for _, s := range hidden {
		size -= int(s.End - s.Start)
	}
	return size
}
