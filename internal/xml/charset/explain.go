package charset

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"
)

// binaryKind says what a file is if it is plainly not the text that is wanted; else "".
func binaryKind(data []byte, wanted string) string {
	head := view(data[:min(len(data), 512)])
	switch {
	case strings.HasPrefix(head, "PK\x03\x04"), strings.HasPrefix(head, "PK\x05\x06"):
		return "this is a zip archive (perhaps a .docx or .odt file), not " + wanted + "; unpack it first"
	case strings.HasPrefix(head, "\x1F\x8B"):
		return "this is a gzip file, not " + wanted + "; unpack it first"
	case strings.HasPrefix(head, "%PDF-"):
		return "this is a PDF file, not " + wanted
	case strings.Contains(head, "\x00") && !strings.HasPrefix(strings.TrimLeft(head, byteOrderMark+" \t\r\n"), "<"):
		return "this is a binary file, not " + wanted
	}
	return ""
}

// Explain looks for a fault of encoding in a text that the scanner refused at an offset.
// It returns nil if there is none.
func (s *StandIns) Explain(text string, refusedAt int) *Remark {
	if at := firstInvalid(text); at >= 0 {
		return &Remark{at, notUTF8(text, at)}
	}
	r, _ := utf8.DecodeRuneInString(text[refusedAt:])
	if from, standsIn := s.origins[r]; standsIn {
		return &Remark{refusedAt, fmt.Sprintf(
			"the markup holds 0x%X, which is not the usual form of any character in %s; type it again", from.bytes, from.codec.name)}
	}
	return nil
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return i
		}
	}
	return -1
}

func notUTF8(text string, at int) string {
	fault := fmt.Sprintf("byte 0x%02X is not UTF-8", text[at])
	if lead := leadOfUTF8(text); lead > 0 || lead == 0 && leadOfUTF8(text[:at]) > 0 {
		return fault + ", though the rest is; the file is damaged here, or text in windows-1252 was pasted in"
	}
	const sample = 1 << 16
	start := strings.LastIndexByte(text[:at], '>') + 1
	name := likelyEncoding([]byte(text[start:min(len(text), start+sample)]))
	return fmt.Sprintf(`%s; the file is probably in %s: begin it with <?xml version="1.0" encoding="%s"?>, or save it as UTF-8`,
		fault, name, name)
}

// leadOfUTF8 says by how many the sound characters beyond ASCII outnumber the faulty bytes.
func leadOfUTF8(text string) (balance int) {
	for _, r := range text {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance
}

// likelyEncoding tells western text, where a letter beyond ASCII stands among plain ones, from
// other scripts, and those from each other by their commonest letters.
func likelyEncoding(data []byte) string {
	high, inRuns := 0, 0
	for i, c := range data {
		if c >= utf8.RuneSelf {
			if high++; i > 0 && data[i-1] >= utf8.RuneSelf {
				inRuns++
			}
		}
	}
	candidates := []struct{ name, common string }{
		{"windows-1252", "éèàêçüöäßñáíóúþðæøå’“”–—"},
		{"macintosh", "éèàêçüöäßñáíóú’“”"},
		{"windows-1250", "éáíóüöäčěřšžłąęśż"},
	}
	if 3*inRuns > high {
		candidates = append(candidates, []struct{ name, common string }{
			{"windows-1251", "оеаинтсрвл"},
			{"windows-1253", "αοιετσνηυρ"},
			{"GB18030", "，。、的一是不了在人有之也而以者曰"},
			{"Big5", "，。、的一是不了在人有之也而以者曰"},
			{"Shift_JIS", "、。のにはをたとしてかなり"},
			{"EUC-JP", "、。のにはをたとしてかなり"},
			{"EUC-KR", "이다는의에을하고"},
		}...)
	}
	best, bestScore := candidates[0].name, 0
	for _, c := range candidates {
		if score := resemblance(data, c.name, c.common); score > bestScore {
			best, bestScore = c.name, score
		}
	}
	return best
}

// resemblance weighs a match of two bytes far above one, which is often chance.
func resemblance(data []byte, name, common string) (score int) {
	decoded, _ := lookUp(labelOf(name)).NewDecoder().Bytes(data)
	for _, r := range bytes.Runes(decoded) {
		switch {
		case r == utf8.RuneError:
			score -= 2
		case !strings.ContainsRune(common, r):
		case r >= 0x3000:
			score += 6
		default:
			score++
		}
	}
	return score
}
