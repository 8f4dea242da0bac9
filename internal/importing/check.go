package importing

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
)

// refusal says why an entry stays a note, and quotes a part of it.
func refusal(format string, part text) error { return fmt.Errorf(format, diag.Quote(part.String())) }

func notUnderstood(t text) error { return refusal("%s is not understood", t) }

// check makes sure that every variant is somebody's, and that no word of the editor's is taken for a witness's.
func (g *grammar) check(n *note, lemma text) error {
	named := map[tei.Siglum]bool{}
	for i := range n.variants {
		v := &n.variants[i]
		v.splitAnchor(lemma)
		ownWork := v.term.action == emends || v.term.action == corrects && v.words == nil || n.body.has(asQuoted|asTerm)
		switch err := g.checkWords(v.words, lemma); {
		case err != nil:
			return err
		case !v.attributed() && !ownWork && (i > 0 || !v.isBare()):
			return refusal("no witness or scholar is named for %s", spaced(v.words, v.anchor))
		case v.anchor != nil && !v.adjoins(lemma):
			return refusal("%s is not at the edge of its lemma", v.anchor)
		case i > 0 && v.isBare() && v.remarks == nil && !n.variants[i-1].isBare():
			return fmt.Errorf("it names %s without a reading", strings.Trim(fmt.Sprint(v.sigla, v.names), "[] "))
		case v.sigla == nil && !v.rest && v.words != nil && !g.mayBeConjecture(v, lemma):
			return notUnderstood(v.words)
		}
		for _, siglum := range v.sigla {
			named[siglum] = true
		}
	}
	isNew := func(siglum tei.Siglum) bool { return !named[siglum] }
	for i := range n.variants {
		v := &n.variants[i]
		for _, t := range g.tokens(spaced(v.remarks...)) {
			if slices.ContainsFunc(t.sigla, isNew) && (t.marked || !g.mayBeWord(t)) {
				return refusal("the remark on %s may hold a reading", t.text) // old B (olde C)
			}
		}
		for _, siglum := range g.sigla.all {
			if v.rest && isNew(siglum) {
				v.sigla = append(v.sigla, siglum)
			}
		}
	}
	return nil
}

// mayBeConjecture tells a scholar's reading from a sentence that ends in a name.
func (g *grammar) mayBeConjecture(v *variant, lemma text) bool {
	const mostMore = 2
	words := v.words.fields()
	last := words[len(words)-1]
	isName := scholar.MatchString(last.String()) && !g.vocabulary[last.folded()] && !scholar.MatchString(lemma.String())
	leadsUp := len(words) > 1 && slices.Contains(prepositions, last.folded())
	isShort := len(words) <= len(lemma.fields())+mostMore || v.term.action != reads
	return v.words.has(asQuoted) || !isName && !leadsUp && isShort
}

var ellipsis = regexp.MustCompile(`…|\. ?\. ?\.| [-–—]+ |\pL[–—]\pL`)

// checkWords makes sure that some words can be what a witness has in place of the lemma.
func (g *grammar) checkWords(words, lemma text) error {
	isMarkup := func(l letter) bool { return l.style&asSign != 0 && !strings.ContainsRune("⟨⟩[]†", l.char) }
	if slices.ContainsFunc(words, isMarkup) || words.has(italic) && strings.Contains(words.String(), "vac.") {
		return refusal("%s has editorial signs", words)
	} else if len(words.without(asQuoted).trim()) == 0 {
		return nil
	}
	all, own := words.String(), lemma.String()
	unpaired := strings.Count(all, "]") > strings.Count(all, "[") || strings.Count(all, "(") != strings.Count(all, ")")
	if ellipsis.MatchString(all) || unpaired || words.folded() == "" && lemma.folded() != "" {
		return notUnderstood(words)
	}
	inLemma, strange := table(map[string]bool{lemma.folded(): true}), false
	hasStop, hasFigure := strings.Contains(own, "."), strings.ContainsFunc(own, unicode.IsDigit)
	for i, word := range words.fields() {
		spelled, folded := word.String(), word.folded()
		leadsUp := slices.Contains(prepositions, folded) && !inLemma[folded] && strings.HasSuffix(all, " "+spelled)
		switch {
		case g.isMarked(word), strings.Contains(spelled, ".") && !hasStop:
			return notUnderstood(word)
		case strange && leadsUp:
			return notUnderstood(words)
		case inLemma[folded] || g.spellings[strings.TrimFunc(spelled, isSign)]:
		case strings.ContainsFunc(spelled, unicode.IsDigit) && !hasFigure, strings.ContainsAny(spelled, "=→←‖?\uFFFD"):
			return notUnderstood(word)
		case g.sigla.resembles(word) && !hasFigure && (i > 0 || shape(own) != shape(spelled)):
			return refusal("%s is not among the sigla", word)
		case g.vocabulary[folded]:
		case g.prose[folded], g.foreign && isLatin(spelled) && !isLatin(own):
			return notUnderstood(word)
		default:
			strange = true
		}
	}
	return nil
}
