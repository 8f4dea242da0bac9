package teiconv

import (
	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/report/export"
)

// Entry is one entry of the apparatus. As JSON, it is a line of what Export writes.
type Entry struct {
	// ID is its xml:id, or else its number from 1.
	ID string `json:"id"`
	// Place is where it is, as a location reference would cite it; empty if it could not be placed.
	Place string `json:"place"`
	// Lemma has the words of the base text.
	Lemma string `json:"lemma"`
	// Absent has the sigla of the witnesses that are not extant here, lack the passage round it, or are uncited.
	// Every other witness is under exactly one of the Readings.
	Absent []string `json:"absent"`
	// Uncited has those of Absent of which the editor has only not said what they read.
	Uncited []string `json:"uncited"`
	// Readings begins with the lemma, even if no lem is written.
	Readings []Reading `json:"readings"`
	// Attributes are those of the app, without its id and what ties it to the text.
	Attributes map[string]string `json:"attributes"`
	// Notes has the words of the entry's own notes.
	Notes []string `json:"notes"`
	// Within is the ID of the entry in whose reading it stands; empty for an entry in the base text.
	Within string `json:"within"`
}

// Reading is one form of the text at an entry.
type Reading struct {
	// Text is empty for an omission.
	Text string `json:"text"`
	// Witnesses has the sigla of all that have it, whether the edition names them or not.
	Witnesses []string `json:"witnesses"`
	// IsLemma is set for the reading of the base text.
	IsLemma bool `json:"isLemma"`
	// Attributes are all but wit, with those of its rdgGrp.
	Attributes map[string]string `json:"attributes"`
}

// Entries returns the entries in the order of the text, and last those that could not be placed.
// One that a conversion has split is one entry again.
func (e *Edition) Entries() []Entry {
	// Listing joins the pieces of split entries, so it works on an edition of its own.
	ed := convert.Read(e.input, e.options.internal())
	var entries []Entry
	for row := range export.Rows(ed, states[e.options.State]) {
		entry := Entry{
			ID: row.ID, Place: row.Place, Lemma: row.Lemma, Absent: row.Absent, Uncited: row.Uncited,
			Attributes: row.Attributes, Notes: row.Notes, Within: row.Within,
		}
		for _, reading := range row.Readings {
			entry.Readings = append(entry.Readings, Reading(reading))
		}
		entries = append(entries, entry)
	}
	return entries
}
