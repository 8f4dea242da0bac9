package charset

import (
	"bytes"
	"fmt"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// Word processors write a vertical tab for a line break, and a form feed between pages.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\v", "\n", "\f", "\n",
	"\u0085", "\n", "\u2028", "\n", "\u2029", "\n", byteOrderMark, "")

// Plain reads a file of plain text, which does not declare its encoding. The text has no byte-order mark,
// "\n" for every line end, and only characters that XML can hold. It cannot be encoded again.
func Plain(data []byte) (Text, *Remark) {
	var text Text
	codec, isWide := wideWithoutMarkup(data)
	if !isWide {
		if kind := binaryKind(data, "plain text"); kind != "" {
			return text, &Remark{0, kind}
		}
		if at := firstInvalid(view(data)); at >= 0 {
			if leadOfUTF8(view(data)) > 0 || bytes.HasPrefix(data, []byte(byteOrderMark)) {
				text.UTF8 = lineEnds.Replace(string(data[:at]))
				message := fmt.Sprintf("byte 0x%02X is not UTF-8, though the rest is; type it again", data[at])
				return text, &Remark{len(text.UTF8), message}
			}
			const sample = 1 << 16
			name := likelyEncoding(data[:min(len(data), at+sample)])
			codec = Codec{name, lookUp(labelOf(name))}
			message := "the file is not in UTF-8, and is read as " + name + "; if its letters come out wrong, save it as UTF-8"
			text.Warnings = []Remark{{len(lineEnds.Replace(string(data[:at]))), message}}
		}
	}
	if !codec.IsUTF8() {
		data, _ = codec.encoding.NewDecoder().Bytes(data) // what it cannot read becomes U+FFFD
	}
	text.UTF8 = strings.TrimSuffix(lineEnds.Replace(string(data)), "\x1A") // DOS ends a file so
	for at, c := range text.UTF8 {
		switch {
		case c < ' ' && c != '\n' && c != '\t', c == 0xFFFE, c == 0xFFFF:
			return text, &Remark{at, fmt.Sprintf("this is not plain text: it has the control character U+%04X", c)}
		case c == 0xFFFD && !codec.IsUTF8() && !isWide:
			return text, &Remark{at, "the file is neither in UTF-8 nor in " + codec.name + "; save it as UTF-8"}
		}
	}
	return text, nil
}

// wideWithoutMarkup knows UTF-16 by its mark, or else by the zero in most spaces and line ends.
func wideWithoutMarkup(data []byte) (Codec, bool) {
	if codec, ok := wideCodec(data); ok {
		return codec, true
	}
	spaces, zeroFirst, zeroLast := 0, 0, 0
	for i, c := range data {
		if c != ' ' && c != '\n' || len(data)%2 != 0 {
			continue
		}
		if spaces++; i%2 == 1 && data[i-1] == 0 {
			zeroFirst++
		} else if i%2 == 0 && data[i+1] == 0 {
			zeroLast++
		}
	}
	switch {
	case 2*zeroFirst > spaces:
		return Codec{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}, true
	case 2*zeroLast > spaces:
		return Codec{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, true
	}
	return Codec{}, false
}
