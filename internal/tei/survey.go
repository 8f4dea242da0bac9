package tei

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// surveyor judges each entry by what it holds: files declare no method, or the wrong one.
type surveyor struct {
	*Document
	expected, declared Method
	dangling           []*App    // inline, with pointers that lead nowhere
	inline             [2][]*App // a sample of those without pointers: without loc, and with
	undecided          [2][]int32
	others             bool // some inline entries have been found to be location references
	located            int  // entries that have a loc
	pointing           int  // entries that are dep beyond doubt
}

func (d *Document) survey(context Context) {
	count := 0
	for n := range Node(len(d.Elements)) {
		if d.Tag(n) == AppTag {
			count++
		}
	}
	d.Apps = make([]App, 0, count)
	s := surveyor{Document: d, expected: context.Expected, declared: d.DeclaredMethod()}
	s.collect()
	s.settleDangling()
	// Entries that give their location come first: they are evidence for those that do not.
	for _, class := range [...]int{1, 0} {
		if s.followLemmata(s.inline[class], class == 1) {
			s.others = true
			// Where the others give their location, one that does not may be a segmented leftover.
			doubtful := class == 0 && s.located > len(s.undecided[0])
			for _, i := range s.undecided[class] {
				if app := &d.Apps[i]; !doubtful || d.followsLemma(app.Node) {
					app.Method = LOC
				}
			}
		}
	}
	for n, method := range context.Settled {
		if d.Tag(n) == AppTag {
			d.App(n).Method = method
		}
	}
	d.markEmbedded()
}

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

func (s *surveyor) classify(app *App) {
	from, to, loc := s.Links(app.Node)
	if loc != "" {
		s.located++
	}
	standsApart := app.External && app.Host == None
	switch {
	case standsApart && (isPointer(from) || isPointer(to)), s.resolves(from) || s.resolves(to):
		app.Method = DEP
		app.External = app.External || s.gathered(app.Node)
		s.pointing++
	case standsApart && (loc != "" || from == "" && to == ""), loc != "" && app.Host == None && s.gatheredByLoc(app.Node):
		app.Method, app.External = LOC, true
	case standsApart:
		app.Method = DEP
	case isPointer(from) || isPointer(to):
		app.Method = PSM
		s.dangling = append(s.dangling, app)
	case app.Host != None:
		app.Method = PSM
	default:
		app.Method = PSM
		s.sample(app, loc != "")
	}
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

func (s *surveyor) gatheredByLoc(app Node) bool {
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
	plain := len(s.undecided[0]) + len(s.undecided[1])
	among := s.pointing > plain || plain == 0 && s.expected != PSM && (s.declared == DEP || s.expected == DEP)
	for _, app := range s.dangling {
		lemless := s.Lemma(app.Node) == None && s.declared != PSM && s.expected != PSM
		if among || lemless && plain == 0 || s.followsLemma(app.Node) || s.gatheredByLoc(app.Node) {
			app.Method = DEP
		}
	}
}

func (s *surveyor) sample(app *App, hasLoc bool) {
	const size = 200
	class := 0
	if hasLoc {
		class = 1
	}
	// A note that repeats the word before it is the habit of segmented editions too.
	if s.Tag(s.Parent(app.Node)) == Note && !hasLoc && s.expected != LOC && s.declared != LOC {
		return
	}
	s.undecided[class] = append(s.undecided[class], int32(len(s.Apps)-1))
	if len(s.inline[class]) < size {
		s.inline[class] = append(s.inline[class], app)
	}
}

// followLemmata decides whether inline entries stand beside their lemmata or in place of them.
func (s *surveyor) followLemmata(apps []*App, haveLoc bool) bool {
	claimed := s.declared == LOC || s.declared != PSM && (haveLoc || s.others || s.expected == LOC)
	quoting, found, plain := 0, 0, 0
	for _, app := range apps {
		words := s.lemmaWords(app.Node)
		if words == "" {
			continue
		}
		quoting++
		if s.echoes(app.Node, words) {
			plain++
			found++
		} else if s.followsLemma(app.Node) || (claimed || haveLoc) && s.besideLemma(app.Node, words) {
			found++
		}
	}
	switch {
	case len(apps) == 0:
		return false
	case quoting == 0:
		segmented := s.expected != LOC && s.nameEveryone(apps) || s.declared != LOC && (s.expected == PSM || len(s.inline[0]) > 0)
		return !segmented && (s.declared == LOC || claimed && haveLoc)
	case s.declared == LOC && s.expected != PSM:
		return haveLoc || 3*found >= quoting
	case claimed:
		return 2*found > quoting || 2*found == quoting && s.expected != PSM
	default:
		return 5*found >= 4*quoting && (quoting >= 3 || s.expected == LOC) || plain == quoting && s.expected != PSM && s.declared != PSM
	}
}

// nameEveryone reports whether entries without lem leave no declared witness to read the base text,
// as beside the text they would have to.
func (s *surveyor) nameEveryone(apps []*App) bool {
	declared := slices.DeleteFunc(s.Individuals(), func(w *WitnessInfo) bool { return w.Node == None })
	return len(declared) > 1 && !slices.ContainsFunc(apps, func(app *App) bool {
		cited := s.CitedIn(app.Node)
		return s.Lemma(app.Node) != None || slices.ContainsFunc(declared, func(w *WitnessInfo) bool { return !cited[w] })
	})
}

func (d *Document) markEmbedded() {
	for i := range d.Apps {
		if app := &d.Apps[i]; app.Host != None {
			host := d.App(app.Host)
			app.Embedded = host.Embedded || host.Method != PSM
		}
	}
}
