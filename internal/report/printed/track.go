package printed

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Track knows where a walk through a text has got to.
type Track struct {
	Blocks     []tei.Node // those that are open
	AfterBlock bool       // the last tag of a block was an end tag; whoever sees a word resets this

	asides int        // how many notes and headers are open
	copies []tei.Node // the open elements that stand for others
	pieces []tei.Span // the open pieces of lemmata
}

// Follow takes each token of the walk, and reports whether it begins a note on the running text.
func (k *Track) Follow(ed *ir.Edition, t xmlscan.Token) (beginsNote bool) {
	d := ed.Doc
	opens := t.Kind == xmlscan.Open
	switch {
	case !opens && t.Kind != xmlscan.Close:
	case d.IsSilent(t.Node) && opens:
		k.asides++
		return k.asides == 1 && isRemark(d, t.Node)
	case d.IsSilent(t.Node):
		k.asides--
	case k.asides > 0:
	default:
		if d.IsBlock(t.Node) {
			k.Blocks, k.AfterBlock = pushOrPop(k.Blocks, t), !opens
		}
		if ed.HasCopies() && d.CopyTarget(t.Node) != tei.None {
			k.copies = pushOrPop(k.copies, t)
		}
	}
	return false
}

func pushOrPop(open []tei.Node, tag xmlscan.Token) []tei.Node {
	if tag.Kind == xmlscan.Open {
		return append(open, tag.Node)
	}
	return open[:max(len(open)-1, 0)]
}

// Enter takes the start of a piece.
func (k *Track) Enter(p ir.Piece) { k.pieces = append(k.pieces, p.Range()) }

// Leave takes the end of a piece.
func (k *Track) Leave() { k.pieces = k.pieces[:len(k.pieces)-1] }

// Depth returns how many pieces are open.
func (k *Track) Depth() int { return len(k.pieces) }

// Aside reports whether the walk is in a note or a header.
func (k *Track) Aside() bool { return k.asides > 0 }

// Block returns the innermost open block, or the root if none is open.
func (k *Track) Block() tei.Node {
	if len(k.Blocks) == 0 {
		return xmlscan.Root
	}
	return k.Blocks[len(k.Blocks)-1]
}

// InPlace reports whether the last token is base text at its own place, and not brought from
// elsewhere by a reading or a copy.
func (k *Track) InPlace(ed *ir.Edition, t xmlscan.Token) bool {
	isCopied := len(k.copies) > 1 || len(k.copies) == 1 && k.copies[0] != t.Node
	isInPiece := len(k.pieces) == 0 || k.pieces[len(k.pieces)-1].Contains(t.Span)
	return !isCopied && isInPiece && ed.Whole(t.Span)
}

// clone returns a copy that is not changed as the walk goes on.
func (k Track) clone() Track {
	k.Blocks, k.copies, k.pieces = slices.Clone(k.Blocks), slices.Clone(k.copies), slices.Clone(k.pieces)
	return k
}

// equal reports whether two walks are in the same elements and pieces.
func (k Track) equal(other Track) bool {
	return k.asides == other.asides && slices.Equal(k.Blocks, other.Blocks) &&
		slices.Equal(k.copies, other.copies) && slices.Equal(k.pieces, other.pieces)
}
