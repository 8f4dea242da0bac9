package main

import (
	"fmt"
	"strings"
)

// edition wraps a body, and the entries of an external apparatus if there are any.
// Its witnesses are w1, w2 and so on.
func edition(witnesses int, body, entries string) string {
	if entries != "" {
		entries = "<back><div type=\"apparatus\"><listApp>\n" + entries + "</listApp></div></back>\n"
	}
	return `<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc>
<titleStmt><title>Benchmark</title></titleStmt>
<publicationStmt><p>Generated.</p></publicationStmt>
<sourceDesc><listWit>` + repeat(witnesses, func(i int) string { return fmt.Sprintf(`<witness xml:id="w%d"/>`, i+1) }) + `</listWit></sourceDesc>
</fileDesc></teiHeader>
<text>
<body>
` + body + "</body>\n" + entries + "</text>\n</TEI>\n"
}

func repeat(n int, part func(i int) string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(part(i))
	}
	return text.String()
}

// word gives the words of an endless text. They recur, as in a real one, but no two of 4,096 in a
// row are the same, so a lemma is never ambiguous in its neighbourhood.
func word(i int) string {
	syllables := [16]string{"ka", "lo", "mi", "ne", "pu", "ra", "se", "ti", "vo", "da", "fe", "gi", "ho", "bu", "λό", "γος"}
	i = (i*2731 + i/4096*7) % 4096
	return syllables[i%16] + syllables[i/16%16] + syllables[i/256]
}

func words(first, n int) string {
	return strings.TrimSuffix(repeat(n, func(i int) string { return word(first+i) + " " }), " ")
}

// verse is an ordinary edition: numbered lines with one entry each, of the usual kinds.
func verse(lines int) string {
	const perDivision = 100
	return edition(4, repeat((lines+perDivision-1)/perDivision, func(d int) string {
		return fmt.Sprintf("<div n=\"%d\">\n%s</div>\n", d+1, repeat(min(perDivision, lines-d*perDivision), func(l int) string {
			at := 10 * (d*perDivision + l)
			return fmt.Sprintf("<l n=\"%d\">%s %s %s</l>\n", l+1, words(at, 3), entry(l, at+3), words(at+6, 3))
		}))
	}), "")
}

func entry(kind, at int) string {
	switch kind % 8 {
	case 3:
		return fmt.Sprintf(`<app><lem>%s</lem><rdg wit="#w2 #w3"/><note>Omitted by a leap of the eye.</note></app>`, words(at, 3))
	case 7:
		return fmt.Sprintf(`<app><lem><hi>%s</hi> %s</lem><rdg wit="#w4">%s</rdg></app>`, word(at), simpleEntry(at+1), word(at+9))
	}
	return fmt.Sprintf(`<app><lem wit="#w1 #w4">%s</lem><rdg wit="#w2">%s</rdg><rdg wit="#w3" type="orthographic">%sn</rdg></app>`,
		words(at, 2), word(at+9), words(at, 2))
}

func simpleEntry(at int) string {
	return fmt.Sprintf(`<app><lem>%s</lem><rdg wit="#w2">%[1]sn</rdg></app>`, word(at))
}
