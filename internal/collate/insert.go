package collate

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// insert hands the entries to the editor, each before those in its lemma.
func (p *pass) insert(entries []entry, within tei.Span) error {
	for _, e := range entries {
		place := p.placeOf(e)
		values := p.values(e, place)
		if values == nil {
			continue
		}
		span := p.sourceOf(e, place)
		span = tei.Span{Start: min(span.Start, within.End), End: min(span.End, within.End)}
		p.keepApart(values, e, span)
		if p.Into {
			p.nameOldWitnesses(values, span, e.columns)
		} else if p.lead.span(e.columns).size() == 0 && p.lead.isLostIn(e.columns) {
			values.Lemma.Type = "lac"
		}
		if err := p.ed.Insert(span, values); err != nil {
			return err
		}
		p.done = span.Start
		if err := p.insert(e.readings[0].inner, span); err != nil {
			return err
		}
		p.done = span.End
	}
	return nil
}

// keepApart gives readings the spaces that the base text does not give them: an addition has them only where the text
// beside it has none. Words may also be parted by markup alone, as in <w>grey</w><w>heron</w>.
func (p *pass) keepApart(values *draft.Entry, e entry, lemma tei.Span) {
	chars := e.lemmaIn(p.lead, p.placeOf(e))
	isAddition, touches := chars.size() == 0, [2]bool{p.ed.Touches(lemma.Start)[0], p.ed.Touches(lemma.End)[1]}
	before := touches[0] && strings.HasSuffix(p.lead.chars[:chars.from], " ")
	after := touches[1] && strings.HasPrefix(p.lead.chars[chars.to:], " ")
	if isAddition {
		before = touches[0] || lemma.Start == p.done
		after = touches[1] && (after || p.placeOf(e).ahead || beginsWithLetter(p.lead.chars[chars.to:]) || lemma.End == p.done)
	}
	for i := range values.Readings {
		r := &values.Readings[i]
		if !isAddition {
			pad(r, before, after)
			continue
		}
		trim(r, !before, !after)
		if lemma.Empty() {
			r.Edge = draft.Touching
		}
	}
}

// trim takes off an addition the spaces that it has no need of.
func trim(r *draft.Reading, before, after bool) {
	if before && len(r.Words) > 0 && r.Words[0].Text == " " {
		r.Words = r.Words[1:]
	}
	if last := len(r.Words) - 1; after && last >= 0 && r.Words[last].Text == " " {
		r.Words = r.Words[:last]
	}
}

func pad(r *draft.Reading, before, after bool) {
	space, hasWords := []draft.Word{{Text: " ", Joined: true}}, slices.ContainsFunc(r.Words, draft.Word.IsText)
	if before && hasWords {
		r.Words = slices.Concat(space, r.Words)
	}
	if after && hasWords {
		r.Words = slices.Concat(r.Words, space)
	}
}

