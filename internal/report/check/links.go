package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/text/lemma"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// readersFindings returns what the readers have found, without their talk of converting.
func readersFindings(ed *ir.Edition) diag.List {
	reword := strings.NewReplacer(
		", so the entry stays as it is", "",
		"the entry stays as it is until both are in one text", "put both in one text",
		"the entry stays as it is until from and to are put in order", "put from and to in order",
		"they stay separate entries", "make the same change in every piece, or remove their next and prev",
		", or pass --guess", "",
	)
	d, codes := ed.Doc, Codes()
	// The text may be in a file that has not been read.
	apart := lacksPart(d, xmlscan.Root) || d.Tag(xmlscan.Root) != tei.TEI && len(ed.Entries) == 0
	// In segmentation the outer entry rules by design, and location references cannot show that.
	wasSegmented := slices.Contains(hint.Route(d), tei.PSM)
	var found diag.List
	for _, f := range ed.Findings {
		switch app := d.NodeFrom(f.At); {
		case f.Code == diag.LemmaDisagrees, !slices.Contains(codes, f.Code):
		case f.Code == diag.HiddenReading && wasSegmented && d.App(app).Method == tei.LOC:
		case f.Code == diag.NoLocation && isRemark(d, app):
		case f.Code == diag.NoSuchLocation && apart, f.Code == diag.DanglingPointer && (apart || pointsAway(d, app)):
		default:
			found.Add(f.At, f.Code, reword.Replace(f.Message))
		}
	}
	return found
}

// isRemark reports whether an entry has no variant, and so needs no words to stand on.
func isRemark(d *tei.Document, app tei.Node) bool { return len(d.Find(app, tei.Rdg)) == 0 }

// pointsAway reports whether all of an entry's end-points are in another file.
func pointsAway(d *tei.Document, app tei.Node) bool {
	from, to, _ := d.Links(app)
	_, fromHere := d.Fragment(cmp.Or(from, to))
	_, toHere := d.Fragment(cmp.Or(to, from))
	return !fromHere && !toHere
}

func (c *checker) checkLemmata() {
	for _, e := range c.ed.Entries {
		if e.Agreement != lemma.Different || e.Supplied {
			continue
		}
		c.report(e.App, diag.LemmaDisagrees, fmt.Sprintf(
			"the lem reads %s but the text it points at reads %s; correct one of them, or move the end-points",
			c.quote(c.ed.LemmaOf(e)), c.ed.BaseText(e.Range()).Quote()))
	}
}

func (c *checker) checkIDs() {
	d := c.doc
	repeats := map[string][]tei.Node{}
	for _, row := range d.IDs {
		// In P5 a plain id is an attribute like any other.
		id, counts := d.ValueOf(row.Value), !row.Plain || d.Dialect.ID == "id"
		if counts && id != "" && d.ByID(id) != row.Node && !c.redeclares(row.Node, d.ByID(id)) {
			repeats[id] = append(repeats[id], row.Node)
		}
	}
	for id, nodes := range repeats {
		c.report(nodes[0], diag.RepeatedID, fmt.Sprintf(
			"id %s is already used in %s%s, and pointers reach only the first; give each element its own",
			diag.Quote(id), c.lineOf(d.ByID(id), nodes[0]), inAll(len(nodes)+1, "elements")))
	}
}

// redeclares reports whether a second file has its own copy of the header, as an apparatus file does.
func (c *checker) redeclares(n, first tei.Node) bool {
	d := c.doc
	return d.Closest(n, tei.Header, tei.ListWit) != tei.None && d.Closest(first, tei.Header, tei.ListWit) != tei.None &&
		c.ed.Place(d.El(n).Start).File != c.ed.Place(d.El(first).Start).File
}

// checkPointers follows the pointers in entries that the readers have no need to follow.
func (c *checker) checkPointers() {
	d := c.doc
	if d.Tag(xmlscan.Root) != tei.TEI || lacksPart(d, xmlscan.Root) {
		return // the target may be in another part of the edition
	}
	var dangling citations
	for n := range tei.Node(len(d.Elements)) {
		switch d.Tag(n) {
		case tei.AppTag:
			c.follow(&dangling, n, "next", "prev", "exclude")
			if d.App(n).Method == tei.PSM {
				c.follow(&dangling, n, "from", "to")
			}
		case tei.Lem, tei.Rdg, tei.RdgGrp:
			c.follow(&dangling, n, "require", "exclude", "copyOf", "sameAs")
		case tei.WitDetail:
			c.follow(&dangling, n, "target")
		case tei.Note:
			if parent := d.Tag(d.Parent(n)); parent == tei.AppTag || parent == tei.RdgGrp {
				c.follow(&dangling, n, "target")
			}
		default:
		}
	}
	for _, p := range dangling.all {
		c.report(p.first, diag.DanglingPointer, p.written+" cannot be followed"+inAll(p.count, "uses")+": no element has that id; mend the pointer")
	}
}

func (c *checker) follow(dangling *citations, n tei.Node, attrs ...string) {
	d := c.doc
	for a := range d.Attrs(n) {
		if !slices.Contains(attrs, a.Name) || tei.IsScheme(d.Raw(a.Value)) {
			continue
		}
		for pointer := range strings.FieldsSeq(d.ValueOf(a.Value)) {
			local := strings.HasPrefix(pointer, "#") || d.Dialect.Hash == "" && xmlscan.IsName(pointer)
			if local && d.Target(pointer) == tei.None {
				dangling.add(pointer, citation{a.Name + "=" + diag.Quote(pointer), n, 1})
			}
		}
	}
}
