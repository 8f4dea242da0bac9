// Package docx reads and writes the container of a Word file.
package docx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// MostUnpacked is the size limit of one part of a Word file. A small archive can unpack to any size.
const MostUnpacked = 128 << 20

// ErrTooLarge says that a part is past that limit.
var ErrTooLarge = fmt.Errorf("it unpacks to more than the limit of %d MiB", MostUnpacked>>20)

// Contents is the text of a Word file, with its tracked changes accepted.
type Contents struct {
	Paragraphs []Passage
	Notes      map[string][]Passage // the footnotes and endnotes, by what Stretch.Note calls them
}

// Passage is a paragraph, or a row of a table with a tab after each cell.
type Passage struct {
	Style     string // its name, in small letters
	Stretches []Stretch
}

// Stretch is some letters that are set alike, or the mark of a note, or an end of a bookmark.
type Stretch struct {
	Text           string
	Style          string // the name of its character style, in small letters
	Italic, Raised bool
	Note, Bookmark string
}

// Read unpacks a Word file.
func Read(data []byte) (*Contents, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errors.New("the Word file is damaged or cut short; open it in Word and save it again")
	}
	parts := map[string]*zip.File{}
	for _, f := range archive.File {
		// Word's web version calls the text document2.xml.
		if folder, name := path.Split(strings.ToLower(f.Name)); folder == "word/" {
			parts[strings.TrimRight(strings.TrimSuffix(name, ".xml"), "0123456789")] = f
		}
	}
	if parts["document"] == nil {
		return nil, errors.New("this is not a Word file; save a document as .docx, and a spreadsheet as CSV")
	}
	r := reader{looks: looks{}, bookmarks: map[string]string{}, contents: Contents{Notes: map[string][]Passage{}}}
	for _, name := range []string{"styles", "document", "footnotes", "endnotes"} {
		if err := r.readPart(parts[name]); err != nil {
			return nil, fmt.Errorf("%s in the Word file: %w", parts[name].Name, err)
		}
	}
	return &r.contents, nil
}

type reader struct {
	contents  Contents
	looks     looks
	bookmarks map[string]string // their names, by id
	decoder   *xml.Decoder

	note    string // that is being read
	passage Passage
	run     look
	rows    int  // of tables, that are open
	runsOn  bool // the end of this paragraph has been deleted
}

func (r *reader) readPart(f *zip.File) error {
	if f == nil {
		return nil
	}
	if f.UncompressedSize64 > MostUnpacked { // package zip gives no more than the archive declares
		return ErrTooLarge
	}
	part, err := f.Open()
	if err != nil {
		return err
	}
	defer func() { _ = part.Close() }() // nothing was written
	for r.decoder = xml.NewDecoder(part); err == nil; {
		var token xml.Token
		switch token, err = r.decoder.Token(); t := token.(type) {
		case xml.StartElement:
			err = r.start(t)
		case xml.EndElement:
			r.end(t.Name.Local)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

var characters = map[string]string{"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "sym": "\uFFFD"}

func (r *reader) start(e xml.StartElement) (err error) {
	switch name := e.Name.Local; name {
	case "del", "moveFrom", "Fallback", "txbxContent", "rt", "latentStyles", "docDefaults":
		return r.decoder.Skip()
	case "style":
		return r.looks.read(r.decoder, e)
	case "footnote", "endnote":
		r.note = name + attribute(e, "id")
	case "footnoteReference", "endnoteReference":
		note := strings.TrimSuffix(name, "Reference") + attribute(e, "id")
		r.passage.Stretches = append(r.passage.Stretches, Stretch{Note: note})
		r.run.Hidden = &setting{} // what follows in the run is a mark of the editor's own, such as *
	case "bookmarkStart", "bookmarkEnd":
		id := attribute(e, "id")
		r.bookmarks[id] = cmp.Or(attribute(e, "name"), r.bookmarks[id])
		r.passage.Stretches = append(r.passage.Stretches, Stretch{Bookmark: r.bookmarks[id]})
	case "tr":
		r.rows++
	case "pPr":
		var p struct {
			Style   setting  `xml:"pStyle"`
			Deleted *setting `xml:"rPr>del"`
		}
		err = r.decoder.DecodeElement(&p, &e)
		r.passage.Style, r.runsOn = p.Style.Value, p.Deleted != nil
	case "r":
		r.run = look{}
	case "rPr":
		err = r.decoder.DecodeElement(&r.run, &e)
	case "t":
		var text string
		err = r.decoder.DecodeElement(&text, &e)
		r.add(text)
	default:
		r.add(characters[name])
	}
	return err
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (r *reader) add(text string) {
	if text == "" {
		return
	}
	if s, hidden := r.looks.stretch(r.passage.Style, r.run); !hidden {
		s.Text = text
		r.passage.Stretches = append(r.passage.Stretches, s)
	}
}

func (r *reader) end(name string) {
	switch {
	case name == "tc":
		r.passage.Stretches = append(r.passage.Stretches, Stretch{Text: "\t"})
	case name == "p" && r.rows > 0:
		r.passage.Stretches = append(r.passage.Stretches, Stretch{Text: " "})
	case name == "p" && r.runsOn:
		r.runsOn = false
	case name == "p", name == "tr":
		if name == "tr" {
			r.rows--
		}
		r.passage.Style = r.looks[r.passage.Style].Name.Value
		if r.note == "" {
			r.contents.Paragraphs = append(r.contents.Paragraphs, r.passage)
		} else {
			r.contents.Notes[r.note] = append(r.contents.Notes[r.note], r.passage)
		}
		r.passage = Passage{}
	}
}
