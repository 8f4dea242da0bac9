package tei

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Nature is what a reading is, apart from its words and its witnesses.
type Nature struct {
	Kind Kind
	Seq  int    // its varSeq, or 0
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
			case "cause":
				nature.Kind |= kindOfCause(d.ValueOf(a.Value))
			case "hand":
				nature.Hand = d.Hand(r.Node)
			case "varSeq":
				if nature.Seq == 0 {
					nature.Seq, _ = strconv.Atoi(d.ValueOf(a.Value))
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
	nature.Kind = d.withContent(r, nature.Kind)
	return nature
}

// withContent adds to what the attributes say of a reading what its content says.
func (d *Document) withContent(r Attribution, typed Kind) Kind {
	el := d.El(r.Node)
	kind, words := typed&^damaged, d.Raw(el.Content())
	if el.After > r.Node+1 {
		var held holdings
		held, words = d.holdingsOf(r.Node)
		content := held.kind()
		if r.Sigla == "" {
			content &^= Lost // a gap in the editor's text
		}
		kind |= content
	}
	words = strings.TrimSpace(words)
	switch {
	case words == "" && typed.Is(damaged):
		kind |= Lost
	case words != "" && kind.Is(Lost) && d.Tag(r.Node) == Rdg, isLabel(words, typed):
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

// holdingsOf also returns the reading's words, if they are few enough to be a label such as "om.".
func (d *Document) holdingsOf(reading Node) (held holdings, words string) {
	for c := d.Walk(d.El(reading).Content(), nil); c.Next() && len(words) <= longestLabel; {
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
	case "ptr":
		return holdsPointer, true
	case "ref":
		return holdsPointer, d.El(n).Content().Empty()
	}
	if d.Tag(n) == AppTag || d.IsObject(n) || d.CopyTarget(n) != None {
		return holdsWords, true
	}
	return 0, d.IsSilent(n)
}

// Detail is a witDetail that says more than a note would: its witnesses are lost, or a reading is one of their states.
type Detail struct {
	Node    Node
	Sigla   Sigla
	Kind    Kind
	Reading Node // what it points at, else the reading that it follows or stands in; or None
}

// Details appends those of an entry to buffer.
func (d *Document) Details(app Node, buffer []Detail) []Detail {
	last := None
	for n := app + 1; n < d.El(app).After; n++ {
		switch d.Tag(n) {
		case AppTag, Note:
			n = d.El(n).After - 1
		case Lem, Rdg:
			last = n
		case WitDetail:
			buffer = d.appendDetail(buffer, n, last)
		default:
		}
	}
	return buffer
}

func (d *Document) appendDetail(details []Detail, n, last Node) []Detail {
	detail := Detail{n, d.OwnSigla(n), kindOfType(d.Value(n, "type")), last}
	if detail.Kind.Is(damaged | undecided) {
		detail.Kind |= Lost
	}
	if !detail.Kind.Is(Lost | ofState) {
		return details
	}
	if first, _, _ := strings.Cut(d.Value(n, "target"), " "); d.Target(first) != None {
		detail.Reading = d.Target(first)
	}
	return append(details, detail)
}

// CopyTarget returns what an empty element stands for by its copyOf or sameAs, or None.
func (d *Document) CopyTarget(n Node) Node {
	el := d.El(n)
	if el.After > n+1 || d.Is(n, Milestone|Extent|Silent|Object) || !xmlscan.Blank(d.Raw(el.Content())) {
		return None
	}
	for a := range d.Attrs(n) {
		if a.Name == "copyOf" || a.Name == "sameAs" {
			// On a reading, sameAs may also name the edition that has the same.
			if target := d.Target(d.ValueOf(a.Value)); d.Closest(target, Header, Witness) == None {
				return target
			}
		}
	}
	return None
}
