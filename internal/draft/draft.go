// Package draft is an edition as plain values: witnesses, blocks of words, and entries by word range.
// Those who make editions fill one in, and spell no XML. convert.Begin gives its text, and the editor adds
// the witnesses and the entries, in any method.
package draft

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// Draft is the text of an edition.
type Draft struct {
	Title    string
	Language string // a language tag, if it is known
	Source   string // a sentence on where the edition comes from
	Blocks   []Block
}

// Witness is one to be declared.
type Witness struct {
	Siglum      tei.Siglum
	Description string
}

// Block is a part of the text. A division or a stanza has further blocks, and the other kinds have words.
type Block struct {
	Kind   BlockKind
	Type   string // such as "chapter"
	Number string
	Blocks []Block
	Words  []Word
}

// BlockKind says what a block is.
type BlockKind uint8

// The kinds of block.
const (
	Paragraph BlockKind = iota
	Line
	Heading
	Stanza
	Division
)

// Word is the least that an entry can cover: a word, a part of one, a mark of punctuation, or something among the words.
type Word struct {
	Text   string
	Kind   WordKind
	Joined bool   // no space stands before it
	Entry  *Entry // in a reading, one that stands in place of the word; its lemma has Words
}

// IsText reports whether the word is one of the text, and not a note or a mark among them.
func (w Word) IsText() bool { return w.Kind <= Lost }

// WordKind says what a Word is, and so what its Text means.
type WordKind uint8

// The kinds of word.
const (
	Plain WordKind = iota
	Italic
	Raised
	Unclear
	Deleted   // by the scribe
	Added     // by the scribe
	Lost      // a gap; it has no Text
	Note      // the whole of a note
	Section   // a section begins, and Text is its number
	PageBreak // the same for a page
	LineBreak // and for a line of prose

	// These have no Text, and stand only in a reading.
	LacunaStart
	LacunaEnd
	WitnessStart
	WitnessEnd
)

// Entry is one place where the witnesses differ.
type Entry struct {
	// From and To give the lemma, counting the words of all blocks from 0. If they are equal, the entry is an
	// addition after the word before From, or with Ahead before the word at From.
	From, To int
	Ahead    bool

	// Cited is set in place of those, for an entry whose lemma has still to be found.
	Cited *Citation

	ID, Type string
	Lemma    Reading // who has the base text; its words are needed only if the entry is Cited
	Readings []Reading
	Notes    []Remark

	Origin diag.Place // where it was read from, for warnings about it
}

// Citation is where a printed apparatus says that an entry belongs. Its lemma is then looked for as in a location reference.
type Citation struct {
	Location  string // such as 4.12; empty if none is given
	Qualifier string // tells the lemma from the same words nearby, as "2" or "after grey" does
}

// Reading is one form of the text at an entry. One without words is an omission.
type Reading struct {
	Witnesses []tei.Siglum
	Authority string // the scholar who proposed it
	Type      string // such as "conjecture" or "lac"
	Sequence  int    // from 1, where a witness has several readings one after another
	Words     []Word // whether a space stands before the first is said by Edge
	Edge      Edge
	Notes     []Remark
}

// Edge says whether a reading has a space before it.
type Edge uint8

// The edges.
const (
	LikeLemma Edge = iota // as the lemma has; an addition stands apart
	Touching              // it continues the word before it, as a comma does
	Apart
)

// Remark is a note on an entry or a reading.
type Remark struct {
	Type  string
	Words []Word
}
