// Package info describes an edition: its method, its witnesses and the size of its apparatus.
package info

import (
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// Summary is what is known about an edition. docs/checking.md explains each field.
type Summary struct {
	File             string    `json:"file"`
	Dialect          string    `json:"dialect"`
	Method           string    `json:"method"` // that most entries use, or "none"
	Location         string    `json:"location"`
	Declared         string    `json:"declared"` // the method in variantEncoding
	DeclaredLocation string    `json:"declared_location"`
	Methods          Methods   `json:"methods"`
	Entries          int       `json:"entries"` // the pieces of a split one count once
	Readings         int       `json:"readings"`
	Depth            int       `json:"depth"`    // 1 if no entry lies in another
	Overlaps         int       `json:"overlaps"` // entries that cross another
	Split            int       `json:"split"`
	Unplaced         int       `json:"unplaced"`
	Hints            int       `json:"hints"`
	Habit            string    `json:"habit"` // "positive" if the lemmata name their witnesses, else "negative"
	Witnesses        []Witness `json:"witnesses"`
}

// Methods counts the entries of each method.
type Methods struct {
	PSM int `json:"psm"`
	DEP int `json:"dep"`
	LOC int `json:"loc"`
}

// Witness is a witness or a group of them.
type Witness struct {
	Siglum    string   `json:"siglum"`
	Declared  bool     `json:"declared"`
	Groups    []string `json:"groups"`
	Members   []string `json:"members"`
	Citations int      `json:"citations"`         // readings that name it
	Variants  int      `json:"variants"`          // entries that cite it, its group or a hand against the base text
	Uncited   int      `json:"uncited"`           // entries that leave its reading unknown
	Printed   string   `json:"printed,omitempty"` // if that is not the siglum
	HandOf    string   `json:"hand_of,omitempty"`
}

// Describe counts what is in an edition.
func Describe(ed *ir.Edition) Summary {
	d := ed.Doc
	ed.Join(nil)
	method := d.MainMethod(tei.NoMethod)
	s := Summary{
		File: ed.Place(0).File, Dialect: d.Dialect.Name, Method: method.String(), Location: location(d, method),
		Unplaced: len(ed.Refused), Hints: len(hint.Find(d.Document)), Overlaps: overlaps(ed.Entries), Depth: depth(ed),
	}
	s.Declared, s.DeclaredLocation = declaration(d)
	if s.Habit = "negative"; ed.Habit().Positive {
		s.Habit = "positive"
	}
	s.count(ed)
	return s
}

func location(d *tei.Document, method tei.Method) string {
	var internal, external bool
	for _, app := range d.Apps {
		if app.Method == method && app.Host == tei.None {
			internal, external = internal || !app.External, external || app.External
		}
	}
	switch {
	case internal && external:
		return "mixed"
	case external:
		return "external"
	case internal:
		return "internal"
	}
	return "none"
}

// declaration gives a method that TEI does not know as it is written.
func declaration(d *tei.Document) (method, location string) {
	all := d.Find(xmlscan.Root, tei.VariantEncoding)
	if len(all) == 0 {
		return "none", "none"
	}
	method, location = d.Value(all[0], "method"), d.Value(all[0], "location")
	if known := tei.MethodNamed(method); known != tei.NoMethod || method == "" {
		method = known.String()
	}
	if location == "" {
		location = "none"
	}
	return method, location
}

// count goes through all entries, those in readings too, without the later pieces of split ones.
func (s *Summary) count(ed *ir.Edition) {
	d := ed.Doc
	later := map[tei.Node]bool{}
	for _, e := range ed.Entries {
		s.Split += min(len(e.Parts()), 1)
		for _, part := range e.Parts() {
			later[part.App] = true
		}
	}
	rows := s.listWitnesses(d)
	var byMethod [tei.LOC + 1]int
	var readings []tei.Attribution
	method := tei.NoMethod
	for _, app := range d.Apps {
		// An entry that travels inside a dep or loc entry counts with it.
		if !app.Embedded {
			method = app.Method
		}
		if later[app.Node] {
			continue
		}
		readings = d.Readings(app.Node, readings[:0])
		s.Entries, s.Readings = s.Entries+1, s.Readings+len(readings)
		byMethod[method]++
		for _, r := range readings {
			for _, w := range d.Witnesses().Named(r.Sigla) {
				rows[w].Citations++
			}
		}
	}
	columns := ir.NewColumns(ed, d.Individuals())
	for e := range ed.All() {
		if ed.SilenceAt(e).MayHide() {
			columns.Fill(e, ir.Usual)
			for i, v := range columns.Verdicts {
				if v.Uncited {
					rows[columns.Witnesses[i]].Uncited++
				}
			}
		}
		for _, vote := range ed.Roll(e, ir.Usual).Cited {
			if vote.Named != ir.Unnamed && vote.Standing == ir.HasReading {
				rows[vote.Witness].Variants++
			}
		}
	}
	s.Methods = Methods{byMethod[tei.PSM], byMethod[tei.DEP], byMethod[tei.LOC]}
}

func (s *Summary) listWitnesses(d *tei.Document) map[*tei.WitnessInfo]*Witness {
	all := d.Witnesses().All
	s.Witnesses = make([]Witness, len(all))
	rows := map[*tei.WitnessInfo]*Witness{}
	for i, w := range all {
		s.Witnesses[i] = Witness{Siglum: string(w.Siglum), Declared: w.Node != tei.None, Groups: sigla(w.Groups), Members: sigla(w.Members)}
		if w.Printed != string(w.Siglum) {
			s.Witnesses[i].Printed = w.Printed
		}
		if w.Manuscript != nil {
			s.Witnesses[i].HandOf = string(w.Manuscript.Siglum)
		}
		rows[w] = &s.Witnesses[i]
	}
	return rows
}

func sigla(witnesses []*tei.WitnessInfo) []string {
	all := make([]string, len(witnesses))
	for i, w := range witnesses {
		all[i] = string(w.Siglum)
	}
	return all
}
