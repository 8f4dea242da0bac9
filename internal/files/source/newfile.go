package source

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// newApparatusFile makes a TEI file round the lists that stood in host. It is spelled like the
// main file, and repeats the witness list, so that the sigla in it mean something by themselves.
func (s *Source) newApparatusFile(d *tei.Document, host tei.Node, lists string) string {
	spelling, newline := d.SpellingIn(host), newlineOf(d.Src)
	element := func(name string, content ...string) string {
		return spelling.Open(name, "") + strings.Join(content, "") + spelling.Close(name)
	}
	line := func(depth int) string { return newline + strings.Repeat("  ", depth) }
	name := escape(filepath.Base(cmp.Or(s.opts.Output, s.files[0].path)))
	root, source := "TEI.2", element("p", "The witnesses are described in "+name+".")
	if d.Dialect.Modelled {
		root, source = "TEI", cmp.Or(witnessLists(d), source)
	}
	root = spelling.Name(root)
	header := element("teiHeader", line(2), element("fileDesc",
		line(3), element("titleStmt", element("title", "Apparatus to "+name)),
		line(3), element("publicationStmt", element("p", "Published with "+name+".")),
		line(3), element("sourceDesc", source), line(2)), line(1))
	return prologFor(d, root, newline) + "<" + root + declarations(d.Scope(host)) + ">" + line(1) + header +
		line(1) + element("text", line(2), element("body", lists, line(2)), line(1)) + newline + "</" + root + ">" + newline
}

func newlineOf(src string) string {
	switch i := strings.IndexAny(src, "\r\n"); {
	case i < 0 || src[i] == '\n':
		return "\n"
	case strings.HasPrefix(src[i:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}

// prologFor repeats what the entries rely on: the main file's encoding and its entities.
func prologFor(d *tei.Document, root, newline string) string {
	prolog := ""
	rest, marked := strings.CutPrefix(d.Src, "\uFEFF")
	if marked {
		prolog = "\uFEFF"
	}
	if rest = strings.TrimLeft(rest, xmlscan.Spaces); strings.HasPrefix(rest, "<?xml") && xmlscan.IsSpace(rest[len("<?xml")]) {
		declaration, _, _ := strings.Cut(rest, "?>")
		prolog += declaration + "?>" + newline
	}
	if !d.Doctype.Empty() && len(d.EntityUses) > 0 {
		prolog += strings.Replace(d.Raw(d.Doctype), d.NameOf(xmlscan.Root).Written, root, 1) + newline
	}
	return prolog
}

// witnessLists leaves out the lists that hold entries or other files, which must not be repeated.
func witnessLists(d *tei.Document) string {
	var lists strings.Builder
	for _, n := range d.Find(xmlscan.Root, tei.ListWit) {
		if d.Closest(d.Parent(n), tei.ListWit, tei.AppTag, tei.ListApp) == tei.None && d.Find(n, tei.Included) == nil && d.Find(n, tei.AppTag) == nil {
			lists.WriteString(d.Raw(d.El(n).Span()))
		}
	}
	return lists.String()
}
