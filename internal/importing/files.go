package importing

import (
	"bytes"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/docx"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// contents is a file, unpacked or decoded.
type contents struct {
	word  *docx.Contents
	plain string
}

// refusals tell the files that cannot be read by their first bytes.
var refusals = map[string]string{
	"\xD0\xCF\x11\xE0": "this is an old .doc or .xls file, or has a password; save it as .docx or CSV",
	`{\rtf`:            "this is an RTF file; save it as .docx",
	"%PDF-":            "this is a PDF file; import the file that it was made from",
}

func (j *job) open(f File) (c contents, err error) {
	for start, message := range refusals {
		if bytes.HasPrefix(f.Data, []byte(start)) {
			return c, f.failure(diag.Unreadable, message)
		}
	}
	if !bytes.HasPrefix(f.Data, []byte("PK\x03\x04")) && !f.endsIn(".docx") {
		c.plain, err = j.book.decode(f)
		return c, err
	}
	if c.word, err = docx.Read(f.Data); errors.Is(err, docx.ErrTooLarge) {
		return c, f.failure(diag.Limit, err.Error())
	} else if err != nil {
		return c, f.failure(diag.Unreadable, err.Error())
	}
	return c, nil
}

func (b *book) decode(f File) (string, error) {
	decoded, warnings, err := source.PlainText(f.Name(), f.Data)
	b.warnings = append(b.warnings, warnings...)
	return decoded, err
}

func (f File) endsIn(endings ...string) bool {
	return slices.Contains(endings, strings.ToLower(filepath.Ext(f.Path)))
}

var (
	looksLikeXML   = regexp.MustCompile(`^(?:\x{FEFF}|\s)*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:TEI|teiCorpus)\b)`)
	looksLikeLaTeX = regexp.MustCompile(`\\(?:documentclass|beginnumbering|edtext|pstart)\b`)
)

// readFiles fills the book. The text comes first, since its words help to read the list.
func (j *job) readFiles() error {
	names := newSigla(j.Sigla)
	words, err := j.readText(names)
	if err != nil {
		return err
	}
	if j.grammar = newGrammar(names, words); j.Apparatus == nil {
		return nil
	}
	list, err := j.open(*j.Apparatus)
	if err != nil {
		return err
	}
	if isTable, err := j.readTable(list.plain); isTable {
		return err
	}
	j.book.readList(j.Apparatus.Name(), list.lines())
	return nil
}

// readText returns the words of the text.
func (j *job) readText(names *sigla) (words string, err error) {
	b := j.book
	if j.Text.endsIn(".xml", ".tei") || looksLikeXML.Match(j.Text.Data) {
		if j.tei, err = source.Load(j.Text.Path, j.Text.Data, source.Options{}); err != nil {
			return "", err
		}
		b.warnings = j.tei.Findings.Diagnostics(j.tei.Place)
		return j.tei.Doc.Flatten(j.tei.Doc.El(xmlscan.Root).Content(), nil).Text, nil
	}
	c, err := j.open(j.Text)
	switch {
	case err != nil:
	case c.word != nil:
		b.readWord(j.Text.Name(), c.word, names, j.Verse)
	case j.Text.endsIn(".tex", ".ltx") || looksLikeLaTeX.MatchString(c.plain):
		err = b.readLaTeX(j.Text, c.plain, names, j.Verse)
	default:
		b.readPlain(c.plain, j.Verse)
	}
	var macros []text
	for _, n := range b.notes {
		if n.aside == macroNote {
			macros = append(macros, n.body)
		}
	}
	return b.text.String() + " " + spaced(macros...).String(), err
}

// lines returns the paragraphs of a Word file, or the lines of any other.
func (c contents) lines() (all []text) {
	if c.word != nil {
		for _, p := range c.word.Paragraphs {
			all = append(all, wordText(false, p))
		}
		return all
	}
	for line := range strings.SplitSeq(c.plain, "\n") {
		all = append(all, plain(line))
	}
	return all
}
