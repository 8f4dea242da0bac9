package entity

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Report warns of the references in doc that hide something: it is the document that was resolved, or
// one of its entity files. With followFiles, what stands in such a file is not hidden.
// Of the header only witnesses and entries matter, since no conversion reads its words.
func (t *Table) Report(doc *xmlscan.Document, followFiles bool) (findings diag.List) {
	const most = 10
	var header xmlscan.Span
	if len(doc.Elements) > 1 && doc.NameOf(1).Local == "teiHeader" {
		header = doc.El(1).Span()
	}
	told := map[string]bool{"": true}
	for _, name := range inOrder(doc.EntityUses) {
		use, c := doc.EntityUses[name], t.contents[name]
		if c == nil || followFiles && t.File(name) != "" {
			continue
		}
		if code, message := t.hidden(name, use.Last >= header.End); code != "" {
			findings.Add(use.First, code, message)
		}
		if use.Last < header.End || told[c.unknown] {
			continue
		}
		if use.First < header.End {
			use.First = use.Last
		}
		if told[c.unknown] = true; len(told) <= most+1 {
			findings.Add(use.First, diag.UnknownEntity, t.undeclared(c.unknown))
		} else if len(told) == most+2 {
			findings.Add(use.First, diag.UnknownEntity, "more entities are not declared; they stay as written too")
		}
	}
	return findings
}

// hidden says what is missed by reading only the words of an entity.
func (t *Table) hidden(name string, inText bool) (code diag.Code, message string) {
	remedy := "expand it first (xmllint --noent)"
	if t.File(name) != "" {
		remedy = "pass --xinclude to read its file too"
	}
	switch holds := t.contents[name].holds; {
	case holds&entries != 0:
		return diag.EntryInEntity, "&" + name + "; holds entries, which are not converted; " + remedy
	case holds&witnesses != 0:
		return diag.NotIncluded, "&" + name + "; declares witnesses, which are not read; " + remedy
	case holds&blocks != 0 && inText:
		return diag.NotIncluded, "&" + name + "; holds lines or paragraphs, which are read as mere words; " + remedy
	}
	return "", ""
}

func (t *Table) undeclared(name string) string {
	message := "&" + name + "; is not declared, so it is matched and shown as written"
	if t.missing != "" {
		return message + "; " + t.missing
	}
	return message + "; declare it in the DOCTYPE"
}
