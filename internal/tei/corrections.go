package tei

import (
	"cmp"
	"strings"
)

// SourceOf returns the side of a choice that the source has.
func (d *Document) SourceOf(choice Node) Node {
	first := None
	for n := range d.Children(choice) {
		switch d.Local(n) {
		case "sic", "orig", "abbr", "am":
			return n
		case "corr", "reg", "expan", "ex", "anchor", "note":
		default:
			if first == None {
				first = n
			}
		}
	}
	if first == None {
		return choice + 1
	}
	return first
}

// HandOfCorrection returns who made an addition or a deletion. One hand makes all of a subst.
func (d *Document) HandOfCorrection(n Node) string {
	hand := d.Value(n, "hand")
	if subst := d.Parent(n); hand == "" && d.Local(subst) == "subst" {
		hand = d.Value(subst, "hand")
		for part := range d.Children(subst) {
			hand = cmp.Or(hand, d.Value(part, "hand"))
		}
	}
	return strings.TrimPrefix(hand, "#")
}

// CompareHands is negative if a wrote before b: no hand first, then as declared, else by their numbers.
func (d *Document) CompareHands(a, b string) int {
	if a == b || a == "" || b == "" {
		return len(a) - len(b)
	}
	if x, y := d.ByID(a), d.ByID(b); x != None && y != None {
		return int(x - y)
	}
	if isLaterHand(a) != isLaterHand(b) {
		if isLaterHand(a) {
			return 1
		}
		return -1
	}
	return cmp.Or(len(a)-len(b), strings.Compare(a, b))
}
