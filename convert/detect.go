package convert

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
)

// sourceMethod returns the method to read, or NoMethod if the document is to stay as it is.
func sourceMethod(doc *tei.Document, request Request, findings *diag.List) tei.Method {
	from, counts := request.From, doc.Linked()
	back := slices.Contains(hint.Route(doc), request.To)
	if declared := doc.DeclaredMethod(); from == tei.NoMethod && back && declared != request.To && declared != tei.NoMethod {
		return declared
	}
	if from == tei.NoMethod {
		if from = doc.MainMethod(request.To); from == tei.NoMethod {
			return from
		}
	}
	third := tei.PSM + tei.DEP + tei.LOC - from - request.To
	absent := doc.Census()[from] == 0
	if counts[third] > 0 && (absent || request.From == tei.NoMethod && !back) {
		first := doc.Apps[slices.IndexFunc(doc.Apps, func(app tei.App) bool { return app.Method == third && !app.Embedded })]
		findings.Add(doc.El(first.Node).Start, diag.OtherMethod, fmt.Sprintf(
			"this entry uses %s (%d in all) and stays as it is; run teiconv %s2%s to convert it", third, counts[third], third, request.To))
	}
	if absent && (!back || counts[third] > 0) {
		return tei.NoMethod
	}
	return from
}
