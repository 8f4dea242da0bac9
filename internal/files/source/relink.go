package source

import (
	"cmp"
	"net/url"
	"path"
	"path/filepath"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// rewritePointers offers each word with a "#" in an attribute, and the whole of an entry's from
// and to, which are its links.
func rewritePointers(d *tei.Document, within tei.Span, rewrite func(pointer string, isLink bool) string) (edits []edit) {
	for n, end := d.NodeFrom(within.Start), d.NodeFrom(within.End); n < end; n++ {
		for a := range d.Attrs(n) {
			raw := d.Raw(a.Value)
			value := raw
			if d.Tag(n) == tei.AppTag && (a.Name == "from" || a.Name == "to") {
				value = rewrite(raw, true)
			} else if strings.Contains(raw, "#") && !strings.HasPrefix(a.Name, "xmlns") {
				value = rewriteWords(raw, rewrite)
			}
			if value != raw {
				edits = append(edits, edit{a.Value, markup(value)})
			}
		}
	}
	return edits
}

func rewriteWords(value string, rewrite func(string, bool) string) string {
	var out strings.Builder
	for word := range strings.FieldsSeq(value) {
		space, rest, _ := strings.Cut(value, word)
		if value = rest; strings.Contains(word, "#") {
			word = rewrite(word, false)
		}
		out.WriteString(space + word)
	}
	return out.String() + value
}

// side is the text or the apparatus file, once they are apart.
type side struct {
	*tei.Document
	path   string
	before *tei.Document // as it was read; nil for a new file
}

// relink mends the pointers that now lead from one of the two files to the other, or no longer do.
func (s *Source) relink(rest string, out output) (string, output, error) {
	main := side{path: cmp.Or(s.opts.Output, s.files[0].path), before: s.Doc}
	other := side{path: out.file.path}
	scanned, err := out.scan()
	if err != nil {
		return "", out, err
	}
	other.Document = s.open(scanned, tei.NoMethod)
	if main.Document, err = s.Reopen(rest, tei.NoMethod); err != nil {
		return "", out, err
	}
	if a := s.apparatus; a != nil {
		main.before, other.before = a.text, a.tei
		if main.Document, err = s.withWitnesses(main, other.Document); err != nil {
			return "", out, err
		}
	}
	textName := reference(other.path, main.path)
	switch a := s.apparatus; {
	case a != nil && s.opts.ApparatusOut == "" && a.textName != filepath.Base(s.files[0].path):
		textName = escapePath(a.textName)
	case a != nil && s.opts.ApparatusOut == "":
		textName = reference(other.path, s.files[0].path)
	case main.path == standardInput && other.Census()[tei.DEP] > 0:
		return "", out, unwritable(out.file.path, "the pointers need the name of the text's file; give it with -o")
	}
	out.src = other.relinked(main, textName, true)
	return main.relinked(other, reference(main.path, other.path), false), out, nil
}

// relinked returns the source of one side, where name is what it calls the other.
func (own side) relinked(other side, name string, isApparatus bool) string {
	broken := own.brokenBefore()
	edits := rewritePointers(own.Document, own.All(), func(pointer string, isLink bool) string {
		if file, id, ok := cutFile(pointer); ok {
			if file == filepath.Base(other.path) && own.ByID(id) != tei.None && other.ByID(id) == tei.None {
				return "#" + id
			}
			return pointer
		}
		id, hashed := strings.CutPrefix(pointer, "#")
		elsewhere := own.ByID(id) == tei.None && other.ByID(id) != tei.None || isLink && isApparatus && tei.IsScheme(id)
		if elsewhere && (hashed || isLink) && !broken[pointer] {
			return name + "#" + id
		}
		return pointer
	})
	return markup(own.Src).edited(edits...).src
}

// brokenBefore finds the pointers that led out of the file without naming another already when it
// was read. They are the editor's, and stay.
func (own side) brokenBefore() map[string]bool {
	broken := map[string]bool{}
	if own.before != nil {
		rewritePointers(own.before, own.before.All(), func(pointer string, _ bool) string {
			broken[pointer] = own.before.Target(pointer) == tei.None
			return pointer
		})
	}
	return broken
}

// cutFile returns the last name of the file that a pointer leads into, if it names one.
func cutFile(pointer string) (name, fragment string, ok bool) {
	name, fragment, ok = strings.Cut(pointer, "#")
	if !ok || name == "" || tei.IsScheme(name) {
		return "", "", false
	}
	return path.Base(unescapePath(name)), fragment, true
}

// reference spells the way from one file to another, for a pointer.
func reference(from, to string) string { return escapePath(relative(from, to)) }

func escapePath(name string) string {
	steps := strings.Split(name, "/")
	for i, step := range steps {
		steps[i] = strings.NewReplacer("&", "%26", ":", "%3A").Replace(url.PathEscape(step))
	}
	return strings.Join(steps, "/")
}

func unescapePath(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		return unescaped
	}
	return name
}
