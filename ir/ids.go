package ir

import (
	"fmt"
	"hash/crc32"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// IDSuffix returns what new ids end with. A chapter that is converted without the edition that
// includes it gets its file's name, so that ids stay unique in the whole.
func (ed *Edition) IDSuffix() string {
	if d := ed.Doc; d.Tag(xmlscan.Root) == tei.TEI || d.Local(xmlscan.Root) == "" {
		return ""
	}
	file := ed.Place(0).File
	if filepath.Ext(file) == "" {
		return "" // standard input
	}
	name := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	plain := strings.Map(func(r rune) rune {
		if r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-') {
			return r
		}
		return '_'
	}, name)
	if strings.Count(plain, "_") != strings.Count(name, "_") {
		plain += fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(name)))
	}
	return "." + plain
}

// PartID returns the id of a piece, counted from 0. The pattern tells pieces from entries that an
// editor has linked for other reasons.
func PartID(stem string, part int) string { return stem + "-part" + strconv.Itoa(part+1) }

// IsPartID reports whether an id has the pattern of a piece's.
func IsPartID(id string) bool {
	stem := strings.TrimRight(id, "0123456789")
	return stem != id && strings.HasSuffix(stem, "-part")
}
