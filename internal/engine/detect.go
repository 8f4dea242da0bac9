package engine

import (
	"fmt"
	"slices"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/trip"
)

// Method returns the method that most entries of a document use, leaving one out of account.
func Method(doc *tei.Document, except tei.Method) tei.Method {
	counts := linked(doc)
	if counts == [len(counts)]int{} {
		counts = doc.Census()
	}
	best := tei.NoMethod
	for m := tei.PSM; m <= tei.LOC; m++ {
		if m != except && counts[m] > counts[best] {
			best = m
		}
	}
	return best
}

// linked is the census without the entries that stand apart and say nothing of their place.
func linked(doc *tei.Document) [tei.LOC + 1]int {
	counts := doc.Census()
	for _, app := range doc.Apps {
		if app.Method == tei.LOC && app.External && !app.Hosted && doc.Value(app.Node, "loc") == "" {
			counts[tei.LOC]--
		}
	}
	return counts
}

// sourceMethod returns the method to read, or NoMethod if the document is to stay as it is.
func sourceMethod(doc *tei.Document, request Request, findings *diag.List) tei.Method {
	from, counts := request.From, linked(doc)
	back := slices.Contains(trip.Trail(doc), request.To)
	if declared := doc.DeclaredMethod(); from == tei.NoMethod && back && declared != request.To && declared != tei.NoMethod {
		return declared
	}
	if from == tei.NoMethod {
		if from = Method(doc, request.To); from == tei.NoMethod {
			return from
		}
	}
	third := tei.PSM + tei.DEP + tei.LOC - from - request.To
	absent := doc.Census()[from] == 0
	if counts[third] > 0 && (absent || request.From == tei.NoMethod && !back) {
		first := doc.Apps[slices.IndexFunc(doc.Apps, func(app tei.App) bool { return app.Method == third && !app.Hosted })]
		findings.Add(doc.El(first.Node).Start, diag.OtherMethod, fmt.Sprintf(
			"this entry uses %s (%d in all) and stays as it is; run teiconv %s2%s to convert it", third, counts[third], third, request.To))
	}
	if absent && (!back || counts[third] > 0) {
		return tei.NoMethod
	}
	return from
}
