package charset

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// A unit is the least run of bytes that can be decoded by itself: a character, or in a stateful
// encoding all from a shift to the shift back.
type unitReader struct {
	*StandIns
	codec    Codec
	decoder  *encoding.Decoder
	seen     map[string]string
	out      strings.Builder
	warnings []Remark
}

// decodeByUnits is the slow way, for a file in which some bytes need a stand-in.
func (s *StandIns) decodeByUnits(data []byte, codec Codec) (Text, *Remark) {
	u := unitReader{StandIns: s, codec: codec, decoder: encoding.Nop.NewDecoder(), seen: map[string]string{}}
	if !codec.IsUTF8() {
		u.decoder = codec.encoding.NewDecoder()
	}
	wasShifted := false
	for rest := data; len(rest) > 0; {
		length, shifted := u.measure(rest)
		// An encoder would not shift back only to shift again.
		text, ok := u.read(view(rest[:length]), shifted && wasShifted)
		if !ok {
			return Text{UTF8: u.out.String()}, &Remark{u.out.Len(), fmt.Sprintf(
				"more byte sequences are foreign to %s than the limit of %d; is that the file's encoding?", codec.name, planeSize)}
		}
		u.out.WriteString(text)
		rest, wasShifted = rest[length:], shifted
	}
	text := Text{u.out.String(), codec, u.warnings}
	if again, err := s.Encode(text.UTF8, codec); err != nil || !bytes.Equal(again, data) {
		return text, &Remark{0, "the file could not be written back unchanged in " + codec.name + "; convert it to UTF-8"}
	}
	return text, nil
}

func (u *unitReader) read(unit string, verbatim bool) (text string, ok bool) {
	if text, ok := u.seen[unit]; ok && !verbatim {
		return text, true
	}
	text, _ = u.decoder.String(unit) // a decoder gives U+FFFD, not an error
	first, _ := utf8.DecodeRuneInString(text)
	_, clashes := u.Shown[first]
	switch {
	case u.codec.hasWindowsBytes([]byte(unit)):
		text = string(charmap.Windows1252.DecodeByte(unit[0]))
		u.warn(`byte 0x%X is not %s, and is read as Windows-1252; declare encoding="windows-1252"`, unit)
	case verbatim || clashes:
	case u.codec.IsUTF8() || u.codec.survives(text, []byte(unit)):
		u.seen[unit] = text
		return text, true
	case strings.ContainsRune(text, utf8.RuneError):
		u.warn("0x%X is no character of %s; such bytes are kept as they are, and shown as U+FFFD", unit)
	}
	r, ok := u.standIn(origin{u.codec, unit}, text)
	if !verbatim {
		u.seen[unit] = string(r)
	}
	return string(r), ok
}

// warn speaks only of the first such unit in a file.
func (u *unitReader) warn(format, unit string) {
	if u.warnings == nil {
		u.warnings = []Remark{{u.out.Len(), fmt.Sprintf(format, unit, u.codec.name)}}
	}
}

// hasWindowsBytes finds what Windows programs write into files that they call Latin-1 or ASCII.
func (c Codec) hasWindowsBytes(data []byte) bool {
	if c.encoding != charmap.ISO8859_1 {
		return false
	}
	ascii := c.isASCII()
	return slices.ContainsFunc(data, func(b byte) bool { return b >= 0x80 && (ascii || b < 0xA0) })
}

// measure returns the length of the first unit of data.
func (u *unitReader) measure(data []byte) (length int, shifted bool) {
	switch e := u.codec.encoding; {
	case e == nil:
		_, length = utf8.DecodeRune(data)
		return length, false
	case e == japanese.ISO2022JP && data[0] == '\x1B':
		return throughShiftBack(data, "\x1B(B", "\x1B(J"), true
	case e == simplifiedchinese.HZGB2312 && bytes.HasPrefix(data, []byte("~{")):
		return throughShiftBack(data, "~}"), true
	case data[0] < '~' && !strings.HasPrefix(u.codec.name, "UTF"):
		return 1, false
	}
	return u.measureCharacter(data), false
}

// throughShiftBack stops early at a line end, where decoders go back to ASCII by themselves.
func throughShiftBack(data []byte, shifts ...string) int {
	for i, c := range data {
		if c == '\n' {
			return i + 1
		}
		for _, shift := range shifts {
			if strings.HasPrefix(view(data[i:]), shift) {
				return i + len(shift)
			}
		}
	}
	return len(data)
}

// measureCharacter gives the decoder room for one character only, and sees how much it takes.
func (u *unitReader) measureCharacter(data []byte) int {
	var room [utf8.UTFMax]byte
	data = data[:min(len(data), 2*utf8.UTFMax)]
	for size := 1; size <= len(room); size++ {
		u.decoder.Reset()
		if _, taken, _ := u.decoder.Transform(room[:size], data, true); taken > 0 {
			return taken
		}
	}
	return 1
}