func (r *row) isLostIn(columns extent) bool {
	token := r.span(columns).from
	return columns.size() > 0 && (r.isAbsentFrom(columns) || len(r.lacunaeIn(extent{token, token})) > 0)
}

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
		isOmitted := slices.ContainsFunc(e.readings, func(r reading) bool { return len(r.rows) > 0 && r.rows[0].span(e.columns).size() == 0 })
		isClause := isOmitted && pauseAt(lead, own.from) > noPause && pauseAt(lead, own.to) > noPause
		hasLineEnd := slices.ContainsFunc(lead.tokens[own.from+1:own.to], func(t token) bool { return t.pause == afterLine })
		return placing{withMarks: isClear && (isClause || hasLineEnd)}
	}
	beginsLine := pauseAt(lead, own.from) == afterLine && pauseAt(other, others.from) > noPause && pauseAt(other, others.to) < afterLine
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
	if opening := before[strings.LastIndexAny(before, " \n")+1:]; (opening != before || tokens.from == 0) && !strings.Contains(opening, "]") {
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

// values returns an entry as the editor takes it, or nil if it has nothing to say. What a witness had before
// correction is always a reading of its own, since that alone can be marked so.
func (p *pass) values(e entry, place placing) *draft.Entry {
	type ranked struct {
		rank int
		draft.Reading
	}
	var readings []ranked
	values := &draft.Entry{}
	for i, r := range e.readings {
		sigla, rank := p.siglaOf(r.rows)
		if i == 0 {
			values.Lemma.Witnesses = sigla
		} else if len(sigla) > 0 {
			readings = append(readings, ranked{rank, p.readingOf(e, r, place)})
			readings[len(readings)-1].Witnesses = sigla
		}
		for _, first := range r.rows {
			holdsLater := func(other reading) bool { return slices.Contains(other.rows, first.corrected) }
			if first.corrected != nil && !holdsLater(r) && slices.ContainsFunc(e.readings, holdsLater) {
				before := p.readingOf(e, reading{rows: []*row{first}}, place)
				before.Witnesses, rank = p.siglaOf([]*row{first.corrected})
				before.Type = "ac"
				readings = append(readings, ranked{rank + p.Count(), before})
			}
		}
	}
	if len(readings) == 0 {
		return nil
	}
	slices.SortStableFunc(readings, func(a, b ranked) int { return a.rank - b.rank })
	for _, r := range readings {
		values.Readings = append(values.Readings, r.Reading)
	}
	if p.summary.entries++; !p.Into || p.withoutLemmata || p.old.haveIDs(p.ed.Doc) {
		for number := len(p.ed.Doc.Apps) + len(p.ids) + 1; values.ID == "" || p.ids[values.ID] || !p.ed.IsFreeID(tei.Siglum(values.ID)); number++ {
			values.ID = "app" + strconv.Itoa(number)
		}
		p.ids[values.ID] = true
	}
	return values
}

// siglaOf names the witnesses of some rows in the order of the files, and returns the place of the first in that.
func (p *pass) siglaOf(rows []*row) (sigla []tei.Siglum, rank int) {
	var numbers []int
	for _, r := range rows {
		if r.witness != nil && r.corrected == nil {
			numbers = append(numbers, r.witness.number)
		}
	}
	slices.Sort(numbers)
	for _, number := range numbers {
		sigla, rank = append(sigla, p.Collation.witnesses[number].siglum), numbers[0]
	}
	return sigla, rank
}

func (p *pass) readingOf(e entry, r reading, place placing) (values draft.Reading) {
	for _, mark := range r.marks {
		values.Words = append(values.Words, draft.Word{Kind: mark, Joined: true})
	}
	lead := r.rows[0]
	tokens := lead.span(e.columns)
	if tokens.size() == 0 {
		return values
	}
	values.Words = p.wordsOf(lead, lead.charsOf(tokens, place.withMarks), r.inner)
	if e.readings[0].rows[0].span(e.columns).size() == 0 {
		pad(&values, !lead.touchesAt(tokens.from), !lead.touchesAt(tokens.to))
	}
	return values
}

// touchesAt reports whether a token needs no space before it.
func (t *text) touchesAt(token int) bool {
	if token == 0 || token == len(t.tokens) {
		first, _ := utf8.DecodeRuneInString(t.chars[t.tokens[min(token, len(t.tokens)-1)].from:])
		return standsAlone(first)
	}
	between := t.chars[t.tokens[token-1].to:t.tokens[token].from]
	first, _ := utf8.DecodeRuneInString(t.chars[t.tokens[token].from:])
	return between == "" || standsAlone(first) && !strings.Contains(between, " ")
}

// wordsOf returns some of a row's text, with the entries in it.
func (p *pass) wordsOf(lead *row, chars extent, inner []entry) (all []draft.Word) {
	for _, e := range inner {
		place := p.placeOf(e)
		if own := lead.span(e.columns); own.size() == 0 {
			place.ahead = lead.tokensIn(chars).from == own.from && chars.size() > 0 && len(all) == 0
		}
		values := p.values(e, place)
		if values == nil {
			continue
		}
		lemma := e.lemmaIn(lead, place)
		lemma = extent{min(max(lemma.from, chars.from), chars.to), min(max(lemma.to, chars.from), chars.to)}
		values.Lemma.Words = p.wordsOf(lead, lemma, e.readings[0].inner)
		for i := 0; i < len(values.Readings) && lemma.size() == 0; i++ {
			trim(&values.Readings[i], len(all) == 0 && place.ahead, !place.ahead && !beginsWithLetter(lead.chars[lemma.to:chars.to]))
		}
		all = append(append(all, lead.words(extent{chars.from, lemma.from})...), draft.Word{Entry: values, Joined: true})
		chars.from = lemma.to
	}
	return append(all, lead.words(chars)...)
}

func (r *row) words(chars extent) []draft.Word {
	if r.corrected != nil { // marks would hold for the later state too
		return draftWords(r.with(r.turned, chars), draft.Lost)
	}
	return draftWords(r.with(r.turned, chars), draft.LacunaStart, draft.LacunaEnd)
}
