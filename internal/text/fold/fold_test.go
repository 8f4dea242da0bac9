package fold

import (
	"testing"
	"unicode"
)

func TestWords(t *testing.T) {
	for written, want := range map[string]string{
		" The  Mill, pond. ": "the mill pond",
		"mill˚":              "mill",
		"º-pond॰":            "pond",
		"[το]ῦ θ(εο)ὸς":      "του\u0342 θεοο\u0301σ",
		"Māla":               "ma\u0304la",
	} {
		if got := Words(written); got != want {
			t.Errorf("Words(%q) = %q, want %q", written, got, want)
		}
	}
}

// TestCommonLettersAreLetters holds the short cut to Unicode's tables.
func TestCommonLettersAreLetters(t *testing.T) {
	for c := range rune(0x3000) {
		assigned := unicode.IsGraphic(c)
		if IsCommonLetter(c) && assigned && (!unicode.IsLetter(c) || unicode.Is(unicode.Lm, c)) {
			t.Errorf("%U is no plain letter", c)
		}
	}
}

func TestJoiningMarksAreNoLetters(t *testing.T) {
	for _, c := range JoiningMarks {
		if IsLetter(c) {
			t.Errorf("%U would be searched for as part of a word", c)
		}
	}
}
