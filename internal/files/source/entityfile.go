package source

import (
	"cmp"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/entity"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Before XInclude, an edition kept its chapters and its witness list in entity files. Those that hold
// markup are followed like inclusions.

const frameStart, frameEnd = "<seg>", "</seg>"

func (s *Source) followsEntities() bool { return s.opts.XInclude && !s.ReadOnly }

// unframed returns a text of f as it is to stand on disk.
func (f *file) unframed(src string) string {
	if f.document == nil {
		return src
	}
	return f.head + strings.TrimSuffix(strings.TrimPrefix(src, frameStart), frameEnd)
}

// entityReferences returns the references within a span to entity files with markup.
func (f *file) entityReferences(within xmlscan.Span) (found []xmlscan.Span) {
	usesFiles := false
	for name := range f.doc.EntityUses {
		usesFiles = usesFiles || f.entities.File(name) != ""
	}
	root := f.doc.El(xmlscan.Root).Span()
	for c := f.doc.Walk(xmlscan.Span{Start: max(within.Start, root.Start), End: min(within.End, root.End)}, nil); usesFiles && c.Next(); {
		if c.Kind == xmlscan.Reference && f.entityFile(c.Span) != "" {
			found = append(found, c.Span)
		}
	}
	return found
}

func (f *file) entityFile(reference xmlscan.Span) (path string) {
	return f.entities.File(strings.Trim(f.doc.Raw(reference), "&;"))
}

// entityTarget reads the file that a reference in host stands for.
func (s *Source) entityTarget(host *file, reference xmlscan.Span) (inclusion, error) {
	path := host.entityFile(reference)
	name, err := s.guard.Check(path)
	if err != nil {
		return inclusion{}, unreadable(path, err)
	}
	f := s.byName[name]
	if f == nil {
		if f, err = s.addEntityFile(host, path, name); err != nil {
			return inclusion{}, err
		}
		s.byName[name] = f
	}
	if f.document == nil {
		return inclusion{part: f.root()}, nil
	}
	return inclusion{part: part{f, f.doc.El(xmlscan.Root).Content()}}, nil
}

func (s *Source) addEntityFile(host *file, path, trueName string) (*file, error) {
	data, err := ReadFile(trueName)
	if err != nil {
		return nil, err
	}
	known := len(s.warnings)
	f, err := s.decode(path, data, Included)
	if err != nil {
		return nil, err
	}
	body := entity.WithoutDeclaration(f.src)
	f.document, f.entities = cmp.Or(host.document, host), host.entities
	f.head, f.src = strings.TrimSuffix(f.src, body), frameStart+body+frameEnd
	for i := known; i < len(s.warnings); i++ {
		s.warnings[i].At += xmlscan.Offset(len(frameStart) - len(f.head))
	}
	if f.doc, err = xmlscan.Scan(f.src); err != nil {
		return nil, s.explain(f, err)
	}
	s.register(f)
	s.useEntities(f, nil)
	return f, nil
}
