package source

import (
	"slices"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// withWitnesses gives a text that has received entries the witnesses that only their file declares.
func (s *Source) withWitnesses(main side, apparatus *tei.Document) (*tei.Document, error) {
	missing := missingWitnesses(apparatus, main.Document)
	last := tei.None
	for n := range tei.Node(len(main.Elements)) {
		if main.Local(n) == "sourceDesc" && !main.IsFileRoot(n) && (last == tei.None || main.Parent(n) == main.Parent(last)) {
			last = n
		}
	}
	if len(main.Apps) <= len(main.before.Apps) || missing == nil || last == tei.None {
		return main.Document, nil
	}
	spelling, here := main.SpellingIn(main.Parent(last)), main.Scope(main.Parent(last))
	scope := apparatus.Scope(apparatus.Parent(missing[0]))
	for prefix, space := range scope {
		if here[prefix] == space || prefix == main.NameOf(last).Prefix {
			delete(scope, prefix)
		}
	}
	added := main.LayoutAt(last).Line(main.Parent(last), 0) + spelling.Open("sourceDesc", declarations(scope))
	for _, n := range missing {
		raw := apparatus.Raw(apparatus.El(n).Span())
		if list := apparatus.NameOf(apparatus.Parent(n)).Written; apparatus.Tag(n) == tei.Witness {
			raw = "<" + list + ">" + raw + "</" + list + ">"
		}
		added += raw
	}
	return s.Reopen(markup(main.Src).edited(insert(main.El(last).End, added+spelling.Close("sourceDesc"))).src, tei.NoMethod)
}

// missingWitnesses returns the largest lists and witnesses of the apparatus file in which the
// text declares nothing.
func missingWitnesses(apparatus, text *tei.Document) (missing []tei.Node) {
	var shared []tei.Node
	for _, w := range apparatus.Witnesses().All {
		if theirs := text.Witnesses().Lookup(w.Siglum); w.Node != tei.None && theirs != nil && theirs.Node != tei.None {
			shared = append(shared, w.Node)
		}
	}
	for n := xmlscan.Root + 1; int(n) < len(apparatus.Elements); n++ {
		declares := apparatus.Tag(n) == tei.ListWit || apparatus.Witnesses().Declared(n) != nil
		if declares && !slices.ContainsFunc(shared, func(w tei.Node) bool { return apparatus.Holds(n, w) }) {
			missing, n = append(missing, n), apparatus.El(n).After-1
		}
	}
	return missing
}
