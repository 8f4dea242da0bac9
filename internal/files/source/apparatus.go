package source

import (
	"fmt"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// apparatus is a file of entries that point into the text. It enters the working text in one of
// two ways. One that is no more than a list, as --apparatus-out writes it, goes back where a
// conversion puts its list, so that the way back is exact. Any other stands in a standOff.
type apparatus struct {
	*file
	tei      *tei.Document
	text     *tei.Document // the working text without it
	list     tei.Node      // the div that went into back, or None
	hadBack  bool
	textName string // by which its pointers call the text
}

const standOffID = "teiconv.apparatus"

func (s *Source) addApparatus() error {
	if sameFile(s.opts.Apparatus, s.files[0].path) {
		return diag.FileFailure(s.opts.Apparatus, diag.Unreadable, "--apparatus names the text itself; leave the flag out")
	}
	data, err := ReadFile(s.opts.Apparatus)
	if err != nil {
		return err
	}
	s.guard = append(s.guard, filepath.Dir(s.opts.Apparatus))
	f, err := s.add(s.opts.Apparatus, data, Apparatus)
	if err != nil {
		return err
	}
	a := &apparatus{file: f, tei: s.open(f.doc, s.opts.Expected), text: s.Doc}
	s.apparatus = a
	if !s.opts.XInclude && s.files[0].includes(s.files[0].doc.All()) == nil {
		s.mentionInclusions(f)
	}
	s.mentionOwnText(a)
	s.nameText(a)
	if a.list = a.bareList(); a.list != tei.None {
		return s.adopt(s.withList(a))
	}
	assembled, err := s.withStandOff(a)
	if err != nil {
		return err
	}
	return s.adopt(assembled)
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// nameText copes with a text that was renamed or comes from a pipe: if all entries point into
// one file, and their ids are in the text, that file is the text.
func (s *Source) nameText(a *apparatus) {
	a.textName = filepath.Base(s.files[0].path)
	other, resolved, paths := "", 0, map[string]bool{}
	for _, app := range a.tei.Apps {
		from, _, _ := a.tei.Links(app.Node)
		name, fragment, ok := cutFile(from)
		if !ok {
			continue
		}
		file, _, _ := strings.Cut(from, "#")
		file = path.Clean(unescapePath(file))
		isOwn := slices.Contains(s.names, name) && (file == name || s.reaches(file))
		if isOwn || other != "" && name != other {
			return
		}
		paths[file] = true
		if other = name; tei.IsScheme(fragment) || a.text.ByID(fragment) != tei.None {
			resolved++
		}
	}
	if resolved == 0 {
		return
	}
	if a.textName != standardInput {
		s.warn(a.file, a.doc.El(a.tei.Apps[0].Node).Start, diag.OtherText,
			fmt.Sprintf("the entries point into %q, which is taken to be %s; correct the pointers if the file was renamed", slices.Min(slices.Collect(maps.Keys(paths))), a.textName))
	}
	a.textName, s.names, s.renamed = other, append(s.names, other), paths
}

// withStandOff puts the parts of the file that matter at the end of the root element.
func (s *Source) withStandOff(a *apparatus) (text, error) {
	root := s.Doc.El(xmlscan.Root)
	if root.SelfClosed() {
		return text{}, s.files[0].fault(root.Start, diag.Unreadable, "the file has no text for an apparatus to point into")
	}
	spelling := s.Doc.SpellingIn(xmlscan.Root)
	w := assembler{Source: s, targets: map[part]inclusion{}}
	w.write(markup(spelling.Open("standOff", xmlscan.FormatAttr(s.Doc.Dialect.ID, standOffID))))
	for _, span := range a.parts() {
		if err := w.wrap(inclusion{part: part{a.file, span}, include: part{a.file, xmlscan.At(span.Start)}}); err != nil {
			return text{}, err
		}
	}
	w.write(markup(spelling.Close("standOff")))
	return s.text.edited(edit{xmlscan.At(root.InnerEnd), join(w.pieces...)}), nil
}

// parts leaves out the file's TEI, text and body, lest it be taken for a second text.
func (a *apparatus) parts() (spans []tei.Span) {
	d := a.tei
	if d.Tag(xmlscan.Root) != tei.TEI {
		return []tei.Span{a.root().span}
	}
	for n := xmlscan.Root; int(n) < len(d.Elements); n++ {
		switch d.Local(n) {
		case "listWit", "witList", "listApp":
			spans = append(spans, d.El(n).Span())
		case "front", "body", "back", "standOff":
			spans = append(spans, d.El(n).Content())
		default:
			continue
		}
		n = d.El(n).After - 1
	}
	return slices.DeleteFunc(spans, tei.Span.Empty)
}
