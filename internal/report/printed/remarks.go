package printed

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

func isRemark(d *tei.Document, n tei.Node) bool {
	return d.Tag(n) == tei.Note || d.Tag(n) == tei.WitDetail
}

// Note words a note or witDetail that is printed by itself. It is "" if there is nothing to say.
func (p *Edition) Note(n tei.Node) string {
	return p.inLanguageOf(n, join(p.sigla(p.subjectOf(n), nil), p.noteText(n)))
}

// remark words a note, witDetail or wit that stands in an entry.
func (p *Edition) remark(n tei.Node) string {
	return p.enclose(n, join(p.sigla(p.subjectOf(n), nil), p.noteText(n)))
}

// enclose puts a remark in parentheses, unless it has punctuation of its own.
func (p *Edition) enclose(n tei.Node, text string) string {
	if text != "" && !p.clings(n) && !strings.HasPrefix(p.Words(n), "(") {
		text = "(" + text + ")"
	}
	return p.inLanguageOf(n, text)
}

// clings reports whether a remark goes on from what stands before it, as ", which drops a word" does.
func (p *Edition) clings(n tei.Node) bool {
	words := p.Words(n)
	return words != "" && strings.ContainsAny(words[:1], ",;:.") && !strings.HasPrefix(words, "..")
}

func (p *Edition) inLanguageOf(n tei.Node, text string) string {
	if text == "" {
		return ""
	}
	start, end := p.markup.Tags(Remark, p.Language(n))
	return start + text + end
}

// subjectOf returns the witnesses that a witDetail is about.
func (p *Edition) subjectOf(n tei.Node) tei.Sigla {
	if p.doc.Tag(n) != tei.WitDetail {
		return ""
	}
	return tei.Sigla(p.doc.Value(n, "wit"))
}

// noteText words a witDetail that has no text by its type.
func (p *Edition) noteText(n tei.Node) string {
	if app := n + 1; p.opensWithLemma(n) {
		hidden := []tei.Span{p.doc.El(app).Span()}
		rest := p.quote(ir.Every, true, func(q *quoter) { q.walker.Content(n, hidden) })
		return join(p.quoteElement(p.doc.Lemma(app), false)+"]", rest)
	}
	if text := p.quoteElement(n, true); text != "" || p.doc.Tag(n) != tei.WitDetail {
		return text
	}
	switch kind := p.doc.Value(n, "type"); kind {
	case "ac", "correction-original":
		return "a.c."
	case "pc", "correction-altered":
		return "p.c."
	default:
		return p.markup.Escape(kind)
	}
}

// opensWithLemma reports whether a note is an entry in plain words, of which only the lemma is marked up.
func (p *Edition) opensWithLemma(n tei.Node) bool {
	d, app := p.doc, n+1
	return app < d.El(n).After && d.Tag(app) == tei.AppTag && d.SpaceAfter(d.El(n).Inner).End == d.El(app).Start &&
		d.Lemma(app) != tei.None && len(d.Readings(app, nil)) == 1
}

// witElement words one, unless its sigla are printed already as those of the reading.
func (p *Edition) witElement(wit, reading tei.Node) string {
	if p.doc.WitElement(reading) == wit && p.doc.WitElementSigla(reading) != "" {
		return ""
	}
	return p.remark(wit)
}

// commentary is what an entry says about one of its readings.
type commentary struct {
	details details // those that can stand right after a siglum of the reading
	lead    string  // a note that introduces it, such as "perhaps"
	remarks string  // each with the space before it, if it needs one
}

func (c *commentary) add(remark string, clings bool) {
	if remark != "" && !clings {
		c.remarks += " "
	}
	c.remarks += remark
}

// noCommentaries serves most entries, and is never changed.
var noCommentaries [64]commentary

// commentaries gathers an entry's notes and details under the reading that each is about. They go
// by the index of the reading, and the last is for the entry as a whole.
func (p *Edition) commentaries(e *Entry) []commentary {
	d, readings := p.doc, p.ed.Readings(e.Entry)
	remarks := append(p.lemmaNotes(e), p.ed.Remarks(e.Entry)...)
	if len(remarks) == 0 && len(readings) < len(noCommentaries) {
		return noCommentaries[:len(readings)+1]
	}
	all := make([]commentary, len(readings)+1)
	onlyNotes := len(readings) == 0 || len(readings) == 1 && readings[0].IsLemma() && !readings[0].Attributed
	for _, n := range remarks {
		i, reading := p.readingAbout(n)
		c, subject := &all[min(i, len(readings))], d.Witnesses().Named(p.subjectOf(n))
		switch {
		case d.Tag(n) == tei.Wit && reading != tei.None:
			c.add(p.witElement(n, reading), false)
		case i < len(readings) && d.Tag(n) == tei.Note && d.El(n).End <= d.El(reading).Start && !readings[i].IsLemma():
			c.lead = join(c.lead, p.inLanguageOf(n, p.wrap(Italic, p.noteText(n))))
		case i < len(readings) && len(subject) == 1 && p.takesDetail(readings[i], subject[0]):
			if c.details == nil {
				c.details = details{}
			}
			c.details[subject[0]] = join(c.details[subject[0]], p.enclose(n, p.noteText(n)))
		case d.IsSilent(n) && onlyNotes && c.remarks == "":
			c.add(p.Note(n), false)
		case d.IsSilent(n):
			c.add(p.remark(n), p.clings(n))
		}
	}
	return all
}

// takesDetail reports whether a detail can follow a witness's siglum in a reading. A hand has to stand there itself.
func (p *Edition) takesDetail(r *ir.Reading, w *tei.WitnessInfo) bool {
	return r.Hand == "" && slices.Contains(p.doc.Witnesses().Named(r.Sigla), w)
}

// lemmaNotes returns the notes in a lem that are not printed as notes on the text.
func (p *Edition) lemmaNotes(e *Entry) (notes []tei.Node) {
	if e.Lemma == tei.None {
		return nil
	}
	for n := range p.doc.Children(e.Lemma) {
		if isRemark(p.doc, n) && !p.inText[n] {
			notes = append(notes, n)
		}
	}
	return notes
}

// readingAbout returns the reading that a remark points at, else the one that it follows or stands
// in. If there is none, the index is the number of readings.
func (p *Edition) readingAbout(remark tei.Node) (index int, reading tei.Node) {
	d := p.doc
	readings, target := d.Readings(d.Closest(remark, tei.AppTag), nil), d.Target(d.Value(remark, "target"))
	index, reading = len(readings), tei.None
	for i, r := range readings {
		if r.Node == target {
			return i, r.Node
		}
		if r.Node < remark {
			index, reading = i, r.Node
		}
	}
	return index, reading
}
