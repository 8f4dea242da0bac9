package xmlscan

import (
	"strings"
	"testing"
	"unicode/utf8"
)

// The first two bytes decide what may follow, so all of them are tried.
func TestCleanUTF8AgreesWithTheStandardLibrary(t *testing.T) {
	isControl := func(r rune) bool { return r < ' ' && !strings.ContainsRune("\t\n\r", r) }
	for pair := range 1 << 16 {
		for _, rest := range []string{"", "a", "\x80", "\xBF", "\xC0", "\x80\xBF", "\xBF\x80", "\x80\x7F", "\x80\xC0", "\x80\x80\x80"} {
			s := string([]byte{byte(pair >> 8), byte(pair)}) + rest
			if got, want := isCleanUTF8(s), utf8.ValidString(s) && !strings.ContainsFunc(s, isControl); got != want {
				t.Fatalf("%q: got %v, want %v", s, got, want)
			}
		}
	}
}
