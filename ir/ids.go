package ir

import (
	"fmt"
	"hash/crc32"
	"path/filepath"
	"regexp"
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

// NewStem returns the stem for the pieces of an entry that has no id of its own.
func NewStem(number int) string { return "split" + strconv.Itoa(number) }

var newStem = regexp.MustCompile(`^split\d+(\.|$)`)

func stemOf(id string) (stem string, ok bool) {
	if !IsPartID(id) {
		return "", false
	}
	return id[:strings.LastIndex(id, "-part")], true
}

// HasAddedID reports whether an entry is a first piece whose id teiconv made up.
func HasAddedID(d *tei.Document, app tei.Node) bool {
	stem, ok := stemOf(d.ID(app))
	next, _ := d.Fragment(d.Value(app, "next"))
	return ok && d.ID(app) == PartID(stem, 0) && next == PartID(stem, 1) && newStem.MatchString(stem)
}

// IsLaterPiece reports whether an entry continues one that teiconv has split. Such a piece is named
// after the entry's own id, or after a new stem. An editor's speech-part1 and speech-part2 are neither.
func IsLaterPiece(d *tei.Document, app tei.Node) bool {
	prev, _ := d.Fragment(d.Value(app, "prev"))
	if prev == "" {
		return false
	}
	stem, ok := stemOf(d.ID(app))
	return ok && (newStem.MatchString(stem) || prev == stem || d.Tag(d.ByID(stem)) == tei.AppTag)
}

// IsPiece reports whether an entry is any piece of one that teiconv has split.
func IsPiece(d *tei.Document, app tei.Node) bool {
	next := Follower(d, app)
	return IsLaterPiece(d, app) || next != tei.None && IsLaterPiece(d, next)
}

// Follower returns the element that n names as its next, if that names n as its prev; else None.
func Follower(d *tei.Document, n tei.Node) tei.Node {
	if next := d.Target(d.Value(n, "next")); next != tei.None && d.Target(d.Value(next, "prev")) == n {
		return next
	}
	return tei.None
}
