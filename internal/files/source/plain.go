package source

import (
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/xml/charset"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// PlainText reads a text file as people save it; see charset.Plain. The error is a diag.Diagnostic.
func PlainText(path string, data []byte) (text string, warnings []diag.Diagnostic, err error) {
	decoded, remark := charset.Plain(data)
	f := &file{path: path, src: decoded.UTF8}
	if remark != nil {
		return "", nil, f.fault(xmlscan.Offset(remark.At), diag.Encoding, remark.Message)
	}
	var found diag.List
	for _, w := range decoded.Warnings {
		found.Add(xmlscan.Offset(w.At), diag.Encoding, w.Message)
	}
	return decoded.UTF8, found.Diagnostics(f.place), nil
}
