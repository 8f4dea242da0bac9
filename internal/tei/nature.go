package tei

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Nature is what a reading is, apart from its words and its witnesses.
type Nature struct {
	Kind Kind
	Held Kind   // those of the kinds that only its content gives it
	Seq  int    // its varSeq plus one, or 0
	Hand string // without "#"
}

// NatureOf reads the attributes of a reading and of its groups, and looks at how its content begins.
func (d *Document) NatureOf(r Attribution) Nature {
	var nature Nature
	for n := r.Node; d.Tag(n) != AppTag && n != None; n = d.Parent(n) {
		for a := range d.AttrsWithDefaults(n) {
			switch a.Name {
			case "type", "subtype":
				nature.Kind |= kindOfType(d.ValueOf(a.Value))
			case "cause", "ana":
				nature.Kind |= kindOfCause(d.ValueOf(a.Value))
			case "hand":
				nature.Hand = d.Hand(r.Node)
			case "varSeq":
				if seq, err := strconv.Atoi(d.ValueOf(a.Value)); err == nil && nature.Seq == 0 {
					nature.Seq = seq + 1
				}
			case "copyOf", "sameAs":
				if d.CopyTarget(n) != None {
					nature.Kind |= Copy
				}
			}
		}
	}
	if isLaterHand(nature.Hand) {
		nature.Kind |= After
	}
	typed := nature.Kind
	nature.Kind = d.withContent(r, typed)
	nature.Held = nature.Kind &^ (typed | Label)
	return nature
}

// withContent adds to what the attributes say of a reading what its content says.
func (d *Document) withContent(r Attribution, typed Kind) Kind {
	el := d.El(r.Node)
	kind, words := typed&^damaged, d.Raw(el.Content())
	if el.After > r.Node+1 {
		var held holdings
		held, words = d.holdingsOf(el.Content(), nil)
		content := held.kind()
		if r.Sigla == "" {
			content &^= Lost // a gap in the editor's text
		}
		kind |= content
	}
	words = strings.TrimSpace(words)
	describesLoss := words != "" && kind.Is(Lost) && r.Sigla != "" && d.Tag(r.Node) == Rdg // <rdg type="lac">torn off</rdg>
	switch {
	case words == "" && typed.Is(damaged):
		kind |= Lost
	case strings.EqualFold(unbracketed(words), "lac.") && r.Sigla != "":
		kind |= Lost | Label
	case describesLoss, isLabel(words, typed):
		kind |= Label
	}
	return kind
}

// holdings is the sorts of thing that a reading holds.
type holdings uint8

const (
	holdsWords holdings = 1 << iota
	holdsLoss
	holdsBounds
	holdsLacunaMarks
	holdsDeleted
	holdsAdded
	holdsPointer
)

func (h holdings) kind() Kind {
	switch h {
	case holdsBounds:
		return Bounds
	case holdsLacunaMarks, holdsLacunaMarks | holdsBounds:
		return Lost | Earlier
	}
	switch h &^ (holdsBounds | holdsLacunaMarks) {
	case holdsLoss:
		return Lost
	case holdsDeleted:
		return Earlier
	case holdsAdded:
		return Later
	case holdsPointer:
		return Pointer
	}
	return 0
}

// IsOnlyLoss reports whether a reading with that content would be lost, as one is that holds only a gap.
func (d *Document) IsOnlyLoss(content Span, hidden []Span) bool {
	held, _ := d.holdingsOf(content, hidden)
	return held.kind() == Lost
}

// holdingsOf also returns the reading's words, if they are few enough to be a label such as "om.".
func (d *Document) holdingsOf(content Span, hidden []Span) (held holdings, words string) {
	for c := d.Walk(content, hidden); c.Next() && len(words) <= longestLabel; {
		if c.Node == None {
			if chars := c.Chars(); !xmlscan.Blank(chars) {
				held, words = held|holdsWords, words+strings.TrimSpace(chars[:min(len(chars), 4*longestLabel)])
			}
		} else if sort, whole := d.holding(c.Node); whole && c.Kind != xmlscan.Close {
			if held |= sort; sort&(holdsWords|holdsDeleted|holdsAdded) != 0 {
				words += ObjectChar
			}
			c.Skip()
		}
	}
	return held, words
}

// holding says what an element is to its reading; whole is false if that depends on its content.
func (d *Document) holding(n Node) (sort holdings, whole bool) {
	switch d.Local(n) {
	case "witStart", "witEnd":
		return holdsBounds, true
	case "lacunaStart", "lacunaEnd":
		if own := d.OwnSigla(n); own != "" && own != d.MarkSigla(d.Parent(n)) {
			return 0, true // it is about other witnesses
		}
		return holdsLacunaMarks, true
	case "gap":
		if kindOfType(d.Value(n, "reason")).Is(Omitted) {
			return 0, true
		}
		return holdsLoss, true
	case "del":
		return holdsDeleted, true
	case "add":
		return holdsAdded, true
	case "ptr", "ref":
		return holdsPointer, d.onlyPoints(n)
	case "damage", "unclear":
		return holdsLoss, d.El(n).Content().Empty()
	}
	if d.Tag(n) == AppTag || d.IsObject(n) || d.CopyTarget(n) != None {
		return holdsWords, true
	}
	return 0, d.IsSilent(n)
}

// onlyPoints reports whether a ptr or ref has no words, or only repeats the id that it points at: <ref target="#u2">[u2]</ref>.
func (d *Document) onlyPoints(n Node) bool {
	words := strings.Trim(d.Raw(d.El(n).Content()), "[]")
	return words == "" || "#"+words == d.Value(n, "target") && d.IsPartOfEntry(d.ByID(words))
}
