package source

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/access"
	"github.com/teiconv/teiconv/internal/xml/charset"
	"github.com/teiconv/teiconv/internal/xml/entity"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// resolveEntities reads no DTD for a file that uses no named entity.
func (s *Source) resolveEntities(f *file) error {
	if len(f.doc.EntityUses) == 0 {
		return nil
	}
	var fault *xmlscan.Error
	if f.entities, fault = entity.Resolve(f.doc, f.path, s.openEntityFile); fault != nil {
		return scanFault(fault, f.place)
	}
	s.useEntities(f, f.entities.Findings)
	return nil
}

// useEntities makes the entities that f uses known in the working text.
func (s *Source) useEntities(f *file, findings diag.List) {
	for _, finding := range slices.Concat(findings, f.entities.Report(f.doc, s.followsEntities())) {
		s.warnings = append(s.warnings, warning{f, finding})
	}
	if s.entities == nil {
		s.entities = map[string]string{}
	}
	for _, name := range slices.Sorted(maps.Keys(f.doc.EntityUses)) {
		if s.followsEntities() && f.entities.File(name) != "" {
			continue
		}
		own, declared := f.entities.Text[name]
		own = s.standIns.Shown.Show(own)
		if first, known := s.entities[name]; declared && !known {
			s.entities[name] = own
		} else if declared && own != first {
			s.warn(f, f.doc.EntityUses[name].First, diag.BadEntity,
				fmt.Sprintf("&%s; is read as %s, which another file declares for it; rename one of the two", name, diag.Quote(first)))
		}
	}
}

// EntityMarkup returns what a named entity stands for, if that holds elements and is wholly known.
func (s *Source) EntityMarkup(name string) (markup string, ok bool) {
	home := s.firstToUse(name)
	if home == nil || !home.entities.HasMarkup(name) {
		return "", false
	}
	markup, ok = home.entities.Spell(name)
	return s.standIns.Shown.Show(markup), ok
}

func (s *Source) firstToUse(entity string) *file {
	if i := slices.IndexFunc(s.files, func(f *file) bool { return f.uses(entity) }); i >= 0 {
		return s.files[i]
	}
	return nil
}

func (s *Source) openEntityFile(base, reference string) (text, path string, err error) {
	if path, err = access.Resolve(base, reference); err != nil {
		return "", "", err
	}
	name, err := s.guard.Check(path)
	if err != nil {
		return "", "", err
	}
	data, err := access.Read(name)
	if err != nil {
		return "", "", err
	}
	// The file is never written, so its stand-ins are of no use.
	var standIns charset.StandIns
	decoded, remark := standIns.Decode(data)
	if remark == nil {
		remark = standIns.Explain(decoded.UTF8, 0)
	}
	if remark != nil {
		return "", "", remark
	}
	return standIns.Shown.Show(decoded.UTF8), path, nil
}

// checkExpansion applies the limit to all files together.
func (s *Source) checkExpansion() error {
	var total int64
	for name, use := range s.Doc.EntityUses {
		total += int64(use.Count) * int64(len(s.entities[name]))
	}
	if total > entity.MaxExpansion {
		return diag.FileFailure(s.files[0].path, diag.Limit,
			fmt.Sprintf("the files' entities expand to more than the entity expansion limit of %d MiB", entity.MaxExpansion>>20))
	}
	return nil
}

func (f *file) uses(name string) bool { return f.doc.EntityUses[name].Count > 0 }

// settleEntities writes out the entities that came into f with an entry, and that f does not declare.
func (s *Source) settleEntities(f *file, doc *xmlscan.Document) (string, error) {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(doc.EntityUses)), f.uses)
	if len(names) == 0 {
		return doc.Src, nil
	}
	declaring, path := doc, f.path
	if f.document != nil {
		host := *f.document.doc
		host.EntityUses = doc.EntityUses
		declaring, path = &host, f.document.path
	}
	here, fault := entity.Resolve(declaring, path, s.openEntityFile)
	if fault != nil {
		return "", diag.FileFailure(f.path, diag.Limit, fault.Message)
	}
	var pairs []string
	for _, name := range names {
		spelled, err := s.spellEntity(name, here, f)
		if err != nil {
			return "", err
		}
		pairs = append(pairs, "&"+name+";", spelled)
	}
	replacer := strings.NewReplacer(pairs...)
	var edits []edit
	for c := doc.Walk(doc.El(xmlscan.Root).Span(), nil); c.Next(); {
		if raw := doc.Raw(c.Span); c.Kind != xmlscan.Aside && c.Kind != xmlscan.CData && strings.Contains(raw, "&") {
			edits = append(edits, edit{c.Span, markup(replacer.Replace(raw))})
		}
	}
	return markup(doc.Src).edited(edits...).src, nil
}

// spellEntity returns how a reference is to be written in f, which has the declarations in here.
func (s *Source) spellEntity(name string, here *entity.Table, f *file) (string, error) {
	reference := "&" + name + ";"
	user := s.firstToUse(name)
	if user == nil {
		return reference, nil
	}
	home := user.entities
	spelled, known := home.Spell(name)
	spelledHere, _ := here.Spell(name)
	neverDeclared := !home.HasDTD && !home.Declares(name)
	mayStand := here.Declares(name) || here.HasDTD || neverDeclared
	if spelledHere == spelled && mayStand {
		return reference, nil
	}
	if !known {
		return "", unwritable(f.path, fmt.Sprintf("%s would move here from %s, but is not declared in this file; declare it in both", reference, user.path))
	}
	return spelled, nil
}
