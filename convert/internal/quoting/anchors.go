package quoting

import (
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// claimID keeps a hint that an editor has copied along with a line from repeating an id.
func (r *restorer) claimID(id string) bool {
	holder := r.doc.ByID(id)
	holderGoes := r.doc.Tag(holder) == tei.Anchor && r.Edition.Bare(r.doc.El(holder).Span())
	free := !r.ids[id] && (holder == tei.None || holderGoes)
	r.ids[id] = true
	return free
}

func (r *restorer) withoutTakenAnchors(tags string) string {
	if !strings.Contains(tags, "anchor") {
		return tags
	}
	doc, err := xmlscan.Scan("<a>" + tags + "</a>")
	if err != nil {
		return tags
	}
	var kept strings.Builder
	pos := doc.El(xmlscan.Root).Inner
	for _, id := range doc.IDs {
		if e := doc.El(id.Node); doc.NameOf(id.Node).Local == "anchor" && e.Start >= pos && !r.claimID(doc.ValueOf(id.Value)) {
			kept.WriteString(doc.Src[pos:e.Start])
			pos = e.End
		}
	}
	return kept.String() + doc.Src[pos:doc.El(xmlscan.Root).InnerEnd]
}
