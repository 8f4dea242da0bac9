package loc

import (
	"github.com/teiconv/teiconv/internal/parallel"
	"github.com/teiconv/teiconv/internal/text/locate"
)

// ahead is the citations of the last entries of a long edition, which another core works out.
type ahead struct {
	lemmata   []span
	citations func() []locate.Citation
}

// citeAhead leaves the first third to the writer, which takes about as long to get through that.
// On the way back most entries get their old locations, so nothing is cited in advance.
func (l *linker) citeAhead() {
	const worthIt = 1000
	entries := l.ed.Entries
	if len(entries) < worthIt || l.task.Back {
		return
	}
	var lemmata []span
	for _, e := range entries[len(entries)/3:] {
		lemmata = append(lemmata, e.Range())
	}
	twin, gaps := l.ed.Doc.Twin(), l.ed.Gaps()
	l.ahead = ahead{lemmata, parallel.Start(func() []locate.Citation {
		text, citations := locate.NewText(twin, gaps), make([]locate.Citation, len(lemmata))
		for i, lemma := range lemmata {
			citations[i] = text.Cite(lemma, true)
		}
		return citations
	})}
}

func (l *linker) cite(entry int) locate.Citation {
	lemma := l.ed.Entries[entry].Range()
	if i := entry - (len(l.ed.Entries) - len(l.ahead.lemmata)); i >= 0 && l.ahead.lemmata[i] == lemma {
		return l.ahead.citations()[i]
	}
	return l.outline().Cite(lemma, true)
}
