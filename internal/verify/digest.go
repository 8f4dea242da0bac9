package verify

import (
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// digest stands for a stretch of text. Two can be joined without their words, because the hash is
// a polynomial, and what lies at the edges is kept until it is known what comes next.
type digest struct {
	hash        uint64
	length      int
	first, last rune
	lead, trail edge // before the first character and after the last; without any, all is in trail
}

// edge is what stands between two characters.
type edge struct {
	words.Between
	lost bool // the witness is not extant for a while
}

func (e edge) with(other edge) edge { return edge{e.Then(other.Between), e.lost || other.lost} }

// spelling makes one space of a line's end too, and lets none count beside a lacuna.
func (e edge) spelling(last, next rune) string {
	switch {
	case e.lost:
		return " " + ir.Gap + " "
	case e.Joint().Separates(last, next):
		return " "
	}
	return ""
}

const radix = 0x9E3779B97F4A7C15

// powers has radix to the power of each value of each byte of a length.
var powers = func() (table [4][256]uint64) {
	step := uint64(radix)
	for i := range table {
		table[i][0] = 1
		for k := 1; k < len(table[i]); k++ {
			table[i][k] = table[i][k-1] * step
		}
		step *= table[i][255]
	}
	return table
}()

func power(n int) uint64 {
	return powers[0][byte(n)] * powers[1][byte(n>>8)] * powers[2][byte(n>>16)] * powers[3][byte(n>>24)]
}

func (d *digest) write(s string) {
	hash := d.hash
	for i := range len(s) {
		hash = hash*radix + uint64(s[i])
	}
	d.hash, d.length = hash, d.length+len(s)
}

// separate ends the edge before a character, and returns how it is spelled.
func (d *digest) separate(next rune) (spelling string) {
	if d.length == 0 {
		d.lead, d.first = d.trail, next
	} else {
		spelling = d.trail.spelling(d.last, next)
		d.write(spelling)
	}
	d.trail = edge{}
	return spelling
}

func (d *digest) add(next *digest) {
	if next.length == 0 {
		d.trail = d.trail.with(next.trail)
		return
	}
	d.trail = d.trail.with(next.lead)
	d.separate(next.first)
	d.hash, d.length = d.hash*power(next.length)+next.hash, d.length+next.length
	d.last, d.trail = next.last, next.trail
}

// whole drops what does not count at the ends of a whole text.
func (d digest) whole() digest {
	d.lead.Between, d.trail.Between = words.Between{}, words.Between{}
	return d
}

// digester is the visitor that makes a digest.
type digester struct {
	ir.IgnoresPieces
	digest
	words.Reader
	wording tei.Wording
	text    []byte // the words themselves, unless it is nil
}

// take returns the digest so far, and begins another.
func (v *digester) take() digest {
	v.trail.Between = v.Take()
	d := v.digest
	v.digest = digest{}
	return d
}

func (v *digester) Lacuna() { v.trail.lost = true }

func (v *digester) Token(t xmlscan.Token, aside bool) {
	if !aside {
		v.Read(v.wording.Token(t), v.word)
	}
}

func (v *digester) word(word words.Word) {
	first, _ := utf8.DecodeRuneInString(word.Text)
	v.trail.Between = word.Before
	between := v.separate(first)
	v.write(word.Text)
	v.last, _ = utf8.DecodeLastRuneInString(word.Text)
	if v.text != nil {
		v.text = append(append(v.text, between...), word.Text...)
	}
}
