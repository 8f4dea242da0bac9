package importing

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/locate"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir/edit"
)

// The types of the notes that import writes.
const (
	unreadNote = "unread"
	lemmaNote  = "lemma"
	commentary = "commentary"
	macroNote  = "macro"
	marginNote = "margin"
)

var sides = []action{before, reads, after}

// find gives every note its range and its words, as far as they can be found.
func (j *job) find(in convert.Input, ed *edit.Editor) error {
	var quotations []convert.Quotation
	for _, n := range j.book.notes {
		if n.sought {
			q := convert.Quotation{Words: n.lemma.words(italic), Mark: n.mark.End}
			q.Citation = *cmp.Or(n.cited, &q.Citation)
			quotations = append(quotations, q)
		}
	}
	found, err := convert.Find(in, ed.Doc, quotations, j.Guess)
	const fairSample = 10
	if j.Apparatus != nil && len(found) >= fairSample && 2*placed(found) < len(found) {
		// The list counts the lines of some printed page. Then a lemma that is in the line named is there by chance.
		for i := range quotations {
			quotations[i].Location = tei.Everywhere
		}
		if anywhere, _ := convert.Find(in, ed.Doc, quotations, j.Guess); placed(anywhere) > placed(found) {
			found = anywhere
			j.book.warn(diag.Place{File: j.Apparatus.Name()}, diag.NoSuchLocation,
				"most lemmata are not where the list says, so all are placed by their words and their order alone")
		}
	}
	if err != nil {
		return err
	}
	for _, n := range j.book.notes {
		joined := j.book.joined(n)
		if n.found.Span, n.found.DropLead, n.found.DropTrail = n.mark, joined[0], joined[1]; n.sought {
			n.found, found = found[0], found[1:]
		}
		if n.words = n.lemma; n.isFound() && (!n.sought || len(n.lemma) > 0) {
			n.words = plain(ed.BaseText(n.found.Span).Words())
		}
	}
	return nil
}

func placed(results []locate.Result) int {
	return len(slices.DeleteFunc(slices.Clone(results), func(r locate.Result) bool { return r.Span == tei.Span{} }))
}

func (n *note) isFound() bool { return n.found.Span != tei.Span{} }

// insert puts a note into the edition in the best form that is beyond doubt, and counts it.
func (j *job) insert(ed *edit.Editor, n *note) error {
	listed := n.cited != nil && !n.isFound()
	if !listed && !n.isFound() { // a footnote stays at its mark
		n.found.Span, n.words = n.mark, nil
		n.unread = cmp.Or(n.unread, refusal("%s is not the words before it, nor just once in its paragraph", n.lemma))
	}
	var entries map[action]*draft.Entry
	if n.aside == "" && n.unread == nil {
		entries, n.unread = j.entries(n)
	}
	if entries == nil || n.unread != nil || listed && (len(entries) > 1 || entries[reads] == nil) {
		side := reads
		if len(n.lemma) == 0 && !n.attached {
			side = after // a note on a whole line stands at its end
		}
		whole := draft.Remark{Type: cmp.Or(n.aside, unreadNote), Words: n.body.words(0)}
		entries = map[action]*draft.Entry{side: {Notes: []draft.Remark{whole}}}
	}
	j.count(n, listed)
	differs := n.lemmaDiffers()
	for _, side := range sides {
		e, at := entries[side], n.found.Span
		switch {
		case e == nil:
			continue
		case listed:
			e.Cited, e.Lemma.Words = n.cited, n.lemma.words(italic)
		case side == after:
			at = xmlscan.At(at.End)
		case side == before:
			at = xmlscan.At(at.Start)
		}
		if differs {
			e.Notes, differs = append(e.Notes, draft.Remark{Type: lemmaNote, Words: n.lemma.words(0)}), false
		}
		e.Origin = n.origin
		if err := ed.Insert(at, e); err != nil {
			return diag.Failure(n.origin, diag.NoRoom, n.origin.String()+": "+err.Error())
		}
	}
	return nil
}

// lemmaDiffers reports whether a \lemma has words that the text has not, and that would be lost.
func (n *note) lemmaDiffers() bool {
	own := table(map[string]bool{n.words.folded(): true})
	isNew := func(word string) bool { return !own[word] }
	isBeside := n.side != reads && n.from == n.to && n.unread == nil
	return n.attached && !isBeside && slices.ContainsFunc(sortedWords(n.lemma.without(raised)), isNew)
}

func (j *job) count(n *note, listed bool) {
	quoted := diag.Quote(n.body.String())
	switch {
	case listed:
		reason, _, _ := strings.Cut(n.found.Message, "; ") // its remedy is for XML
		if n.cited.Location == "" {
			reason = "it names no line"
		}
		j.result.Unplaced++
		j.book.warn(n.origin, cmp.Or(n.found.Code, diag.NoLocation), quoted+" stays in a list, because "+reason)
	case n.aside != "":
	case n.unread != nil:
		j.result.Unread++
		j.book.warn(n.origin, diag.UnreadEntry, quoted+" is kept as a note, because "+n.unread.Error())
	default:
		if j.result.Read++; n.found.Code == diag.GuessedLemma {
			j.book.warn(n.origin, n.found.Code, n.found.Message)
		}
	}
}

// readNote reads a note, and works out which words it is on.
func (j *job) readNote(n *note) {
	marked := j.book.text[n.from:n.to].trim()
	if n.lemma = n.lemma.without(command).trim(); n.aside == "" && n.variants == nil {
		n.unread = j.read(n, j.book.text)
	}
	switch {
	case len(marked) > 0 && n.aside == "":
		n.unread = cmp.Or(n.unread, j.book.fit(n))
	case len(marked) > 0, n.cited == nil && (len(n.lemma) == 0 || n.side != reads && j.book.adjoins(n)):
	case n.attached && n.side != reads:
		n.unread = cmp.Or(n.unread, errors.New("the word that it names does not stand beside it"))
	default:
		n.sought = true
	}
}
