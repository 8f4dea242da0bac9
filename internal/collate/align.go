package collate

import (
	"math"
	"slices"
)

// mostCells bounds the work on one stretch: its columns times its tokens.
const mostCells = 1 << 21

// What an alignment gains by setting two words against each other, and loses by passing words over.
// Passing over what some other text lacks too costs nothing.
const (
	gainSame = 100
	gainLike = 85 // at most
	lossOpen = 30
	lossWord = 8
	lossLong = 250 // however many words; more than a word or two that agree by chance can gain
)

// How much of their letters two words must share, in percent.
const (
	leastLike = 40 // to be drawn towards each other
	sameWord  = 60 // to pass for two spellings or forms of one word
	fusedWord = 65 // for one to be two others run together
	movedWord = 80 // to be recognised in another place
)

// aligner finds the best way through a stretch, by Gotoh's method. It keeps its memory for the next.
type aligner struct {
	cells   []cell
	sources []int // where the lines begin that may come before the one in hand
	tokens  []token
	seams   []seam
}

// seam is the place before a token, or after the last.
type seam struct {
	far     step  // the best place to begin a long omission there
	lossFar int32 // nothing at a lacuna
	loss    int32 // for an addition that begins or ends there
}

// step is a score, and the cell from which it is reached.
type step struct{ score, from int32 }

// cell has the best ways to have dealt with some columns and tokens: any, and one that ends with an omission.
type cell struct{ best, omitting step }

var unreached = step{score: math.MinInt32 / 2}

func (s *step) consider(score, from int32) {
	if score > s.score {
		*s = step{score, from}
	}
}

func (a *aligner) align(t *table, text *text, s stretch, places []place) {
	if s.columns.size() == 0 || s.columns.size()*s.tokens.size() > mostCells {
		for i := s.tokens.from; i < s.tokens.to; i++ {
			places[i] = place{column: s.columns.to}
		}
		return
	}
	// There is a line of cells before the first column, one after each, and one for reaching what follows.
	width, lines := s.tokens.size()+1, s.columns.size()+2
	a.cells = slices.Grow(a.cells[:0], width*lines)[:width*lines]
	a.prepare(text, s.tokens)
	for line := range lines {
		index := s.columns.from + line - 1
		c, next := t.columnAt(index), t.columnAt(index+1)
		a.sources = a.sources[:0]
		if line > 0 && (len(c.forms) > 0 || len(c.after) == 0 || line == lines-1) {
			a.sources = append(a.sources, (line-1)*width)
		}
		for _, previous := range c.after {
			if source := (previous.index - s.columns.from + 1) * width; source >= 0 && !slices.Contains(a.sources, source) {
				a.sources = append(a.sources, source)
			}
		}
		if line == 0 || line == lines-1 {
			c = &column{depth: c.depth}
		}
		a.fill(t.lexicon, line*width, c, next)
	}
	for at := len(a.cells) - 1; at > 0; at = int(a.cells[at].best.from) {
		from := int(a.cells[at].best.from)
		for i := from % width; i < at%width; i++ {
			if line := at / width; line == from/width {
				places[s.tokens.from+i] = place{column: min(s.columns.from+line, s.columns.to)}
			} else {
				places[s.tokens.from+i] = place{s.columns.from + line - 1, true}
			}
		}
	}
}

func (t *table) columnAt(index int) *column {
	if index < 0 || index >= len(t.columns) {
		return &column{pause: afterLine}
	}
	return t.columns[index]
}

func (a *aligner) prepare(text *text, tokens extent) {
	a.tokens, a.seams = text.tokens[tokens.from:tokens.to], a.seams[:0]
	for i := tokens.from; i <= tokens.to; i++ {
		s := seam{far: unreached, lossFar: lossLong}
		if i < len(text.tokens) {
			s.loss = lossInside[text.tokens[i].pause]
		}
		a.seams = append(a.seams, s)
	}
	for _, l := range text.lacunaeIn(tokens) {
		a.seams[l.before-tokens.from].lossFar = 0
	}
}

// fill works out the line of cells that begins at start, from the lines that may come before it.
func (a *aligner) fill(l *lexicon, start int, c, next *column) {
	adding, addingFar := unreached, unreached
	lossBefore, lossAfter := lossInside[c.pause], lossInside[next.pause]
	for i := range a.seams {
		best, omitting, matching, seam := unreached, unreached, unreached, &a.seams[i]
		if start+i == 0 {
			best = step{}
		}
		for _, source := range a.sources {
			above := a.cells[source+i]
			if len(c.forms) == 0 {
				best.consider(above.best.score, int32(source+i))
				omitting.consider(above.omitting.score, above.omitting.from)
				continue
			}
			omitting.consider(above.omitting.score-lossWord, above.omitting.from)
			omitting.consider(above.best.score-lossOpen-lossBefore-lossWord, int32(source+i))
			if i > 0 {
				matching.consider(a.cells[source+i-1].best.score, int32(source+i-1))
			}
		}
		if matching != unreached {
			matching.score += a.gain(l, c.forms, a.tokens[i-1])
		}
		best.consider(omitting.score-lossAfter, omitting.from)
		best.consider(seam.far.score-seam.lossFar-lossAfter, seam.far.from)
		best.consider(adding.score-seam.loss, adding.from)
		best.consider(addingFar.score-seam.loss, addingFar.from)
		best.consider(matching.score, matching.from)
		here := int32(start + i)
		a.cells[here] = cell{best, omitting}
		seam.far.consider(best.score-lossAfter, here)
		// Beside an old entry, what is added stays outside it.
		addingFar.consider(best.score-seam.loss-int32(c.depth)-lossLong, here)
		adding.consider(best.score-seam.loss-int32(c.depth)-lossOpen, here)
		adding.score -= lossWord
	}
}

// lossInside is for each end of an omission or an addition. Where the same words stand at both its ends,
// it decides for the whole clause or line.
var lossInside = [...]int32{noPause: 4, afterMark: 2, afterLine: 0}

func (a *aligner) gain(l *lexicon, forms []form, t token) (best int32) {
	for _, f := range forms {
		if f == t.form || f == t.other {
			return gainSame
		}
		likeness := int32(l.likeness(f, t.form))
		best = max(best, gainLike*(likeness-leastLike)/(100-leastLike))
	}
	return best
}

// lacunaeIn returns those that stand among some tokens, or next to them.
func (t *text) lacunaeIn(tokens extent) []lacuna {
	before := func(l lacuna, token int) int { return l.before - token }
	from, _ := slices.BinarySearchFunc(t.lacunae, tokens.from, before)
	to, _ := slices.BinarySearchFunc(t.lacunae, tokens.to+1, before)
	return t.lacunae[from:to]
}
