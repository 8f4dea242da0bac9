package tei

import (
	"sort"
)

// App is an app element and how it is tied to the text.
type App struct {
	Node     Node
	Host     Node // the app that it is nested in, or None
	Method   Method
	External bool // it stands apart from the text
	Embedded bool // it is nested, at any depth, in an entry that points at the text
}

// App returns the row of an app element.
func (d *Document) App(n Node) *App { return &d.Apps[d.AppFrom(n)] }

// AppFrom returns the index in Apps of the first app from n on.
func (d *Document) AppFrom(n Node) int {
	return sort.Search(len(d.Apps), func(i int) bool { return d.Apps[i].Node >= n })
}

// HoldsApp reports whether an element has an app inside it.
func (d *Document) HoldsApp(outer Node) bool {
	const near = 32 // elements, which are quicker looked at than the table is searched
	after := d.El(outer).After
	if after-outer > near {
		i := d.AppFrom(outer + 1)
		return i < len(d.Apps) && d.Apps[i].Node < after
	}
	for n := outer + 1; n < after; n++ {
		if d.Tag(n) == AppTag {
			return true
		}
	}
	return false
}

// DeclaredMethod returns the method that the first variantEncoding names.
func (d *Document) DeclaredMethod() Method {
	if n := d.Declaration(); n != None {
		return MethodNamed(d.Value(n, "method"))
	}
	return NoMethod
}

// Declaration returns the variantEncoding before the first text, or None.
func (d *Document) Declaration() Node {
	for n := range Node(len(d.Elements)) {
		switch d.Tag(n) {
		case VariantEncoding:
			return n
		case Text:
			return None
		default:
		}
	}
	return None
}

// Census counts the entries of each method, without those that travel inside a dep or loc entry.
func (d *Document) Census() (counts [LOC + 1]int) {
	for _, app := range d.Apps {
		if !app.Embedded {
			counts[app.Method]++
		}
	}
	return counts
}

// Links returns the attributes by which an entry may point at the text.
func (d *Document) Links(app Node) (from, to, loc string) {
	return d.Value(app, "from"), d.Value(app, "to"), d.Value(app, "loc")
}

// MainMethod returns the method that most entries of a document use, leaving one out of account.
func (d *Document) MainMethod(except Method) Method {
	counts := d.Linked()
	if counts == [len(counts)]int{} {
		counts = d.Census()
	}
	best := NoMethod
	for m := PSM; m <= LOC; m++ {
		if m != except && counts[m] > counts[best] {
			best = m
		}
	}
	return best
}

// Linked is the census without the entries that stand apart and say nothing of their place.
func (d *Document) Linked() [LOC + 1]int {
	counts := d.Census()
	for _, app := range d.Apps {
		if app.Method == LOC && app.External && !app.Embedded && !d.saysPlace(app.Node) {
			counts[LOC]--
		}
	}
	return counts
}

// saysPlace reports whether an external entry, or a list or division round it, says where it belongs.
func (d *Document) saysPlace(app Node) bool {
	for _, attr := range [...]string{"loc", "n", "corresp", "target", "from"} {
		if d.Value(app, attr) != "" {
			return true
		}
	}
	if d.PlaceRef(app) != None {
		return true
	}
	for n := d.Closest(app, ListApp, Div, StandOff); n != None; n = d.Closest(d.Parent(n), ListApp, Div, StandOff) {
		if d.Value(n, "corresp") != "" {
			return true
		}
	}
	return false
}

// PlaceRef returns the ref or ptr with which an entry begins, to give its place as a printed one does; or None.
func (d *Document) PlaceRef(app Node) Node {
	if first := app + 1; first < d.El(app).After && (d.Local(first) == "ref" || d.Local(first) == "ptr") {
		return first
	}
	return None
}
