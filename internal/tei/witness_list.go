package tei

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// declare reads the witness lists.
func (ws *Witnesses) declare() {
	d := ws.doc
	for n := range Node(len(d.Elements)) {
		if tag := d.Tag(n); tag == Witness || tag == ListWit {
			ws.declareOne(n)
		}
	}
	declared := slices.Clone(ws.All)
	for _, w := range declared {
		for _, attr := range d.Dialect.Siglum {
			ws.alias(w, Siglum(d.Value(w.Node, attr)))
		}
	}
	printing := map[string]int{}
	for _, w := range declared {
		w.Printed = cmp.Or(d.printedForm(w.Node), w.Printed)
		printing[w.Printed]++
	}
	for _, w := range declared {
		// A label such as "Manuscript", which several have, names none.
		if printing[w.Printed] > 1 {
			w.Printed = string(w.Siglum)
		}
		ws.alias(w, Siglum(w.Printed))
	}
	for _, w := range declared {
		for member := range Sigla(d.Value(w.Node, "included")).All() {
			w.include(ws.add(member, None, string(member)))
		}
	}
	ws.includeDescribed()
}

// includeDescribed reads how a flat list says that a witness has members, as --portable writes it:
// <desc corresp="#N"><ptr type="members" target="#N1 #N2"/></desc>.
func (ws *Witnesses) includeDescribed() {
	d := ws.doc
	for _, desc := range d.Having("corresp") {
		if d.Tag(d.Parent(desc)) != ListWit || d.Local(desc) != "desc" {
			continue
		}
		for ptr := range d.Children(desc) {
			for target := range strings.FieldsSeq(d.Value(ptr, "target")) {
				if member := ws.declared[d.Target(target)]; member != nil && d.Value(ptr, "type") == "members" {
					ws.declared[d.Target(d.Value(desc, "corresp"))].include(member)
				}
			}
		}
	}
}

func (ws *Witnesses) declareOne(n Node) {
	d := ws.doc
	siglum, spelling := d.declaredSiglum(n)
	if siglum == "" {
		return
	}
	var group *WitnessInfo
	for p := d.Parent(n); group == nil && p != None; p = d.Parent(p) {
		group = ws.declared[p]
	}
	ws.declared[n] = ws.add(siglum, n, spelling)
	group.include(ws.declared[n])
}

func (d *Document) declaredSiglum(n Node) (siglum Siglum, spelling string) {
	for _, attr := range d.Dialect.Siglum {
		value := d.Value(n, attr)
		if value == "" || strings.ContainsAny(value, xmlscan.Spaces) {
			continue
		}
		if own := Siglum(d.Value(n, "n")); attr == d.Dialect.ID && own != "" && own.AsID() == value {
			return own, d.Dialect.Hash + value
		} else if attr == d.Dialect.ID {
			return Siglum(value), d.Dialect.Hash + value
		}
		return Siglum(value), value
	}
	if printed := d.printedForm(n); !strings.Contains(printed, " ") {
		return Siglum(printed), printed
	}
	return "", ""
}

func (w *WitnessInfo) include(member *WitnessInfo) {
	if w != nil && w != member && !slices.Contains(member.Groups, w) {
		w.Members = append(w.Members, member)
		member.Groups = append(member.Groups, w)
	}
}

// PrintedSiglum returns the element that gives the printed siglum of a witness or a book, or None.
func (d *Document) PrintedSiglum(declaration Node) Node {
	if declaration == None {
		return None
	}
	found := None
	for n := range d.Children(declaration) {
		opens := n == declaration+1 && d.SpaceAfter(d.El(declaration).Inner).End == d.El(n).Start
		switch {
		case d.Value(n, "type") == "siglum" && d.plainWords(n) != "":
			return n
		case isDescription(d.Local(n)):
			if inner := d.PrintedSiglum(n); inner != None && d.Value(inner, "type") == "siglum" {
				return inner
			}
		case found == None && (d.Local(n) == "label" || d.Local(n) == "abbr" && opens) && d.plainWords(n) != "":
			found = n
		}
	}
	return found
}

func isDescription(local string) bool {
	return local == "bibl" || local == "msDesc" || local == "msIdentifier"
}

// printedForm returns the printed siglum that a declaration gives, or "".
func (d *Document) printedForm(declaration Node) string {
	if n := d.PrintedSiglum(declaration); n != None {
		return d.plainWords(n)
	}
	if n := d.Value(declaration, "n"); n != "" && d.Value(declaration, "sigil") == "" && !isFolio(n) {
		return n
	}
	if d.Tag(declaration) == Witness && d.El(declaration).After == declaration+1 {
		// Some declarations hold nothing but the siglum.
		if words := d.plainWords(declaration); utf8.RuneCountInString(words) == 1 || isBracketed(words) {
			return words
		}
	}
	return ""
}

// isFolio recognises 135v, with which some editions say where in a manuscript the text stands.
func isFolio(n string) bool {
	side := strings.TrimLeft(n, "0123456789")
	return side != n && (side == "r" || side == "v")
}

func isBracketed(words string) bool {
	return strings.HasPrefix(words, "【") && strings.HasSuffix(words, "】") && strings.Count(words, "【") == 1
}

// plainWords returns all the text in n, white space collapsed.
func (d *Document) plainWords(n Node) string {
	var text strings.Builder
	for c := d.Walk(d.El(n).Content(), nil); c.Next(); {
		text.WriteString(c.Chars())
	}
	return Collapse(text.String())
}

// MayBeCopyText guesses which witness the base text follows: a negative apparatus never cites that one.
func (d *Document) MayBeCopyText(w *WitnessInfo) bool {
	if w.Node == None {
		return false
	}
	description := strings.ToLower(d.Raw(d.El(w.Node).Span()))
	for _, word := range []string{"base", "copy-text", "copy text", "copytext", "leithandschrift"} {
		if strings.Contains(description, word) {
			return true
		}
	}
	for n := w.Node - 1; n >= max(d.Closest(w.Node, TEI), xmlscan.Root); n-- {
		if d.Tag(n) == Witness && !d.Holds(n, w.Node) {
			return false
		}
	}
	return true
}
