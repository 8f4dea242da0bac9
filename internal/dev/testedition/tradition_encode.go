package testedition

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// scribe encodes passages, in one of the many ways that mean the same.
type scribe struct {
	t        *rapid.T
	sigla    []string
	suffixes [2]string // of the hands before and after correction
	ids      int
}

func encodeTradition(t *rapid.T, method string, sigla []string, passages []passage) string {
	s := scribe{t: t, sigla: sigla}
	s.suffixes = rapid.SampledFrom([][2]string{{"*", "c"}, {"ac", "pc"}, {"*", "C2"}, {"-ac", "-corr"}}).Draw(t, "suffixes")
	var body, listed string
	line := 0
	for i, p := range passages {
		if p.startsLine {
			line++
			body += fmt.Sprintf("</l>\n<l n=\"%d\">", line)
		} else {
			body += " "
		}
		base := s.words(p.base)
		if method == "dep" {
			base = fmt.Sprintf(`<anchor xml:id="s%d"/>%s<anchor xml:id="e%d"/>`, i, base, i)
			listed += s.longEntries(p, i)
		}
		switch {
		case !p.isEntry:
			body += base
		case method == "psm":
			body += "<app>" + s.readings(p, true) + "</app>"
		case method == "dep":
			body += base
			listed += pointing(i, i, s.readings(p, !chance(t, 3, "no lem")))
		default:
			body += base
			listed += fmt.Sprintf("\n<app loc=\"%d\">%s</app>", line, s.readings(p, true))
		}
	}
	if listed != "" {
		listed = "\n<back><listApp>" + listed + "\n</listApp></back>"
	}
	return document(t, sigla, "", strings.TrimPrefix(body, "</l>")+"</l>\n", listed)
}

func pointing(first, last int, readings string) string {
	return fmt.Sprintf("\n<app from=\"#s%d\" to=\"#e%d\">%s</app>", first, last, readings)
}

// longEntries writes the fates that begin at a passage and reach further.
func (s *scribe) longEntries(p passage, index int) (entries string) {
	for w, f := range p.fates {
		if f.reach > 0 {
			alone := passage{fates: slices.Repeat([]fate{{kind: covered}}, len(p.fates))}
			alone.fates[w] = fate{kind: f.kind, words: f.words}
			entries += pointing(index, index+f.reach, s.readings(alone, false))
		}
	}
	return entries
}

func (s *scribe) oneOf(options ...string) string {
	return rapid.SampledFrom(options).Draw(s.t, "option")
}

// words writes a correction inside the text.
func (s *scribe) words(r revised) string {
	first, last := escape(r.first), escape(r.last)
	switch {
	case first == last:
		return last
	case first == "":
		return "<add>" + last + "</add>"
	case last == "":
		return "<del>" + first + "</del>"
	}
	return fmt.Sprintf(s.oneOf("<subst>%s</subst>", "%s"), "<del>"+first+"</del><add>"+last+"</add>")
}

func rdg(siglum, attrs, content string) string {
	return "<rdg" + wit([]string{siglum}) + attrs + ">" + content + "</rdg>"
}

func (s *scribe) readings(p passage, hasLem bool) string {
	var agreeing []string
	var readings, details string
	written := map[string]string{} // the id of the first reading with some words
	for i, f := range p.fates {
		if f.reach > 0 {
			continue
		}
		switch siglum, words := s.sigla[i], escape(f.words.last); f.kind {
		case agrees:
			agreeing = append(agreeing, siglum)
		case varies:
			readings += s.variant(siglum, words, written)
		case corrected:
			readings += s.correction(siglum, f.words)
		case damaged:
			if chance(s.t, 3, "in a detail") {
				details += "<witDetail" + wit([]string{siglum}) + ` type="lac"/>`
			} else {
				readings += s.oneOf(rdg(siglum, ` type="lac"`, ""), rdg(siglum, ` type="lacuna"`, ""), rdg(siglum, "", `<gap reason="lost"/>`))
			}
		case breaksOff:
			readings += rdg(siglum, "", words+map[string]string{lost: "<lacunaStart/>", "": "<witEnd/>"}[f.loss])
		case resumes:
			readings += rdg(siglum, "", map[string]string{lost: "<lacunaEnd/>", "": "<witStart/>"}[f.loss]+words)
		case inLacuna, covered:
		}
	}
	if !hasLem && readings+details != "" {
		return readings + details
	}
	attrs := ""
	if agreeing != nil && chance(s.t, 2, "positive") {
		attrs = wit(agreeing)
	}
	if chance(s.t, 8, "conjecture") {
		readings += `<rdg type="conjecture">` + escape(word(s.t)) + "</rdg>"
	}
	return "<lem" + attrs + ">" + escape(p.base.last) + "</lem>" + readings + details
}

// variant writes words that an earlier reading has as a copy of that one.
func (s *scribe) variant(siglum, words string, written map[string]string) string {
	if id := written[words]; id != "" {
		return rdg(siglum, " "+s.oneOf("copyOf", "sameAs")+`="#`+id+`"`, "")
	}
	if words == "" {
		return rdg(siglum, "", "")
	}
	s.ids++
	id := fmt.Sprint("r", s.ids)
	written[words] = id
	if chance(s.t, 6, "choice") {
		words = "<choice><sic>" + words + "</sic><corr>" + escape(word(s.t)) + "</corr></choice>"
	}
	return rdg(siglum, ` xml:id="`+id+`"`, words)
}

func (s *scribe) correction(siglum string, r revised) string {
	first, last := escape(r.first), escape(r.last)
	var pair []string
	switch s.oneOf("inside", "hands", "type", "sequence") {
	case "hands":
		pair = []string{rdg(siglum+s.suffixes[0], "", first), rdg(siglum+s.suffixes[1], "", last)}
	case "type":
		pair = []string{rdg(siglum, s.oneOf(` type="ac"`, ` type="a.c."`), first), rdg(siglum, s.oneOf("", ` type="pc"`), last)}
	case "sequence":
		// With no state asked for, a witness has the first of its readings.
		return rdg(siglum, ` varSeq="2"`, last) + rdg(siglum, ` varSeq="1"`, first)
	default:
		return rdg(siglum, "", s.words(r))
	}
	return strings.Join(rapid.Permutation(pair).Draw(s.t, "order"), "")
}
