package collate

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/words"
	"github.com/teiconv/teiconv/ir"
)

// File is a transcription, or an edition that stands for all its witnesses.
type File struct {
	Siglum tei.Siglum // if it is empty, the name in Path
	Path   string
	Data   []byte
}

// witness is one that is to be collated.
type witness struct {
	siglum      tei.Siglum
	file        File
	number      int   // its place among the others
	last, first *text // after correction and, if that is another text, before it
	isDocument  bool  // the file is TEI, and has no other witness
	stanzas     []int // the lines after which a plain text has a blank one
}

// brokenWord is a word with a hyphen and a line end in it.
var brokenWord = regexp.MustCompile(`(\pL\pM*[-‐\x{AD}])[ \t]*\n[ \t]*(\p{Ll})`)

func (f File) fault(code diag.Code, format string, values ...any) error {
	return diag.FileFailure(f.Path, code, fmt.Sprintf(format, values...))
}

func (f File) isTEI() bool {
	head := bytes.ReplaceAll(f.Data[:min(len(f.Data), 256)], []byte{0}, nil)
	if mark := bytes.IndexByte(head, '<'); 0 <= mark && mark <= len("\uFEFF") {
		head = head[mark:]
	}
	opens := func(tag string) bool { return bytes.HasPrefix(bytes.TrimSpace(head), []byte(tag)) }
	isMarkup := slices.ContainsFunc([]string{"<?xml", "<TEI", "<tei", "<!DOCTYPE"}, opens)
	return isMarkup || strings.EqualFold(filepath.Ext(f.Path), ".xml")
}

func (c *Collation) read(f File) ([]*witness, error) {
	name := filepath.Base(f.Path)
	w := &witness{siglum: f.Siglum, file: f, isDocument: f.isTEI()}
	if w.siglum == "" {
		w.siglum = tei.Siglum(strings.TrimSuffix(name, filepath.Ext(name)))
	}
	if !w.isDocument {
		plain, warnings, err := source.PlainText(f.Path, f.Data)
		c.Warnings = append(c.Warnings, warnings...)
		if c.Overlook.Punctuation && !c.Verse && strings.ContainsAny(plain, "-‐\u00AD") {
			plain = brokenWord.ReplaceAllString(plain, "$1$2")
		}
		w.readPlain(plain, c.Verse)
		return []*witness{w}, err
	}
	s, err := source.Load(f.Path, f.Data, c.Source)
	if err != nil {
		return nil, err
	}
	c.Warnings = append(c.Warnings, s.Findings.Diagnostics(s.Place)...)
	ed := convert.Read(convert.Open(s), convert.Options{Part: c.partOf(s.Doc)})
	if len(s.Doc.Apps) == 0 {
		return []*witness{w.readStates(ed, ir.Stranger)}, nil
	}
	return c.readEdition(ed, w), nil
}

// partOf returns what is read of a transcription.
func (c *Collation) partOf(d *tei.Document) string {
	for _, name := range []string{c.Part, "body"} {
		if part, _ := d.FindPart(name); part != nil {
			return name
		}
	}
	return ""
}

// readEdition gives a witness for each manuscript. If there is only one, it takes a siglum that the file was given.
func (c *Collation) readEdition(ed *ir.Edition, whole *witness) (all []*witness) {
	whole.isDocument = false
	for _, w := range ed.Doc.Individuals() {
		if w.Manuscript == nil {
			ed.WarnOfDoubts(ir.Who{Witness: w})
			all = append(all, (&witness{siglum: w.Siglum, file: whole.file}).readStates(ed, w))
		}
	}
	if len(all) == 0 {
		all = append(all, whole.readStates(ed, nil))
	} else if len(all) == 1 && whole.file.Siglum != "" {
		all[0].siglum = whole.siglum
	}
	c.Warnings = append(c.Warnings, ed.Warnings()...)
	notes, conjectures := 0, 0
	for n := range tei.Node(len(ed.Doc.Elements)) {
		if ed.Doc.Tag(n) == tei.Note && ed.Doc.Closest(n, tei.Header) == tei.None {
			notes++
		}
	}
	for e := range ed.All() {
		for _, r := range ed.Readings(e) {
			if r.Sigla == "" && (r.Kind.Is(tei.Conjecture) || ed.Doc.Authority(r.Node) != "") {
				conjectures++
			}
		}
	}
	if notes+conjectures > 0 {
		const message = "only the witnesses of this edition are collated, without its %s and %s; --into would keep those"
		c.warn(whole.file, diag.LeftBehind, fmt.Sprintf(message,
			diag.Count(notes, "note"), diag.Count(conjectures, "conjecture")))
	}
	return all
}

func (w *witness) readStates(ed *ir.Edition, of *tei.WitnessInfo) *witness {
	w.last = readText(ed, ir.Who{Witness: of, State: ir.Last})
	if ed.HasStates() {
		if first := readText(ed, ir.Who{Witness: of, State: ir.First}); first.chars != w.last.chars {
			w.first = first
		}
	}
	return w
}

func (w *witness) readPlain(plain string, verse bool) {
	lines := strings.Split(strings.TrimSpace(plain), "\n")
	isBlank := func(line string) bool { return strings.TrimSpace(line) == "" }
	lineEnd := words.BlockEdge
	if !verse && slices.ContainsFunc(lines, isBlank) {
		lineEnd = words.Wrapped
	}
	all, count := words.Text{BlockEdge: '\n'}, 0
	for _, line := range lines {
		if isBlank(line) {
			w.stanzas = append(w.stanzas, count)
			all.Write(words.Token{Joint: words.BlockEdge})
		} else {
			count++
			all.Write(words.Token{Chars: line, Joint: lineEnd})
		}
	}
	w.last = &text{chars: string(all.Bytes)}
}

// blocks returns a witness's text as the structure of an edition.
func (w *witness) blocks(verse bool) (blocks []draft.Block) {
	for i, line := range strings.Split(w.last.chars, "\n") {
		if !verse {
			blocks = append(blocks, draft.Block{Kind: draft.Paragraph, Words: draftWords(line, draft.Lost)})
			continue
		}
		if _, ended := slices.BinarySearch(w.stanzas, i); ended || i == 0 {
			blocks = append(blocks, draft.Block{Kind: draft.Stanza})
		}
		stanza := &blocks[len(blocks)-1]
		own := draft.Block{Kind: draft.Line, Number: strconv.Itoa(i + 1), Words: draftWords(line, draft.Lost)}
		stanza.Blocks = append(stanza.Blocks, own)
	}
	return blocks
}

// draftWords leaves the spaces in the characters, and puts the marks in place of each sign of loss.
func draftWords(chars string, loss ...draft.WordKind) (all []draft.Word) {
	chars = strings.ReplaceAll(chars, "\n", " ")
	for _, sign := range lossSigns {
		chars = strings.ReplaceAll(chars, sign, ir.Gap)
	}
	for i, part := range strings.Split(chars, ir.Gap) {
		for k := 0; i > 0 && k < len(loss); k++ {
			all = append(all, draft.Word{Kind: loss[k], Joined: true})
		}
		if part != "" {
			all = append(all, draft.Word{Text: part, Joined: true})
		}
	}
	return all
}
