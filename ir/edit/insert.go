package edit

import (
	"cmp"
	"errors"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// insertions is what the editor knows of the entries that it has inserted.
type insertions struct {
	count       int         // those that have still to be fitted
	segmentedTo ir.Anchor   // where the last of the others ends
	method      tei.Method  // of the edition
	listed      []*ir.Entry // the edition's own that stand in a list, by their lemmata
	newList     *Content    // the entries for which the edition has no list
}

// HasInserted reports whether there are new entries. They are printed with two anchors, or as location
// references, whatever the edition's method is: the writers know how to fit those among lines and other entries.
func (ed *Editor) HasInserted() bool { return ed.inserted != nil && ed.inserted.count > 0 }

// Insert makes an entry for a range of the base text, or for the place that it cites. The witnesses that it
// names get other texts. Notes on a mere point need no entry. It fails only if TEI has no room for one there.
func (ed *Editor) Insert(at tei.Span, entry *draft.Entry) error {
	d := ed.Doc
	if ed.inserted == nil {
		ed.inserted = &insertions{listed: slices.DeleteFunc(slices.Clone(ed.Entries), func(e *ir.Entry) bool { return !d.App(e.App).External })}
		ed.inserted.method = d.MainMethod(tei.NoMethod)
	}
	ed.inserted.count++
	if entry.Cited != nil {
		links := draft.Attributes("loc", entry.Cited.Location)
		return ed.list(d.All().End, func(name tei.Spelling) Content { return ed.spellEntry(entry, name, links, nil) })
	}
	lemma := &ir.Entry{App: tei.None, Lemma: tei.None, From: at.Start, To: at.End}
	if obstacle := ed.Settle(lemma, tei.AnchorName); obstacle != tei.None {
		return errors.New("an entry cannot begin or end inside a <" + d.Local(obstacle) + ">")
	}
	if at.Empty() && entry.Readings == nil && entry.Lemma.Witnesses == nil {
		ed.insertOnce(lemma.To, spellNotes(entry.Notes, d.SpellingIn(ed.ParentAt(lemma.To))))
		return nil
	}
	sides := ed.sidesOf(lemma, entry)
	if ed.canSegment(lemma.Range(), entry) {
		ed.inserted.count--
		ed.segment(lemma.Range(), entry, &sides)
		return nil
	}
	stem := cmp.Or(entry.ID, "app"+strconv.Itoa(len(d.Apps)+ed.inserted.count)+ed.IDSuffix())
	links := draft.Attributes("from", ed.addAnchor(lemma.From, stem+"-from"), "to", ed.addAnchor(lemma.To, stem+"-to"))
	spell := func(name tei.Spelling) Content { return ed.spellEntry(entry, name, links, &sides) }
	parent := ed.ParentAt(lemma.To)
	if hasOnlyInline := len(ed.Entries) > 0 && len(ed.inserted.listed) == 0; hasOnlyInline && d.Model(parent).Admits(tei.AppName) {
		ed.insertOnce(lemma.To, spell(d.SpellingIn(parent)))
		return nil
	}
	return ed.list(lemma.From, spell)
}

func (ed *Editor) addAnchor(at ir.Anchor, stem string) (pointer string) {
	d, id := ed.Doc, ed.newID(stem)
	ed.insertOnce(at, Markup(d.SpellingIn(ed.ParentAt(at)).Leaf("anchor", xmlscan.FormatAttr(d.Dialect.ID, id))))
	return d.Dialect.Hash + id
}

// insertOnce adds markup that no second copy of the text round it has.
func (ed *Editor) insertOnce(at ir.Anchor, content Content) {
	ed.replacements = append(ed.replacements, replacement{span: xmlscan.At(at), content: content, once: true})
}

// list puts an entry among those that stand apart from the text, after the last one whose lemma does not begin later.
func (ed *Editor) list(from ir.Anchor, spell func(tei.Spelling) Content) error {
	d, listed := ed.Doc, ed.inserted.listed
	if len(listed) == 0 {
		return ed.addToNewList(spell)
	}
	later := sort.Search(len(listed), func(i int) bool { return listed[i].From > from })
	neighbour := listed[max(later-1, 0)].App
	for d.App(neighbour).Host != tei.None {
		neighbour = d.App(neighbour).Host
	}
	indent := d.SpaceBefore(d.El(neighbour).Start)
	at := d.El(neighbour).End
	if later == 0 {
		at = indent.Start
	}
	ed.insertOnce(at, append(Markup(d.Raw(indent)), spell(d.SpellingIn(d.Parent(neighbour)))...))
	return nil
}

func (ed *Editor) addToNewList(spell func(tei.Spelling) Content) error {
	d := ed.Doc
	text := d.Member(xmlscan.Root, tei.Text)
	if text == tei.None || d.El(text).SelfClosed() {
		return errors.New("the file has no <text> to hold a list of entries")
	}
	parent, at, names := text, d.SpaceBefore(d.El(text).InnerEnd).Start, []string{"back", "div", d.Dialect.List}
	if back := d.Member(text, tei.Back); back != tei.None && !d.El(back).SelfClosed() {
		parent, at, names = back, d.El(back).Inner, names[2:]
	}
	open, line, end := ed.nest(parent, names)
	open = strings.Replace(open, "div>", `div type="apparatus">`, 1)
	if ed.inserted.newList == nil {
		ed.inserted.newList = new(Content)
		ed.insertOnce(at, Content{markup(open), {later: ed.inserted.newList}, markup(end)})
	}
	*ed.inserted.newList = append(append(*ed.inserted.newList, markup(line)), spell(d.SpellingIn(parent).Inside())...)
	return nil
}

// sides says what white space the base text has round a new lemma.
type sides struct {
	quotation     Content
	before, after bool
	isAddition    bool
	isAhead       bool // it is an addition that goes with the word after it
	holdsSpace    bool // the lemma has taken in the space before it, which some reading lacks
}

// sidesOf also extends the lemma over the space before it, if a reading touches the word before that.
func (ed *Editor) sidesOf(lemma *ir.Entry, entry *draft.Entry) sides {
	s := sides{isAddition: lemma.Range().Empty()}
	s.isAhead = s.isAddition && !ed.Touches(lemma.From)[0]
	touches := slices.ContainsFunc(entry.Readings, func(r draft.Reading) bool { return r.Edge == draft.Touching })
	if space := ed.Doc.SpaceBefore(lemma.From); touches && !s.isAddition && !space.Empty() && !ed.spacedBefore(space.Start) {
		lemma.From, s.holdsSpace = space.Start, true
	}
	s.quotation, s.before, s.after = ed.quotation(lemma), ed.spacedBefore(lemma.From), ed.spacedAfter(lemma.To)
	return s
}

// pad gives the words of a reading the spaces that they need, and that the base text does not give them.
func (s *sides) pad(words string, r *draft.Reading) string {
	if s == nil || !slices.ContainsFunc(r.Words, draft.Word.IsText) {
		return words
	}
	standsApart := r.Edge == draft.Apart || r.Edge == draft.LikeLemma && (s.isAddition || s.holdsSpace)
	if standsApart && !s.before {
		words = " " + words
	}
	if s.isAhead && !s.after && r.Edge != draft.Touching {
		words += " "
	}
	return words
}

// spellEntry writes an app. Its sides are nil if its lemma has still to be found.
func (ed *Editor) spellEntry(entry *draft.Entry, name tei.Spelling, links string, s *sides) Content {
	id, inside := "", name.Inside()
	if entry.ID != "" {
		id = ed.newID(entry.ID)
	}
	start := markup(name.Open("app", draft.Attributes(ed.Doc.Dialect.ID, id, "type", entry.Type)+links))
	start.origin = entry.Origin
	content, lemma := Content{start}, &entry.Lemma
	attrs, words := ed.describeNew(lemma), Markup(draft.Spell(lemma.Words, inside))
	if s != nil {
		words = s.quotation
	} else {
		attrs += draft.Attributes("n", entry.Cited.Qualifier)
	}
	// An entry that points at the text needs a lem only to say who has it, unless the edition has one everywhere.
	if attrs != "" || s == nil && len(lemma.Words) > 0 || s != nil && (ed.hasLemmata || len(ed.Entries) == 0) {
		content = append(content, element(inside, "lem", attrs, words)...)
	}
	content = append(content, spellNotes(lemma.Notes, inside)...)
	for i := range entry.Readings {
		r := &entry.Readings[i]
		content = append(content, element(inside, "rdg", ed.describeNew(r), Markup(s.pad(ed.spellWords(r.Words, inside), r)))...)
		content = append(content, spellNotes(r.Notes, inside)...)
	}
	return slices.Concat(content, spellNotes(entry.Notes, inside), Markup(name.Close("app")))
}

// spellWords writes the words of a new reading, with the entries among them.
func (ed *Editor) spellWords(words []draft.Word, name tei.Spelling) string {
	var spelled strings.Builder
	write := func(local string, r *draft.Reading) {
		if attrs := ed.describeNew(r); len(r.Words) == 0 {
			spelled.WriteString(name.Leaf(local, attrs))
		} else {
			spelled.WriteString(name.Open(local, attrs) + ed.spellWords(r.Words, name) + name.Close(local))
		}
	}
	for {
		i := slices.IndexFunc(words, func(w draft.Word) bool { return w.Entry != nil })
		if i < 0 {
			return spelled.String() + draft.Spell(words, name)
		}
		entry, id := words[i].Entry, ""
		if entry.ID != "" {
			id = ed.newID(entry.ID)
		}
		spelled.WriteString(draft.Spell(words[:i], name) + name.Open("app", draft.Attributes(ed.Doc.Dialect.ID, id)))
		write("lem", &entry.Lemma)
		for k := range entry.Readings {
			write("rdg", &entry.Readings[k])
		}
		spelled.WriteString(name.Close("app"))
		words = words[i+1:]
	}
}

func element(name tei.Spelling, local, attrs string, content Content) Content {
	if len(content) == 0 {
		return Markup(name.Leaf(local, attrs))
	}
	return slices.Concat(Markup(name.Open(local, attrs)), content, Markup(name.Close(local)))
}

// describeNew spells the attributes of a new reading, and frees its witnesses from keeping their texts.
func (ed *Editor) describeNew(r *draft.Reading) string {
	var sigla []string
	for _, siglum := range r.Witnesses {
		spelling := ed.pointerTo(siglum)
		if w := ed.Doc.Witnesses().Lookup(siglum); w != nil {
			spelling = w.Spelling
		}
		sigla = append(sigla, spelling)
	}
	for _, w := range ed.Doc.Witnesses().Covered(tei.Sigla(strings.Join(sigla, " "))) {
		free(w, ed.Outcome.Freed)
	}
	for _, siglum := range r.Witnesses {
		manuscript, _ := ed.Doc.Witnesses().ManuscriptOf(siglum)
		free(manuscript, ed.Outcome.Freed)
	}
	sequence := ""
	if r.Sequence > 0 {
		sequence = strconv.Itoa(r.Sequence)
	}
	return draft.Attributes("wit", strings.Join(sigla, " "), "source", ed.authority(r.Authority), "type", r.Type, "varSeq", sequence)
}

func spellNotes(notes []draft.Remark, name tei.Spelling) (spelled Content) {
	for _, note := range notes {
		spelled = append(spelled, element(name, "note", draft.Attributes("type", note.Type), Markup(draft.Spell(note.Words, name)))...)
	}
	return spelled
}
