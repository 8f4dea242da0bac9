package diff

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/align"
)

// Kind names a kind of change. Scripts rely on these; docs/checking.md explains each.
type Kind string

// The kinds of change.
const (
	TextChanged      Kind = "text-changed"
	EntryAdded       Kind = "entry-added"
	EntryRemoved     Kind = "entry-removed"
	EntryMoved       Kind = "entry-moved"
	LemChanged       Kind = "lem-changed"
	ReadingAdded     Kind = "reading-added"
	ReadingRemoved   Kind = "reading-removed"
	ReadingChanged   Kind = "reading-changed"
	MarkupChanged    Kind = "markup-changed"
	AttributeChanged Kind = "attribute-changed"
	SiglaMoved       Kind = "sigla-moved"
	SiglaAdded       Kind = "sigla-added"
	SiglaRemoved     Kind = "sigla-removed"
	NoteAdded        Kind = "note-added"
	NoteRemoved      Kind = "note-removed"
	NoteChanged      Kind = "note-changed"
	WitnessAdded     Kind = "witness-added"
	WitnessRemoved   Kind = "witness-removed"
	WitnessRegrouped Kind = "witness-regrouped"
)

// Change is one difference between two editions.
type Change struct {
	Kind Kind `json:"kind"`
	// Old and New are the places in the two files. Where one lacks the thing, it is where that would be.
	Old     diag.Place `json:"old"`
	New     diag.Place `json:"new"`
	Lemma   string     `json:"lemma"` // of the entry concerned
	Sigla   []string   `json:"sigla"` // of the witnesses concerned
	Before  string     `json:"before"`
	After   string     `json:"after"`
	Words   []Run      `json:"words"` // Before against After, where wording has changed
	Message string     `json:"message"`

	order int // in letters of the older base text
}

// Run is a stretch of words that is "same", "removed" or "added".
type Run struct {
	Op   string `json:"op"`
	Text string `json:"text"`
}

// Write prints one change a line: the two places, what has changed, and its kind.
func Write(w io.Writer, changes []Change) error {
	var out strings.Builder
	for _, c := range changes {
		fmt.Fprintf(&out, "%s: %s: %s [%s]\n", c.Old, c.New, diag.Printable(c.Message), c.Kind)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

var ops = [...]string{align.Same: "same", align.Removed: "removed", align.Added: "added"}

func runs(changes []align.Change) []Run {
	all := []Run{}
	for _, change := range changes {
		if change.Text != "" {
			all = append(all, Run{ops[change.Op], change.Text})
		}
	}
	return all
}

// marked shows runs as git diff --word-diff does, with long ones shortened.
func marked(all []Run) string {
	var text strings.Builder
	for _, run := range all {
		switch run.Op {
		case ops[align.Removed]:
			text.WriteString("[-" + shortened(run.Text) + "-]")
		case ops[align.Added]:
			text.WriteString("{+" + shortened(run.Text) + "+}")
		default:
			text.WriteString(shortened(run.Text))
		}
	}
	return strings.ReplaceAll(text.String(), tei.ObjectChar, objectShown)
}

// objectShown stands in a message for a gap or the like.
const objectShown = "◊"

func shortened(text string) string {
	const most = 120
	if utf8.RuneCountInString(text) <= most {
		return text
	}
	runes := []rune(text)
	return string(runes[:most/3]) + " … " + string(runes[len(runes)-most/3:])
}

// quote shows a lemma or a reading.
func quote(text string) string {
	if text = shown(text); text == "" {
		return "(nothing)"
	}
	return diag.Quote(strings.ReplaceAll(text, tei.ObjectChar, objectShown))
}

func names(sigla []tei.Siglum) []string {
	all := make([]string, len(sigla))
	for i, siglum := range sigla {
		all[i] = string(siglum)
	}
	return all
}

// describe shows a reading as an apparatus does: its words, then its sigla.
func (r *reading) describe() string {
	return strings.Join(append([]string{quote(r.text)}, names(r.sigla)...), " ")
}

func (x *entry) describe() string {
	var all []string
	for i := range x.readings[1:] {
		all = append(all, x.readings[i+1].describe())
	}
	for _, n := range x.notes[:min(1, len(x.notes))] {
		if len(all) == 0 {
			all = append(all, "note "+quote(n.words))
		}
	}
	return strings.TrimSpace(x.readings[0].describe() + "] " + strings.Join(all, "; "))
}
