package main

import (
	"fmt"
	"strings"
)

func (b *bench) shapeRows() (rows []row) {
	for _, s := range shapes {
		sized := func(n int) *input {
			return b.generated(fmt.Sprintf("%s-%d", s.name, n), s.method, func() string { return s.text(n) })
		}
		large, small, remark := sized(10*s.n), sized(s.n), fmt.Sprintf("n = %d", s.n)
		for _, to := range s.via {
			rows = append(rows,
				b.growth(s.name, task{in: large, to: to}, small, remark),
				b.growth(s.name, task{in: b.converted(large, to), to: s.method}, b.converted(small, to), remark))
		}
	}
	return rows
}

func (b *bench) transformationRows(s sample) (rows []row) {
	for _, t := range transformations(s.whole, s.siglum) {
		rows = append(rows, b.growth("tenfold", t, s.tenth, s.name))
	}
	return rows
}

// stepRows run the table and the steps on the shapes that could make them slow.
func (b *bench) stepRows() (rows []row) {
	for _, s := range []shape{
		{name: "chain", n: 2_000, method: dep, text: chainOfOverlaps},
		{name: "deep-entries", n: 50, method: psm, text: deepEntries},
		{name: "own-readings", n: 50, method: psm, text: ownReadings},
	} {
		sized := func(n int) *input {
			return b.generated(fmt.Sprintf("steps-%s-%d", s.name, n), s.method, func() string { return s.text(n) })
		}
		large, small, remark := sized(10*s.n), sized(s.n), fmt.Sprintf("n = %d", s.n)
		rows = append(rows, b.growth("steps-"+s.name, task{name: "table", in: large, args: []string{"export", "--format", "csv"}}, small, remark))
		for _, step := range []string{"drop w2", "rebase w2", "flatten", "positive", "negative", "tidy", "portable"} {
			args := strings.Fields("transform --" + step)
			rows = append(rows, b.growth("steps-"+s.name, task{name: args[1][2:], in: large, args: args}, small, remark))
		}
	}
	return rows
}

// witnessRows would come to nearly 10 for work that grows with witnesses times entries.
func (b *bench) witnessRows() (rows []row) {
	sized := func(n int) *input {
		return b.generated(fmt.Sprintf("sparse-%d", n), psm, func() string { return sparseWitnesses(n) })
	}
	many, few := sized(500), sized(50)
	for _, t := range []task{{in: many, to: dep}, {in: many, args: []string{"roundtrip"}}, {in: many, args: []string{"view"}}} {
		r := b.growth("500-witnesses", t, few, "10,000 entries")
		r.section, r.time, r.memory = "500 witnesses over 50", atMost(3), atMost(3)
		rows = append(rows, r)
	}
	return rows
}

// growth sets a task against the same one on a smaller input.
func (b *bench) growth(name string, large task, smaller *input, remark string) row {
	small := large
	small.in = smaller
	measure := func() (result, error) {
		baseline, err := b.checkedJob(small)
		if err != nil {
			return result{}, err
		}
		tenfold, err := b.checkedJob(large)
		if err != nil {
			return result{}, err
		}
		return b.compare(tenfold, baseline, remark)
	}
	return row{
		section: "size 10n over size n", name: name + "/" + large.title(), measure: measure,
		// Memory in proportion is 10, with room for longer ids and for when the collector happens to run.
		time: atMost(16), memory: atMost(12),
	}
}

func (b *bench) compare(measured, baseline job, remark string) (result, error) {
	best, err := race(b.rounds, measured, baseline)
	if err != nil {
		return result{}, err
	}
	return result{best[0], best[1], remark}, nil
}
