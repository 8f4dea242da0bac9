package main

import (
	"fmt"
	"strings"
)

// shape is an awkward kind of edition, which would show up any work that grows faster than the input.
type shape struct {
	name   string
	n      int // large enough that start-up does not hide the growth
	method method
	via    []method
	text   func(n int) string
}

var shapes = []shape{
	{"paragraph", 20_000, psm, []method{dep, loc}, hugeParagraph},
	{"chain", 20_000, dep, []method{psm}, chainOfOverlaps},
	{"one-location", 20_000, loc, []method{psm, dep}, oneLocation},
	{"witnesses", 90, psm, []method{dep}, manyWitnesses},
	{"deep-elements", 4_500, psm, []method{dep}, deepElements},
	{"deep-entries", 2_000, psm, []method{dep}, deepEntries},
	{"xpath", 5_000, dep, []method{psm}, xpathPointers},
	{"long-reading", 50_000, dep, []method{psm}, longReading},
}

func hugeParagraph(entries int) string {
	return edition(2, `<p n="1">`+repeat(entries, func(i int) string {
		return words(3*i, 2) + " " + simpleEntry(3*i+2) + "\n"
	})+"</p>\n", "")
}

// chainOfOverlaps has entries of three words, each sharing its last word with the next.
func chainOfOverlaps(entries int) string {
	text := repeat(entries, func(i int) string {
		closing := ""
		if i > 0 {
			closing = anchor("e", i-1)
		}
		return anchor("s", i) + word(2*i) + closing + " " + word(2*i+1) + "\n"
	})
	return edition(3, "<p>"+text+word(2*entries)+anchor("e", entries-1)+"</p>\n", repeat(entries, func(i int) string {
		return anchoredEntry(i, words(2*i, 3), words(2*i, 2)+"n "+word(2*i+2)+"s")
	}))
}

func anchor(end string, i int) string { return fmt.Sprintf(`<anchor xml:id="%s%d"/>`, end, i) }

// anchoredEntry gives neighbours different witnesses, so that they cannot contradict each other.
func anchoredEntry(i int, lemma, reading string) string {
	return fmt.Sprintf("<app from=\"#s%d\" to=\"#e%[1]d\"><lem>%s</lem><rdg wit=\"#w%d\">%s</rdg></app>\n", i, lemma, 2+i%2, reading)
}

// oneLocation has an entry for every word of a line, so that their order alone places them.
func oneLocation(entries int) string {
	return edition(2, `<l n="1">`+words(0, entries)+"</l>\n", repeat(entries, func(i int) string {
		return strings.Replace(simpleEntry(i), "<app>", `<app loc="1">`, 1) + "\n"
	}))
}

// manyWitnesses names every witness in every entry. Half of the entries have no lem.
func manyWitnesses(witnesses int) string {
	const perReading = 10
	return edition(witnesses, repeat(2_000, func(l int) string {
		return fmt.Sprintf("<l n=\"%d\">%s <app>%s</app></l>\n", l+1, words(l, 3), repeat(witnesses/perReading, func(r int) string {
			name := "rdg"
			if r == 0 && l%2 == 0 {
				name = "lem"
			}
			sigla := repeat(perReading, func(w int) string { return fmt.Sprintf(" #w%d", (l+r*perReading+w)%witnesses+1) })
			return fmt.Sprintf(`<%s wit="%s">%s</%[1]s>`, name, sigla[1:], word(l+3+r))
		}))
	}), "")
}

// ownReadings gives each witness a reading of its own in every entry.
func ownReadings(witnesses int) string {
	return edition(witnesses, repeat(200, func(l int) string {
		return fmt.Sprintf("<l n=\"%d\">%s <app><lem wit=\"#w1\">%s</lem>%s</app></l>\n", l+1, words(l, 3), word(l), repeat(witnesses-1, func(w int) string {
			return fmt.Sprintf(`<rdg wit="#w%d">%s</rdg>`, w+2, word(l+w+1))
		}))
	}), "")
}

// deepElements has an entry at every depth. Depth is limited, so several paragraphs make up the size.
func deepElements(depth int) string {
	nest := repeat(depth, func(i int) string { return "<seg>" + simpleEntry(i) + "\n" }) + strings.Repeat("</seg>", depth)
	return edition(2, strings.Repeat("<p>"+nest+"</p>\n", 3), "")
}

// deepEntries has each entry in the lemma of the last. Only the innermost has words: every lem
// repeats those inside it, so words at each depth would make the output itself quadratic.
func deepEntries(depth int) string {
	nest := strings.Repeat("<app><lem>", depth) + word(0) + repeat(depth, func(i int) string {
		return `</lem><rdg wit="#w2">` + word(i+1) + "</rdg></app>"
	})
	return edition(2, strings.Repeat("<p>"+nest+"</p>\n", 5), "")
}

func xpathPointers(entries int) string {
	return edition(2, "<div>\n"+repeat(entries, func(i int) string {
		return fmt.Sprintf("<l n=\"%d\"><w>%s</w> <w>%s</w> %s</l>\n", i+1, word(5*i), word(5*i+1), words(5*i+2, 3))
	})+"</div>\n", repeat(entries, func(i int) string {
		path := [...]string{"//l[@n='%d']/w[2]", "/TEI/text/body/div/l[%d]/w[2]"}[i%2]
		return fmt.Sprintf(`<app from="#xpath(`+path+`)"><rdg wit="#w2">%s</rdg></app>`+"\n", i+1, word(i))
	}))
}

// longReading has two long entries that cross, so that a reading must be cut where it matches its lemma.
func longReading(length int) string {
	half := length / 2
	text := anchor("s", 0) + words(0, half) + " " + anchor("s", 1) + words(half, half) + anchor("e", 0) + " " + words(length, half) + anchor("e", 1)
	return edition(3, "<p>"+text+"</p>\n",
		anchoredEntry(0, words(0, length), miscopied(0, length))+anchoredEntry(1, words(half, length), miscopied(half, length)))
}

// miscopied changes, drops and adds a word every so often.
func miscopied(first, n int) string {
	return strings.TrimSpace(repeat(n, func(i int) string {
		switch {
		case i%7 == 3:
			return word(first+i) + "n "
		case i%31 == 5:
			return ""
		case i%43 == 9:
			return word(first+i) + " et "
		}
		return word(first+i) + " "
	}))
}

// sparseWitnesses has 10,000 entries that each cite three witnesses, however many there are.
// Every tenth witness is lost for a hundred lines.
func sparseWitnesses(witnesses int) string {
	return edition(witnesses, repeat(10_000, func(l int) string {
		mark := ""
		if lost := l / 200 * 10; l%100 == 0 && lost < witnesses {
			mark = fmt.Sprintf(`<app><lem/><rdg wit="#w%d"><%s/></rdg></app>`, lost+1, [...]string{"lacunaStart", "lacunaEnd"}[l/100%2])
		}
		return fmt.Sprintf(`<l n="%d">%s%s <app><lem>%s</lem><rdg wit="#w%d #w%d">%s</rdg><rdg wit="#w%d"/></app></l>`+"\n",
			l+1, mark, words(5*l, 4), word(5*l+4), l%witnesses+1, (l+7)%witnesses+1, word(l), (l+19)%witnesses+1)
	}), "")
}
