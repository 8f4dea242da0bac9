package pointers

import (
	"strings"

	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// forHint puts a colon after the scheme, so that a search for a pointer finds only those in use.
func forHint(pointer string) string { return strings.Replace(pointer, "(", ":(", 1) }

func fromHint(value string) string { return strings.Replace(value, ":(", "(", 1) }

func earlierSpellings(d *tei.Document, method tei.Method) map[string]string {
	spellings := map[string]string{}
	for _, h := range hint.Find(d.Document) {
		if old, ok := h.Fields.Get(hint.Pointer); ok && h.Method == method.String() {
			spellings[fromHint(h.Fields.Value(hint.Now))] = fromHint(old)
		}
	}
	return spellings
}

// record notes what the way back must know: the old spelling, or that it must leave the pointer alone.
func (m *mender) record(old, now string, sound bool) {
	if _, known := m.olds[now]; known {
		return
	}
	m.olds[now] = old
	_, was := m.before.resolve(old)
	_, is := m.after.resolve(now)
	if gainsMeaning := was != nil && is == nil; now != old || !sound || gainsMeaning {
		m.noted = append(m.noted, now)
	}
}

// hints puts them after the hint about the file.
func (m *mender) hints(from tei.Method) []splice.Edit {
	var text strings.Builder
	for _, now := range m.noted {
		fields := hint.Fields{{Key: hint.Pointer, Value: forHint(m.olds[now])}, {Key: hint.Now, Value: forHint(now)}}
		text.WriteString(hint.Format(from.String(), fields...))
	}
	if text.Len() == 0 {
		return nil
	}
	for _, h := range hint.Find(m.after.doc.Document) {
		if h.Method == from.String() && h.AboutFile(m.after.doc.Document) {
			return []splice.Edit{{Span: xmlscan.At(h.Span.End), Text: text.String()}}
		}
	}
	return nil
}
