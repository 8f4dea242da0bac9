package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Difference is a place where witnesses read other words than they did.
type Difference struct {
	At       ir.Anchor // in the earlier edition: the entry, if there is one
	Readers  []Reader  // each witness once
	Old, New string    // what the first of them reads, with a few words on each side; empty if it was not looked for
}

// Reader is a witness in the first of its states that differs. Without a siglum it is the base text.
type Reader struct {
	Siglum tei.Siglum
	State  ir.State
}

func (r Reader) String() string {
	name := "witness " + string(r.Siglum)
	if r.Siglum == "" {
		name = "the base text"
	}
	return name + [...]string{ir.First: " before correction", ir.Last: " after correction", ir.Every: " with --state all"}[r.State]
}

// Message says who reads what. When is the like of "after the conversion".
func (d Difference) Message(when string) string {
	message := fmt.Sprintf("%s reads %s, but %s %s", d.Readers[0], diag.Quote(d.Old), diag.Quote(d.New), when)
	if d.Old == d.New {
		message = fmt.Sprintf("%s reads differently somewhere %s", d.Readers[0], when)
	}
	const mostNamed = 8
	var others []string
	for _, r := range d.Readers[1:min(len(d.Readers), 1+mostNamed)] {
		others = append(others, string(r.Siglum))
	}
	if more := len(d.Readers) - 1 - len(others); more > 0 {
		others = append(others, fmt.Sprintf("and %d more", more))
	}
	if len(others) > 0 {
		message += " (the text changes for " + strings.Join(others, ", ") + " too)"
	}
	return message
}

func (d *Difference) note(r Reader) {
	if !slices.ContainsFunc(d.Readers, func(other Reader) bool { return other.Siglum == r.Siglum }) {
		d.Readers = append(d.Readers, r)
	}
}
