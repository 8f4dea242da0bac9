package xmlscan

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	nameStart uint8 = 1 << iota
	namePart
)

const (
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	digits  = "0123456789"
)

var asciiClass = func() (class [256]uint8) {
	for _, c := range letters + "_:" {
		class[c] = nameStart | namePart
	}
	for _, c := range digits + "-." {
		class[c] = namePart
	}
	return class
}()

var nameStartRanges = [...][2]rune{
	{0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D},
	{0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD},
	{0x10000, 0xEFFFF},
}

func isNameRune(r rune, first bool) bool {
	for _, span := range nameStartRanges {
		if span[0] <= r && r <= span[1] {
			return true
		}
	}
	return !first && (r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040)
}

// nameEnd returns the end of the XML name that starts at i; i itself if none does.
func nameEnd(s string, i int) int {
	start := i
	if i < len(s) && asciiClass[s[i]] == namePart {
		return i
	}
	for {
		for i < len(s) && asciiClass[s[i]] != 0 {
			i++
		}
		if i == len(s) || s[i] < utf8.RuneSelf {
			return i
		}
		r, size := utf8.DecodeRuneInString(s[i:])
		if !isNameRune(r, i == start) {
			return i
		}
		i += size
	}
}

// IsName reports whether s is an XML name.
func IsName(s string) bool { return s != "" && nameEnd(s, 0) == len(s) }

func isChar(r rune) bool {
	if r < ' ' {
		return r == '\t' || r == '\n' || r == '\r'
	}
	return utf8.ValidRune(r) && r != 0xFFFE && r != 0xFFFF
}

// firstBadChar returns the offset of the first byte that XML forbids, or -1.
func firstBadChar(s string) int {
	if isCleanUTF8(s) && !strings.Contains(s, "\uFFFE") && !strings.Contains(s, "\uFFFF") {
		return -1
	}
	for i, r := range s {
		if !isChar(r) || r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			return i
		}
	}
	return -1
}

// CharacterReference reads the "#233" or "#xE9" of a reference.
func CharacterReference(name string) (rune, bool) {
	number, ok := strings.CutPrefix(name, "#")
	if !ok {
		return 0, false
	}
	base := 10
	if hex, ok := strings.CutPrefix(number, "x"); ok {
		number, base = hex, 16
	}
	code, err := strconv.ParseUint(number, base, 31)
	return rune(code), err == nil && isChar(rune(code))
}

func predefined(name string) (string, bool) {
	switch name {
	case "amp":
		return "&", true
	case "lt":
		return "<", true
	case "gt":
		return ">", true
	case "quot":
		return `"`, true
	case "apos":
		return "'", true
	}
	return "", false
}
