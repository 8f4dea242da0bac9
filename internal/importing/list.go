package importing

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/draft"
)

const citedNumber = `\d+[a-z]?(?:[.,:]\d+[a-z]?)*`

var (
	chapterHeading = regexp.MustCompile(`^(?i:(?:ch(?:ap(?:ter|itre)?)?|cap(?:ut)?|kapitel|book|liber|poem|§)\.? ?)?` +
		`(\d+|[IVXLC]+)\.?$`)
	citedPlace = regexp.MustCompile(`^(?:(?:vv?|ll?)\. ?|§ ?)?((?:[IVXLC]+[ .,])?` + citedNumber +
		`(?: ?[-–/] ?` + citedNumber + `)?(?: ?(?:sqq?|ff?)\.)?)[.:)]?(?: +|$)`)
)

// readList reads an apparatus that has an entry in each paragraph, or several with "||" between them.
// An entry that names no place has that of the one before it, as in print.
func (b *book) readList(file string, lines []text) {
	chapter, place := "", ""
	for i, line := range lines {
		if m := chapterHeading.FindStringSubmatch(line.trim().String()); m != nil {
			chapter, place = m[1], m[1]
			continue
		}
		for _, body := range entriesIn(line) {
			if m := citedPlace.FindStringSubmatch(body.String()); m != nil {
				place, body = strings.ReplaceAll(m[1], "/", "-"), body[utf8.RuneCountInString(m[0]):]
				if chapter != "" && !strings.HasPrefix(place, chapter+".") {
					place = chapter + "." + place
				}
			}
			if origin := (diag.Place{File: file, Line: i + 1, Column: 1}); len(body) > 0 {
				b.notes = append(b.notes, &note{origin: origin, body: body, cited: &draft.Citation{Location: place}})
			}
		}
	}
}

// entriesIn splits a paragraph at the double bars that stand between its entries.
func entriesIn(t text) (all []text) {
	start := 0
	for i := 0; i < len(t); i++ {
		end := t.wordEnd(i)
		if word := t[i:end]; !word.has(roles|italic) && (word.String() == "‖" || word.String() == "||") {
			all, start = append(all, t[start:i].trim()), end
		}
		i = end
	}
	return append(all, t[start:].trim())
}
