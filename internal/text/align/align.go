// Package align decides where a reading is cut when the lemma of its entry is cut into pieces.
// It knows nothing of XML.
package align

// Request is a reading with its lemma, and the places where the lemma is cut.
type Request struct {
	// Lemma and Reading are running text as written. White space is not collapsed, "\n" may also
	// stand for a block's tags, and U+FFFC stands for an empty gap, g or space element.
	Lemma, Reading string
	// Points ascend. They may repeat, and may lie at either end of the lemma.
	Points []Point
	// JoinedBefore and JoinedAfter say that the base text touches the lemma at that end, with no
	// white space or block boundary between.
	JoinedBefore, JoinedAfter bool
}

// Point is a place where the lemma is cut.
type Point struct {
	At         int         // a byte offset in the lemma
	Break      bool        // the pieces are in different blocks, and will be printed apart
	Neighbours []Neighbour // crossing entries in which a witness of this reading has a reading too
}

// Neighbour is a witness's reading in an entry that shares a stretch of the lemma.
type Neighbour struct {
	Lemma, Reading string
	// Leads says that the neighbour's lemma ends with the text before the point, and the witness
	// reads the neighbour and then what follows the cut. Otherwise the neighbour's lemma begins with
	// the text after the point, and the witness reads what precedes the cut and then the neighbour.
	Leads bool
}

// Cut is the place in the reading that answers to a point.
type Cut struct {
	At int // a byte offset in the reading, between graphemes
	// PadBefore and PadAfter ask for a space at the end of the piece before the cut, or at the start
	// of the piece after it, because a witness's words would run into a neighbour's.
	PadBefore, PadAfter bool
	Disagree            []int // the neighbours that give the shared stretch another text
}

// Cuts returns a cut for each point. They never go backwards.
func Cuts(r Request) []Cut {
	cuts := make([]Cut, len(r.Points))
	pair := collate(r.Lemma, r.Reading)
	for i, point := range r.Points {
		cuts[i].At = pair.follow(point.At)
	}
	r.settle(&pair.reading, cuts)
	return cuts
}
