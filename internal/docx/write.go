package docx

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/flate"
	"fmt"
	"hash/crc32"
	"io"
	"strings"
	"unicode"

	"github.com/teiconv/teiconv/internal/parallel"
)

// Parts are the files of a Word document. Each function writes what stands inside the root element
// of one, with the prefixes w and r. They are called at the same time.
type Parts struct {
	Document, Footnotes, Styles, Settings, Header func(Out)
}

// HeaderID is the name by which a section refers to the header.
const HeaderID = "header"

const (
	declaration   = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas       = "http://schemas.openxmlformats.org/"
	relationTypes = schemas + "officeDocument/2006/relationships"
)

// Write writes a document. The same parts give the same bytes.
func Write(w io.Writer, parts Parts) error {
	var files []func() member
	var types, relations string
	for _, part := range []struct {
		name, root, kind string
		write            func(Out)
	}{
		{"document", "document", "document.main", parts.Document},
		{"footnotes", "footnotes", "footnotes", parts.Footnotes},
		{"styles", "styles", "styles", parts.Styles}, {"settings", "settings", "settings", parts.Settings},
		{HeaderID, "hdr", "header", parts.Header},
	} {
		types += fmt.Sprintf(`<Override PartName="/word/%s.xml" ContentType="application/`+
			`vnd.openxmlformats-officedocument.wordprocessingml.%s+xml"/>`, part.name, part.kind)
		if part.name != "document" {
			relations += relation(part.name, part.name, part.name+".xml")
		}
		files = append(files, pack("word/"+part.name+".xml", func(out Out) {
			fmt.Fprintf(out, `<w:%s xmlns:w="%swordprocessingml/2006/main" xmlns:r="%s">`,
				part.root, schemas, relationTypes)
			part.write(out)
			fmt.Fprintf(out, "</w:%s>", part.root)
		}))
	}
	list := func(name, root, schema, content string) func() member {
		return pack(name, func(out Out) {
			fmt.Fprintf(out, `<%s xmlns="%spackage/2006/%s">%s</%[1]s>`, root, schemas, schema, content)
		})
	}
	const rels = `<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`
	return store(zip.NewWriter(w), append([]func() member{
		list("[Content_Types].xml", "Types", "content-types", rels+types),
		list("_rels/.rels", "Relationships", "relationships", relation("main", "officeDocument", "word/document.xml")),
		list("word/_rels/document.xml.rels", "Relationships", "relationships", relations),
	}, files...))
}

func relation(id, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, relationTypes, kind, target)
}

// member is a file of the archive that has been compressed already.
type member struct {
	zip.FileHeader
	data bytes.Buffer
}

// Write counts what goes into the file.
func (p *member) Write(plain []byte) (int, error) {
	p.CRC32 = crc32.Update(p.CRC32, crc32.IEEETable, plain)
	p.UncompressedSize64 += uint64(len(plain))
	return len(plain), nil
}

// pack begins to write and compress a file.
func pack(name string, write func(Out)) (wait func() member) {
	const version, firstDayOf1980 = 20, 1<<5 | 1
	return parallel.Start(func() (p member) {
		//nolint:staticcheck // CreateRaw takes the date from no other field
		p.FileHeader = zip.FileHeader{
			Name: name, Method: zip.Deflate, ReaderVersion: version, ModifiedDate: firstDayOf1980,
		}
		deflater, _ := flate.NewWriter(&p.data, flate.BestSpeed)
		out := Out{bufio.NewWriterSize(io.MultiWriter(&p, deflater), 1<<16)}
		out.Raw(declaration)
		write(out)
		_, _ = out.Flush(), deflater.Close()
		p.CompressedSize64 = uint64(p.data.Len())
		return p
	})
}

func store(archive *zip.Writer, files []func() member) error {
	for _, wait := range files {
		file := wait()
		out, err := archive.CreateRaw(&file.FileHeader)
		if err != nil {
			return err
		}
		if _, err := file.data.WriteTo(out); err != nil {
			return err
		}
	}
	return archive.Close()
}

// Out takes the XML of a part. It goes to memory, so writing cannot fail.
type Out struct{ *bufio.Writer }

// Raw writes markup as it is.
func (out Out) Raw(xml ...string) {
	for _, piece := range xml {
		_, _ = out.WriteString(piece)
	}
}

// Escape writes words so that they stay text. What XML cannot hold becomes the replacement character.
func (out Out) Escape(text string) {
	for {
		plain := 0
		for plain < len(text) && !mayNeedEscape[text[plain]] {
			plain++
		}
		if out.Raw(text[:plain]); plain == len(text) {
			return
		}
		size := 1
		switch text = text[plain:]; {
		case text[0] == '&':
			out.Raw("&amp;")
		case text[0] == '<':
			out.Raw("&lt;")
		case text[0] == '>':
			out.Raw("&gt;")
		case text[0] == '"':
			out.Raw("&quot;")
		case text[0] < ' ':
			out.Raw(string(unicode.ReplacementChar))
		case strings.HasPrefix(text, "\uFFFE"), strings.HasPrefix(text, "\uFFFF"):
			size, _ = out.WriteRune(unicode.ReplacementChar)
		default:
			out.Raw(text[:1])
		}
		text = text[size:]
	}
}

var mayNeedEscape = func() (table [256]bool) {
	for c := range table {
		table[c] = c < ' ' || strings.IndexByte("&<>\"\xEF", byte(c)) >= 0
	}
	return table
}()
