package collate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/text/align"
)

// table sets the words of all texts against each other. Each text is aligned with all those before it, and
// may follow the one here and the other there.
type table struct {
	*lexicon
	columns []*column
	rows    []*row // the base text first
	aligner aligner
}

// column is the words that stand against each other.
type column struct {
	index int
	forms []form    // none in one that only marks where an old entry or reading begins or ends
	after []*column // those that come just before it in some text
	held  int       // by how many rows
	pause pause     // the longest that any row has before it

	// In an edition that has entries already:
	opens     bool // one begins here
	depth     int  // how many are open after it
	inReading bool
	inWord    bool // an entry begins or ends here, inside a word
}

// row is a text in the table.
type row struct {
	*text
	placed []*column // by token
	before []int32   // by column, how many of its tokens stand before that

	witness   *witness // nil for the base text of an old edition
	corrected *row     // set in a witness's state before correction
	absences  []absence
	turned    []choice // those that are written with their other side
}

func (c *column) follow(previous *column) {
	if previous != nil && !slices.Contains(c.after, previous) {
		c.after = append(c.after, previous)
	}
}

func (c *column) hold(t token) {
	c.held, c.pause = c.held+1, max(c.pause, t.pause)
	for _, f := range [...]form{t.form, t.other} {
		if f != 0 && !slices.Contains(c.forms, f) {
			c.forms = append(c.forms, f)
		}
	}
}

// add aligns a row. Its words that stand against none get new columns.
func (t *table) add(r *row) {
	places := t.place(r.text)
	r.placed = make([]*column, len(r.tokens))
	columns, done := make([]*column, 0, len(t.columns)+len(t.columns)/16), 0
	var previous *column
	for i, p := range places {
		columns, done = append(columns, t.columns[done:p.column]...), p.column
		if p.against {
			r.placed[i] = t.columns[p.column]
		} else {
			r.placed[i] = &column{}
			columns = append(columns, r.placed[i])
		}
		r.placed[i].hold(r.tokens[i])
		r.placed[i].follow(previous)
		previous = r.placed[i]
	}
	t.setColumns(append(columns, t.columns[done:]...))
	t.rows = append(t.rows, r)
}

func (t *table) setColumns(columns []*column) {
	t.columns = columns
	for i, c := range columns {
		c.index = i
	}
}

// place is where a token goes: against the words of a column, or else before that column.
type place struct {
	column  int
	against bool
}

// stretch is some columns, and the tokens of a text that belong among them.
type stretch struct{ columns, tokens extent }

func (e extent) size() int { return e.to - e.from }

func (t *table) place(text *text) []place {
	places := make([]place, len(text.tokens))
	for _, s := range t.stretches(text, places, mostCells/16) {
		t.aligner.align(t, text, s, places)
	}
	return places
}

// stretches places the words that lie in the middle of phrases which the text shares with the others,
// and returns what is left between them.
func (t *table) stretches(text *text, places []place, due int) (left []stretch) {
	const margin = 3 // words that must agree on each side
	spine, forms := t.spine()
	own := make([]form, len(text.tokens))
	for i, token := range text.tokens {
		own[i] = token.form
	}
	pairs := align.Common(forms, own)
	var done stretch
	reach := func(column, token int) {
		if token > done.tokens.to {
			left = append(left, stretch{extent{done.columns.to, column}, extent{done.tokens.to, token}})
		}
		done.columns.to, done.tokens.to = column+1, token+1
	}
	for i, pair := range pairs {
		column := t.columns[spine[pair[0]]]
		inPhrase := i >= margin && i+margin < len(pairs) &&
			pairs[i-margin] == [2]int{pair[0] - margin, pair[1] - margin} &&
			pairs[i+margin] == [2]int{pair[0] + margin, pair[1] + margin}
		// Where the texts share no phrase, any shared word must do, or there would be too much to weigh.
		isDue := (column.index-done.columns.to)*(pair[1]-done.tokens.to) > due
		if inPhrase && column.depth == 0 || isDue {
			reach(column.index, pair[1])
			places[pair[1]] = place{column.index, true}
		}
	}
	reach(len(t.columns), len(text.tokens))
	return left
}

// spine returns the columns that make a running text, with their words. It leaves out short additions of few texts.
func (t *table) spine() (columns []int, forms []form) {
	const long = 8
	columns, forms = make([]int, 0, len(t.columns)), make([]form, 0, len(t.columns))
	rare := 0 // so many of the last
	for _, c := range t.columns {
		if len(c.forms) == 0 || c.inReading {
			continue
		}
		if 2*c.held < len(t.rows) {
			rare++
		} else {
			if rare < long {
				columns, forms = columns[:len(columns)-rare], forms[:len(forms)-rare]
			}
			rare = 0
		}
		columns, forms = append(columns, c.index), append(forms, c.forms[0])
	}
	return columns, forms
}

// finish makes the rows ready to be asked what they have in a column.
func (t *table) finish() {
	for _, r := range t.rows {
		r.before = make([]int32, len(t.columns)+1)
		for _, c := range r.placed {
			r.before[c.index+1] = 1
		}
		for i := range t.columns {
			r.before[i+1] += r.before[i]
		}
	}
	t.settleChoices()
}

// span returns the tokens that a row has in some columns.
func (r *row) span(columns extent) extent {
	return extent{int(r.before[columns.from]), int(r.before[columns.to])}
}

func (r *row) in(columns extent) []token {
	return r.tokens[r.before[columns.from]:r.before[columns.to]]
}

func (r *row) has(column int) bool { return r.before[column] < r.before[column+1] }

// at returns the zero token if the row has none there.
func (r *row) at(column int) token {
	if r.has(column) {
		return r.tokens[r.before[column]]
	}
	return token{}
}

// nearestFirst orders rows by how much of the base text they have, so that the order of the files does not matter.
func nearestFirst(base *text, rows []*row) {
	pairs := make(map[[2]form]bool, len(base.tokens))
	for i := 1; i < len(base.tokens); i++ {
		pairs[[2]form{base.tokens[i-1].form, base.tokens[i].form}] = true
	}
	nearness := map[*row]int{}
	for _, r := range rows {
		shared := 0
		for i := 1; i < len(r.tokens); i++ {
			if pairs[[2]form{r.tokens[i-1].form, r.tokens[i].form}] {
				shared++
			}
		}
		nearness[r] = shared
	}
	slices.SortStableFunc(rows, func(a, b *row) int {
		return cmp.Or(nearness[b]-nearness[a], len(a.tokens)-len(b.tokens), strings.Compare(a.chars, b.chars))
	})
}

// columnsOf returns those from one token up to another.
func (r *row) columnsOf(tokens extent) extent {
	return extent{r.placed[tokens.from].index, r.placed[tokens.to-1].index + 1}
}

// gapBefore returns the columns between a token and the one before it.
func (r *row) gapBefore(token int) extent {
	gap := extent{0, len(r.before) - 1}
	if token > 0 {
		gap.from = r.placed[token-1].index + 1
	}
	if token < len(r.tokens) {
		gap.to = r.placed[token].index
	}
	return gap
}
