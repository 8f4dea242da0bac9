package convert

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

// sourceMethods returns the methods whose entries are to be converted, the main one first.
// The way back takes only the entries that were converted on the way there.
func sourceMethods(doc *tei.Document, request Request, findings *diag.List) []tei.Method {
	from, counts := request.From, doc.Linked()
	back := slices.Contains(hint.Route(doc), request.To)
	if declared := doc.DeclaredMethod(); from == tei.NoMethod && back && declared != request.To && declared != tei.NoMethod {
		return []tei.Method{declared}
	}
	if from == tei.NoMethod {
		if from = doc.MainMethod(request.To); from == tei.NoMethod {
			return nil
		}
	}
	third := tei.PSM + tei.DEP + tei.LOC - from - request.To
	absent := doc.Census()[from] == 0
	if counts[third] > 0 && request.From == tei.NoMethod && !back {
		return []tei.Method{from, third}
	}
	if counts[third] > 0 && absent {
		first := doc.Apps[slices.IndexFunc(doc.Apps, func(app tei.App) bool { return app.Method == third && !app.Embedded })]
		findings.Add(doc.El(first.Node).Start, diag.OtherMethod, fmt.Sprintf(
			"this entry uses %s (%d in all) and stays as it is; run teiconv %s2%s to convert it", third, counts[third], third, request.To))
	}
	if absent && (!back || counts[third] > 0) {
		return nil
	}
	return []tei.Method{from}
}
