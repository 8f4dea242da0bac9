package source

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

func onlyChild(d *tei.Document, n tei.Node) tei.Node {
	if n == tei.None || n+1 == d.El(n).After || d.NextSibling(n+1) != tei.None {
		return tei.None
	}
	return n + 1
}

// holdsOnly reports whether n has nothing but white space round child.
func holdsOnly(d *tei.Document, n, child tei.Node) bool {
	return d.SpaceBefore(d.El(child).Start).Start == d.El(n).Inner && d.SpaceAfter(d.El(child).End).End == d.El(n).InnerEnd
}

func withSpaceBefore(d *tei.Document, n tei.Node) tei.Span {
	return tei.Span{Start: d.SpaceBefore(d.El(n).Start).Start, End: d.El(n).End}
}

// bareList returns the div of a file that holds a list of entries and nothing that the text lacks.
func (a *apparatus) bareList() tei.Node {
	d := a.tei
	div := onlyChild(d, onlyChild(d, d.Child(xmlscan.Root, tei.Text)))
	list := onlyChild(d, div)
	if list == tei.None || a.includes(d.All()) != nil || d.Tag(div) != tei.Div || !d.IsApparatus(div) || len(d.Apps) == 0 || !a.textHasRoom(d.Scope(d.Parent(div))) {
		return tei.None
	}
	for n := range d.Children(list) {
		if d.Tag(n) != tei.AppTag {
			return tei.None
		}
	}
	if !d.Holds(list, d.Apps[0].Node) || !d.Holds(list, d.Apps[len(d.Apps)-1].Node) || len(missingWitnesses(d, a.text)) > 0 {
		return tei.None
	}
	return div
}

// textHasRoom reports whether there is one back, or none, for a list that is written in scope.
func (a *apparatus) textHasRoom(scope map[string]string) bool {
	d := a.text
	texts, backs := d.Find(xmlscan.Root, tei.Text), d.Find(xmlscan.Root, tei.Back)
	if len(texts) != 1 || d.El(texts[0]).SelfClosed() || len(backs) > 1 || inBack(d, externalLists(d)) != nil {
		return false
	}
	host := texts[0]
	if backs != nil {
		host = backs[0]
	}
	there := d.Scope(host)
	for prefix, space := range scope {
		if there[prefix] != space {
			return false
		}
	}
	return there[""] == scope[""] && !d.El(host).SelfClosed()
}

// withList undoes takeLists.
func (s *Source) withList(a *apparatus) text {
	d := a.text
	edits := rewritePointers(d, d.All(), func(pointer string, _ bool) string {
		if name, id, ok := cutFile(pointer); ok && name == filepath.Base(a.path) && a.tei.Holds(a.list, a.tei.ByID(id)) {
			return "#" + id
		}
		return pointer
	})
	list := a.localList()
	host := d.Find(xmlscan.Root, tei.Text)[0]
	if backs := d.Find(host, tei.Back); backs != nil {
		host, a.hadBack = backs[0], true
	} else {
		spelling, line := d.SpellingIn(host), d.LayoutAt(host).Line(host, 0)
		list = join(markup(line+spelling.Open("back", "")), list, markup(line+spelling.Close("back")))
	}
	return s.text.edited(append(edits, edit{xmlscan.At(d.SpaceBefore(d.El(host).InnerEnd).Start), list})...)
}

// localList returns the list with pointers as they are written within the text.
func (a *apparatus) localList() text {
	span := withSpaceBefore(a.tei, a.list)
	edits := rewritePointers(a.tei, span, func(pointer string, isLink bool) string {
		switch name, fragment, ok := cutFile(pointer); {
		case !ok || name != a.textName:
			return pointer
		case isLink:
			return a.text.Dialect.Hash + fragment
		default:
			return "#" + fragment
		}
	})
	before, after := tei.Span{End: span.Start}, tei.Span{Start: span.End, End: a.tei.All().End}
	return a.whole().edited(append(edits, edit{span: before}, edit{span: after})...)
}

// externalLists returns the outermost elements that are there to hold entries which point at the
// text. A list whose entries do not, such as one of parallels, means something only where it stands.
func externalLists(d *tei.Document) (lists []tei.Node) {
	for _, app := range d.Apps {
		if !app.External || app.Host != tei.None || lists != nil && d.Holds(lists[len(lists)-1], app.Node) {
			continue
		}
		if from, to, loc := d.Links(app.Node); from+to+loc == "" {
			continue
		}
		list := tei.None
		for n := app.Node; !d.IsFileRoot(n); n = d.Parent(n) {
			if d.IsApparatus(n) && d.Tag(n) != tei.StandOff {
				list = n
			}
		}
		if list != tei.None {
			lists = append(lists, list)
		}
	}
	return lists
}

func inBack(d *tei.Document, lists []tei.Node) (found []tei.Node) {
	for _, list := range lists {
		if d.Closest(list, tei.Back) != tei.None {
			found = append(found, list)
		}
	}
	return found
}

// takeLists moves the lists in back to the apparatus file; if there are none, those elsewhere.
func (s *Source) takeLists(d *tei.Document) (rest string, out output, err error) {
	lists := externalLists(d)
	if gathered := inBack(d, lists); gathered != nil || s.apparatus != nil {
		lists = gathered
	}
	if problem := s.cannotTake(d, lists); problem != "" {
		return "", out, unwritable(s.files[0].path, problem)
	}
	var cuts []edit
	var moved strings.Builder
	host := xmlscan.Root
	for _, list := range lists {
		host = d.Parent(list)
		cut, raw := withSpaceBefore(d, list), d.Raw(withSpaceBefore(d, list))
		made := d.Tag(host) == tei.Back && (s.apparatus == nil || !s.apparatus.hadBack)
		if (made || d.Tag(host) == tei.StandOff) && !d.IsFileRoot(host) && holdsOnly(d, host, list) {
			cut = withSpaceBefore(d, host)
		}
		if spelling := d.SpellingIn(host); d.Tag(list) != tei.Div {
			raw = spelling.Open("div", ` type="apparatus"`) + raw + spelling.Close("div")
		}
		cuts = append(cuts, edit{span: cut})
		moved.WriteString(raw)
	}
	if lists == nil {
		moved.WriteString(d.SpellingIn(host).Leaf("p", ""))
	}
	rest = markup(d.Src).edited(cuts...).src
	if a := s.apparatus; a != nil {
		return rest, output{a.file, a.whole().edited(edit{withSpaceBefore(a.tei, a.list), markup(moved.String())}).src}, nil
	}
	main := s.files[0]
	return rest, output{&file{codec: main.codec, doc: main.doc}, s.newApparatusFile(d, host, moved.String())}, nil
}

func (s *Source) cannotTake(d *tei.Document, lists []tei.Node) string {
	switch {
	case s.apparatus == nil && lists == nil && len(d.Apps) > 0:
		return "--apparatus-out needs external entries: a conversion to dep or loc, without --location internal, of a file with a text element"
	case lists == nil:
		return ""
	case d.Census()[tei.LOC] > 0 && d.Closest(lists[0], tei.Text) != d.Closest(lists[len(lists)-1], tei.Text):
		return "one file cannot hold the location references of several texts; convert to dep, or leave out --apparatus-out"
	case slices.ContainsFunc(lists, func(list tei.Node) bool { return d.Find(list, tei.Included) != nil }):
		return "--apparatus-out cannot move a list of entries that includes other files"
	}
	return ""
}
