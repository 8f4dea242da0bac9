package tei

import (
	"slices"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// disownOtherApps keeps XML that is no edition from being rewritten: <project><app name="x"/></project>.
// Without a TEI root or namespace, an app is an entry only in a document that has readings.
func (d *Document) disownOtherApps() {
	hasReadings := slices.ContainsFunc(d.kinds, func(k kind) bool { return k.tag == Lem || k.tag == Rdg })
	if root := d.Tag(xmlscan.Root); hasReadings || root == TEI || root == Text || root == ListApp {
		return
	}
	for i, name := range d.Names {
		if d.kinds[i].tag == AppTag && name.Space == "" {
			d.kinds[i] = kind{model: -1}
		}
	}
}

// ForeignEntries returns the entries and readings that are not read because they are in another namespace.
// The examples of a project's documentation are meant not to be.
func (d *Document) ForeignEntries() (found []Node) {
	const examples = "http://www.tei-c.org/ns/Examples"
	isReading := func(name xmlscan.Name) bool {
		return (name.Local == "lem" || name.Local == "rdg") && name.Space != examples
	}
	isForeign := func(name xmlscan.Name) bool {
		return (isReading(name) || name.Local == "app") && !d.Dialect.owns(name.Space)
	}
	if !slices.ContainsFunc(d.Names, isForeign) {
		return nil
	}
	for n := range Node(len(d.Elements)) {
		app := d.Parent(n)
		for app != None && d.NameOf(app).Local == "rdgGrp" {
			app = d.Parent(app)
		}
		if app == None || d.NameOf(app).Local != "app" || !isReading(*d.NameOf(n)) {
			continue
		}
		switch {
		case d.Tag(app) != AppTag:
			found = append(found, app)
		case isForeign(*d.NameOf(n)):
			found = append(found, n)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
