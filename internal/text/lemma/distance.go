package lemma

import "github.com/teiconv/teiconv/internal/text/fold"

// distances is one column of the table of edit distances between the beginnings of a reading and
// the text that has been read, where a match may start at any place that begin has offered.
type distances struct {
	letters []rune
	cells   []cell // one more than the letters
	size    int    // the cost of leaving them all out
}

type cell struct{ cost, start int }

const unreached = 1 << 20

func newDistances(reading string) distances {
	d := distances{letters: []rune(reading), cells: []cell{{cost: unreached}}}
	for _, c := range d.letters {
		d.cells, d.size = append(d.cells, cell{cost: unreached}), d.size+costOf(c)
	}
	return d
}

func (d *distances) begin(at, cost int) {
	for k := range d.cells {
		if cost <= d.cells[k].cost {
			d.cells[k] = cell{cost, at}
		}
		if k < len(d.letters) {
			cost += costOf(d.letters[k])
		}
	}
}

// read takes in a character of the text, and returns the best match of the whole reading up to it.
func (d *distances) read(c rune) cell {
	diagonal := d.cells[0]
	d.cells[0].cost += costOf(c)
	for k, letter := range d.letters {
		best := diagonal
		if letter != c {
			best.cost += max(costOf(c), costOf(letter))
		}
		diagonal = d.cells[k+1]
		if added := diagonal.cost + costOf(c); added < best.cost {
			best = cell{added, diagonal.start}
		}
		if omitted := d.cells[k].cost + costOf(letter); omitted < best.cost {
			best = cell{omitted, d.cells[k].start}
		}
		d.cells[k+1] = best
	}
	return d.cells[len(d.letters)]
}

func costOf(c rune) int {
	if fold.IsMark(c) {
		return accentCost
	}
	return letterCost
}
