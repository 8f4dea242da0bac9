package tei

import (
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// surveyor judges each entry by what it holds: files declare no method, or the wrong one.
type surveyor struct {
	*Document
	Context
	declared Method
	pointing int // entries that are dep beyond doubt
	withLoc  int // entries that have a loc, wherever they stand

	// The inline entries whose pointers lead nowhere, and those without pointers.
	dangling, located, plain, inNotes []*App
}

func (d *Document) survey(context Context) {
	count := 0
	for n := range Node(len(d.Elements)) {
		if d.Tag(n) == AppTag {
			count++
		}
	}
	d.Apps = make([]App, 0, count)
	s := surveyor{Document: d, Context: context, declared: d.DeclaredMethod(), plain: make([]*App, 0, count)}
	s.collect()
	s.settleDangling()
	s.settleInline()
	for n, method := range context.Settled {
		if d.Tag(n) == AppTag {
			d.App(n).Method = method
		}
	}
	d.markEmbedded()
	d.wording = Wording{} // its habits depend on the methods
}

// insists reports whether the user has said that the entries are in that method, whatever the evidence.
func (s *surveyor) insists(method Method) bool { return s.Insist && s.Expected == method }

func (s *surveyor) collect() {
	var hosts []Node
	apparatusEnd := Node(0)
	for n := range Node(len(s.Elements)) {
		if n >= apparatusEnd && s.IsApparatus(n) {
			apparatusEnd = s.El(n).After
		}
		if s.Tag(n) != AppTag {
			continue
		}
		for len(hosts) > 0 && !s.Holds(hosts[len(hosts)-1], n) {
			hosts = hosts[:len(hosts)-1]
		}
		app := App{Node: n, Host: None, External: n < apparatusEnd}
		if len(hosts) > 0 {
			app.Host = hosts[len(hosts)-1]
		}
		hosts = append(hosts, n)
		s.Apps = append(s.Apps, app)
		s.classify(&s.Apps[len(s.Apps)-1])
	}
}

// classify decides the entries that show their method by themselves, and sorts the others into their kinds.
func (s *surveyor) classify(app *App) {
	from, to, loc := s.Links(app.Node)
	if loc != "" {
		s.withLoc++
	}
	standsApart := app.External && app.Host == None
	hasPointer := isPointer(from) || isPointer(to)
	switch {
	case s.namesPlaceOnly(from, to) && (standsApart || s.gathered(app.Node)):
		app.Method, app.External = LOC, true
	case standsApart && hasPointer, s.resolves(from), s.resolves(to):
		app.Method = DEP
		app.External = app.External || s.gathered(app.Node)
		s.pointing++
	case standsApart && loc == "" && from+to != "":
		app.Method = DEP
	case standsApart, loc != "" && app.Host == None && s.gatheredInBack(app.Node):
		app.Method, app.External = LOC, true
	case hasPointer:
		app.Method = PSM
		s.dangling = append(s.dangling, app)
	default:
		app.Method = PSM
		s.sortInline(app, loc != "")
	}
}

// namesPlaceOnly reports whether from names the line of a location reference, not the start of a lemma.
func (s *surveyor) namesPlaceOnly(from, to string) bool {
	saysLoc := s.declared == LOC && s.Expected != DEP || s.insists(LOC)
	return saysLoc && from != "" && to == "" && !IsScheme(from) && s.Tag(s.Target(from)) != Anchor
}

// isPointer tells ids from the word numbers that some collations keep in from and to.
func isPointer(value string) bool {
	return strings.ContainsAny(value, "#(") || xmlscan.IsName(value)
}

func (s *surveyor) resolves(pointer string) bool {
	return pointer != "" && (IsScheme(pointer) || s.Target(pointer) != None)
}

// gathered reports whether an entry stands among other entries rather than among words.
func (s *surveyor) gathered(app Node) bool {
	parent := s.Parent(app)
	if s.Tag(parent) == Note || s.Tag(parent) == Lem || s.Tag(parent) == Rdg || parent == None {
		return false
	}
	from, to, _ := s.Links(app)
	target := max(s.Target(from), s.Target(to))
	if target != None && s.Holds(parent, target) {
		return false
	}
	back := s.Closest(parent, Back)
	if back != None && (target == None || !s.Holds(back, target)) {
		return true
	}
	return from != "" && s.Is(parent, Block) && s.Local(parent) != "l" && s.holdsOnlyApps(parent)
}

func (s *surveyor) gatheredInBack(app Node) bool {
	parent := s.Parent(app)
	if parent == None || s.Tag(parent) == Note || s.Closest(parent, Back) == None {
		return false
	}
	return s.holdsOnlyApps(parent)
}

// holdsOnlyApps looks at the first children alone, so that a long list is not read for each entry.
func (s *surveyor) holdsOnlyApps(parent Node) bool {
	const enough = 12
	c := s.Walk(s.El(parent).Content(), nil)
	for seen := 0; seen < enough && c.Next(); seen++ {
		switch {
		case s.Tag(c.Node) == AppTag, s.Tag(c.Node) == Note, s.Is(c.Node, Opener):
			c.Skip()
		case c.Node != None, !xmlscan.Blank(c.Chars()):
			return false
		}
	}
	return true
}

// settleDangling tells a broken dep entry from a psm entry that has leftover pointers.
func (s *surveyor) settleDangling() {
	if s.insists(PSM) {
		return
	}
	plain := len(s.plain) + len(s.located)
	saysDep := s.Expected == DEP || s.declared == DEP && s.Expected != PSM
	saysPSM := s.declared == PSM || s.Expected == PSM
	amongDep := s.pointing > plain || saysDep && plain == 0 || s.insists(DEP)
	for _, app := range s.dangling {
		lemless := plain == 0 && !saysPSM && s.Lemma(app.Node) == None
		if amongDep || lemless || s.followsInBaseText(app.Node) || s.gatheredInBack(app.Node) {
			app.Method = DEP
		}
	}
}

// followsInBaseText counts the lemmata of the segmented entries before app as text. A conversion makes
// them text, and app must be judged the same afterwards.
func (s *surveyor) followsInBaseText(app Node) bool {
	q := s.quotationOf(app)
	before, _ := s.around(app)
	q.before = s.Flatten(before, nil).Words()
	return q.follows()
}

func (d *Document) markEmbedded() {
	for i := range d.Apps {
		if app := &d.Apps[i]; app.Host != None {
			host := d.App(app.Host)
			app.Embedded = host.Embedded || host.Method != PSM
		}
	}
}
