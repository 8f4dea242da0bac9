package tei

import (
	"slices"
	"strings"
)

// Attribution says whose a lem or rdg is.
type Attribution struct {
	Node       Node
	Sigla      Sigla // its own, else its group's, else those in a wit element
	Attributed bool  // to witnesses or to a scholar, or typed as a conjecture
	Inherited  bool  // the sigla are its group's
}

// Readings appends to buffer the readings of an entry, those in groups too, in document order.
func (d *Document) Readings(app Node, buffer []Attribution) []Attribution {
	return d.appendReadings(buffer, Attribution{Node: app})
}

func (d *Document) appendReadings(readings []Attribution, group Attribution) []Attribution {
	for n := range d.Children(group.Node) {
		switch d.Tag(n) {
		case Lem, Rdg:
			readings = append(readings, d.attribution(n, group))
		case RdgGrp:
			readings = d.appendReadings(readings, d.attribution(n, group))
		default:
		}
	}
	return readings
}

func (d *Document) attribution(n Node, group Attribution) Attribution {
	if own := d.OwnSigla(n); own != "" {
		return Attribution{Node: n, Sigla: own, Attributed: true}
	}
	if group.Sigla != "" {
		return Attribution{Node: n, Sigla: group.Sigla, Attributed: true, Inherited: true}
	}
	if d.WitElement(n) != None {
		return Attribution{Node: n, Sigla: d.WitElementSigla(n), Attributed: true}
	}
	scholarly := d.Value(n, "resp") != "" || d.Value(n, "source") != "" || kindOfType(d.Value(n, "type")).Is(Conjecture)
	return Attribution{Node: n, Attributed: group.Attributed || scholarly}
}

// Lemma returns an entry's own lem, else the first in a group, else None.
func (d *Document) Lemma(app Node) Node {
	if lem := d.Child(app, Lem); lem != None {
		return lem
	}
	for n := range d.Children(app) {
		if d.Tag(n) == RdgGrp {
			if lem := d.Lemma(n); lem != None {
				return lem
			}
		}
	}
	return None
}

// Unattributed returns the index of the only reading that is attributed to nobody, or -1.
func Unattributed(readings []Attribution) int {
	only := -1
	for i, r := range readings {
		if !r.Attributed {
			if only >= 0 {
				return -1
			}
			only = i
		}
	}
	return only
}

// HoldsBlock reports whether a reading is made of whole lines or paragraphs.
func (d *Document) HoldsBlock(reading Node) bool {
	for n := range d.Children(reading) {
		if d.Is(n, Block) {
			return true
		}
	}
	return false
}

// EndingNotes returns the span of the last notes of a lem, at most so many, if nothing but white
// space follows them and nothing stands between them.
func (d *Document) EndingNotes(lem Node, most int) Span {
	end := d.SpaceBefore(d.El(lem).InnerEnd).Start
	notes := Span{Start: end, End: end}
	if d.El(lem).After == lem+1 || d.Src[end-1] != '>' {
		return Span{}
	}
	for _, n := range slices.Backward(slices.Collect(d.Children(lem))) {
		if most == 0 || d.Tag(n) != Note || d.El(n).End != notes.Start {
			break
		}
		notes.Start, most = d.El(n).Start, most-1
	}
	return notes
}

// Hand returns the hand of a reading, or of its group, without "#".
func (d *Document) Hand(reading Node) string {
	for n := reading; n != None && d.Tag(n) != AppTag; n = d.Parent(n) {
		if hand := d.Value(n, "hand"); hand != "" {
			return strings.TrimPrefix(hand, "#")
		}
	}
	return ""
}

// Authority returns the scholars to whom a reading, or else its group, is credited: its source and resp, as written.
func (d *Document) Authority(reading Node) string {
	for n := reading; n != None && d.Tag(n) != AppTag; n = d.Parent(n) {
		if names := strings.TrimSpace(d.Value(n, "source") + " " + d.Value(n, "resp")); names != "" {
			return names
		}
	}
	return ""
}
