package ir

import (
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// links is how readings and entries depend on others, by require and exclude.
type links struct {
	requiredBy map[tei.Node][]tei.Node
	rivals     map[tei.Node][]tei.Node // both ways
	apps       map[tei.Node]bool       // the entries that have some
	asking     map[tei.Node]bool       // those whose answer is being looked for
	copies     bool
}

func (ed *Edition) linked() *links {
	if ed.links != nil {
		return ed.links
	}
	d := ed.Doc
	l := &links{copies: d.UsesAttr("copyOf") || d.UsesAttr("sameAs")}
	if ed.links = l; !d.UsesAttr("require") && !d.UsesAttr("exclude") {
		return l
	}
	l.requiredBy, l.rivals = map[tei.Node][]tei.Node{}, map[tei.Node][]tei.Node{}
	l.apps, l.asking = map[tei.Node]bool{}, map[tei.Node]bool{}
	for n := range tei.Node(len(d.Elements)) {
		if !d.IsPartOfEntry(n) {
			continue
		}
		for _, target := range targets(d, n, "require") {
			l.requiredBy[target] = append(l.requiredBy[target], n)
			l.apps[d.Closest(target, tei.AppTag)] = true
		}
		for _, target := range targets(d, n, "exclude") {
			l.rivals[target], l.rivals[n] = append(l.rivals[target], n), append(l.rivals[n], target)
			l.apps[d.Closest(target, tei.AppTag)], l.apps[d.Closest(n, tei.AppTag)] = true, true
		}
	}
	return l
}

// targets returns the readings and entries that n points at, outside its own entry.
func targets(d *tei.Document, n tei.Node, attribute string) (found []tei.Node) {
	for pointer := range strings.FieldsSeq(d.Value(n, attribute)) {
		if target := d.Target(pointer); d.IsPartOfEntry(target) && d.Closest(target, tei.AppTag) != d.Closest(n, tei.AppTag) {
			found = append(found, target)
		}
	}
	return found
}

// head returns the app at which links arrive: the first piece of a split entry.
func (s *statement) head() (app tei.Node, claims []claim) {
	if c := s.ed.chainOf(s.app); c != nil && len(c.claims) == len(s.claims) {
		return c.apps[0], c.claims
	}
	return s.app, s.claims
}

func (s *statement) isLinked() bool {
	app, _ := s.head()
	return s.ed.linked().apps[app]
}

// byLinks corrects what a witness reads by default, where its readings in other entries demand or forbid something.
func (s *statement) byLinks(who Who, usual Verdict) Verdict {
	l := s.ed.linked()
	app, claims := s.head()
	if !l.apps[app] || l.asking[app] {
		return usual
	}
	// Entries that all point at each other would be asked in every order.
	const furthest = 3
	if len(l.asking) >= furthest {
		return usual
	}
	l.asking[app] = true
	defer delete(l.asking, app)
	has := func(n tei.Node) bool { return s.ed.has(who, n, false) }
	for i, c := range claims {
		isConjecture := c.Sigla == "" && c.Kind.Is(tei.Conjecture) // which no witness has, whatever goes with it
		if !isConjecture && slices.ContainsFunc(l.requiredBy[c.Node], has) {
			v := s.follow(i, Required)
			// No link makes a conjecture a witness's.
			v.Fallback = s.lem >= 0 && v.Index == s.lem && s.claims[s.lem].Attributed && s.claims[s.lem].Sigla == ""
			return v
		}
	}
	// Of two entries that exclude each other, the one with a lem is where the words usually stand.
	hasRivalEntry := func(n tei.Node) bool { return s.ed.has(who, n, usual.Index != s.lem) }
	if usual.Standing != HasNothing && slices.ContainsFunc(l.rivals[app], hasRivalEntry) {
		return Verdict{Standing: HasNothing, Index: -1}
	}
	if usual.Index < 0 || !slices.ContainsFunc(l.rivals[claims[usual.Index].Node], has) {
		return usual
	}
	left := Verdict{Standing: HasNothing, Index: -1}
	for i, c := range claims {
		if c.Attributed || slices.ContainsFunc(l.rivals[c.Node], has) {
			continue
		}
		if left.Index >= 0 {
			return Verdict{Standing: HasNothing, Index: -1}
		}
		left = s.follow(i, Required)
	}
	return left
}

// has reports whether a witness is named for a reading or, if n is an entry, for words in it.
// With orLemma it is enough that it reads the lem there.
func (ed *Edition) has(who Who, n tei.Node, orLemma bool) bool {
	d := ed.Doc
	s := ed.looseStatement(d.Closest(n, tei.AppTag))
	defer s.release()
	v := s.verdict(who)
	counts := v.Named != Unnamed || orLemma && v.Index == s.lem
	if v.Index < 0 || v.Standing == NotExtant || !counts {
		return false
	}
	if n != s.app {
		i := s.indexOf(n)
		// A scholar's copy of the witness's reading has links of its own, which do not bind the witness.
		isScholarsCopy := i >= 0 && i != v.Index && s.claims[i].Sigla == ""
		return i >= 0 && s.claims[i].as == v.Index && !isScholarsCopy
	}
	c := s.claims[v.Index]
	return !c.Kind.Is(tei.Label) && (c.Kind.Is(tei.Copy) || strings.TrimSpace(d.Raw(d.El(c.Node).Content())) != "")
}

// LinkedWith returns the entries whose readings require or exclude those of e, or the other way round, with e itself.
func (ed *Edition) LinkedWith(e *Entry) (entries []*Entry) {
	l, d := ed.linked(), ed.Doc
	if !l.apps[e.App] && !slices.ContainsFunc(ed.Readings(e), func(r *Reading) bool { return l.apps != nil && d.Value(r.Node, "require") != "" }) {
		return nil
	}
	entries = []*Entry{e}
	add := func(nodes []tei.Node) {
		for _, n := range nodes {
			if other := ed.EntryAt(d.Closest(n, tei.AppTag)); other != nil && !slices.Contains(entries, other) {
				entries = append(entries, other)
			}
		}
	}
	for i := 0; i < len(entries); i++ {
		app := entries[i].App
		for n := app; n < d.El(app).After; n++ {
			if d.IsPartOfEntry(n) && d.Closest(n, tei.AppTag) == app {
				add(slices.Concat(l.rivals[n], l.requiredBy[n], targets(d, n, "require")))
			}
		}
	}
	return entries
}
