package words

import "unicode"

// habit is something that a script does otherwise than Latin.
type habit uint8

const (
	unspaced  habit = 1 << iota // no spaces between words
	fullWidth                   // nor where the file's line ends
	pointed                     // its accents or points are an aid to reading, and often left off
	leftward                    // it runs from right to left
)

// The punctuation and the length marks of Chinese and Japanese belong to no script in Unicode.
var (
	wideSigns  = &unicode.RangeTable{R16: []unicode.Range16{{0x3000, 0x303F, 1}, {'・', '・', 1}, {0xFF00, 0xFF65, 1}}}
	lengthMark = &unicode.RangeTable{R16: []unicode.Range16{{'ー', 'ー', 1}}}
)

// scripts is the one table of scripts. Korean has spaces, and needs no row.
var scripts = []struct {
	letters *unicode.RangeTable
	habits  habit
}{
	{unicode.Greek, pointed},
	{unicode.Han, unspaced | fullWidth},
	{unicode.Hiragana, unspaced | fullWidth},
	{unicode.Katakana, unspaced | fullWidth},
	{lengthMark, unspaced | fullWidth},
	{wideSigns, fullWidth},
	{unicode.Thai, unspaced},
	{unicode.Lao, unspaced},
	{unicode.Khmer, unspaced},
	{unicode.Myanmar, unspaced},
	{unicode.Tibetan, unspaced},
	{unicode.Yi, unspaced},
	{unicode.Arabic, pointed | leftward},
	{unicode.Hebrew, pointed | leftward},
	{unicode.Syriac, pointed | leftward},
	{unicode.Thaana, leftward},
	{unicode.Nko, leftward},
	{unicode.Samaritan, leftward},
	{unicode.Mandaic, leftward},
}

func (h habit) of(r rune) bool {
	for _, script := range scripts {
		if script.habits&h != 0 && unicode.Is(script.letters, r) {
			return true
		}
	}
	return false
}

// The bounds below spare the search for Latin, Greek and Cyrillic letters.

// StandsAlone reports whether r is of a script in which a word may start at any character.
func StandsAlone(r rune) bool { return r >= 0xE00 && (r < 0x1E00 || r >= 0x2E00) && unspaced.of(r) }

// IsFullWidth holds for Chinese and Japanese, with their punctuation.
func IsFullWidth(r rune) bool { return r >= 0x2E80 && fullWidth.of(r) }

// IsPointed reports whether r is of a script whose accents or points are often left off.
func IsPointed(r rune) bool { return r >= 0x370 && pointed.of(r) }

// IsLeftward reports whether r is of a script that runs from right to left.
func IsLeftward(r rune) bool { return r >= 0x590 && leftward.of(r) }
