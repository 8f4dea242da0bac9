package collate

import (
	"slices"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// placing says where an entry stands among the marks that are overlooked.
type placing struct {
	withMarks bool // it is a whole clause, so its texts have the punctuation round them
	ahead     bool // it is an addition that goes with the word after it
}

func (p *pass) placeOf(e entry) placing {
	lead, other := e.readings[0].rows[0], e.readings[1].rows[0]
	pauseAt := func(r *row, token int) pause {
		if token == len(r.tokens) {
			return afterLine
		}
		return r.tokens[token].pause
	}
	own, others := lead.span(e.columns), other.span(e.columns)
	// The marks beside an old entry may be its own.
	isClear := p.old.near(extent{lead.gapBefore(own.from).from, lead.gapBefore(own.to).to}) == nil
	switch marks := e.readings[1].marks; {
	case marks != nil:
		breaksOff := marks[0] == draft.LacunaStart || marks[0] == draft.WitnessEnd
		return placing{
			withMarks: isClear && own.size() == 0,
			ahead:     own.from == 0 || len(marks) == 1 && breaksOff && own.from < len(lead.tokens) && lead.has(e.columns.from),
		}
	case own.size() > 0:
		omits := func(r reading) bool { return len(r.rows) > 0 && r.rows[0].span(e.columns).size() == 0 }
		isOmitted := slices.ContainsFunc(e.readings, omits)
		isClause := isOmitted && pauseAt(lead, own.from) > noPause && pauseAt(lead, own.to) > noPause
		hasLineEnd := slices.ContainsFunc(lead.tokens[own.from+1:own.to], func(t token) bool { return t.pause == afterLine })
		return placing{withMarks: isClear && (isClause || hasLineEnd)}
	}
	beginsLine := pauseAt(lead, own.from) == afterLine &&
		pauseAt(other, others.from) > noPause && pauseAt(other, others.to) < afterLine
	return placing{
		withMarks: isClear && pauseAt(lead, own.from) > noPause && pauseAt(other, others.from) > noPause,
		ahead:     own.from == 0 || beginsLine && own.from < len(lead.tokens),
	}
}

// charsOf returns where some tokens stand, if asked with the punctuation that touches them.
func (t *text) charsOf(tokens extent, withMarks bool) extent {
	chars := extent{int(t.tokens[tokens.from].from), int(t.tokens[tokens.to-1].to)}
	if !withMarks {
		return chars
	}
	before, after := t.chars[:chars.from], t.chars[chars.to:]
	if tokens.from > 0 {
		before = before[t.tokens[tokens.from-1].to:]
	}
	if tokens.to < len(t.tokens) {
		after = t.chars[chars.to:t.tokens[tokens.to].from]
	}
	ends := func(c rune) bool { return unicode.IsSpace(c) || c == '[' }
	chars.to += len(after) - len(strings.TrimLeftFunc(after, func(c rune) bool { return !ends(c) }))
	opening := before[strings.LastIndexAny(before, " \n")+1:]
	if followsSpace := opening != before || tokens.from == 0; followsSpace && !strings.Contains(opening, "]") {
		chars.from -= len(opening)
	}
	return chars
}

// lemmaIn returns where an entry's lemma stands in the text of its leading row.
func (e entry) lemmaIn(lead *row, place placing) extent {
	switch own := lead.span(e.columns); {
	case own.size() > 0:
		return lead.charsOf(own, place.withMarks)
	case place.ahead:
		at := lead.charsOf(extent{own.from, own.from + 1}, true).from
		return extent{at, at}
	default:
		at := lead.charsOf(extent{own.from - 1, own.from}, place.withMarks).to
		return extent{at, at}
	}
}

func (p *pass) sourceOf(e entry, place placing) (s tei.Span) {
	switch chars := e.lemmaIn(p.lead, place); {
	case chars.size() > 0:
		s = p.old.enclosed(hull(p.reader.source(chars), e.source), e.columns, p.lead)
	case e.source.End > 0:
		s = e.source
	case place.ahead:
		s = xmlscan.At(p.reader.source(extent{chars.from, chars.from + 1}).Start)
	default:
		s = xmlscan.At(p.reader.source(extent{chars.from - 1, chars.from}).End)
	}
	if s = p.outside(s, place.ahead); s.Empty() { // it keeps its place among old additions
		s = xmlscan.At(p.old.before(p.old.after(s.Start, e.columns.from, p.lead), e.columns.to, p.lead))
	}
	return tei.Span{Start: max(s.Start, p.done), End: max(s.End, p.done)}
}

// outside moves the ends of a lemma out of the markup of the words at its edges, unless that holds other words too.
// A variant of a word in <w> or <supplied> is not in that, nor is what a witness adds after it.
func (p *pass) outside(s tei.Span, ahead bool) tei.Span {
	d := p.ed.Doc
	isPhrase := func(n tei.Node) bool {
		isLayer := d.Tag(d.Parent(n)) == tei.Choice
		return !d.IsBlock(n) && !d.Is(n, tei.Caption) && !d.IsPartOfEntry(n) && !isLayer && d.HoldsWords(d.Parent(n))
	}
	for {
		first, last := d.Enclosing(s.Start), d.Enclosing(s.End)
		leavesFirst := s.Start == d.El(first).Inner && s.End >= d.El(first).InnerEnd && isPhrase(first)
		leavesLast := s.End == d.El(last).InnerEnd && s.Start <= d.El(last).Inner && isPhrase(last)
		switch {
		case s.Empty() && ahead && s.Start == d.El(first).Inner && isPhrase(first):
			s = xmlscan.At(d.El(first).Start)
		case s.Empty() && !ahead && s.End == d.El(last).InnerEnd && isPhrase(last):
			s = xmlscan.At(d.El(last).End)
		case s.Empty() || !leavesFirst && !leavesLast:
			return s
		case leavesFirst:
			s = hull(s, d.El(first).Span())
		default:
			s = hull(s, d.El(last).Span())
		}
	}
}
