// Package charset decodes XML files to UTF-8, in such a way that encoding the text again gives
// back every byte.
package charset

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
)

// Remark is something to tell the user about a file's encoding. As an error it ends the reading.
type Remark struct {
	At      int // in the decoded text
	Message string
}

func (r *Remark) Error() string { return r.Message }

// Text is a decoded file.
type Text struct {
	// UTF8 keeps the byte-order mark. It shares the bytes of a file that needs no decoding, and
	// has not been checked then: see Explain.
	UTF8     string
	Codec    Codec
	Warnings []Remark
}

// Codec is the encoding of a file. Its zero value is UTF-8.
type Codec struct {
	name     string
	encoding encoding.Encoding
}

// IsUTF8 reports whether the file needs no encoding.
func (c Codec) IsUTF8() bool { return c.encoding == nil }

// Decode reads an XML file or an entity file. The text may share data, which must not change.
func (s *StandIns) Decode(data []byte) (Text, *Remark) {
	if codec, ok := wideCodec(data); ok {
		return s.decode(data, codec)
	}
	if kind := binaryKind(data, "XML"); kind != "" {
		return Text{}, &Remark{0, kind}
	}
	return s.DecodeAs(data, declaredName(data))
}

// DecodeAs reads a file that is said to be in the named encoding; "" is UTF-8.
func (s *StandIns) DecodeAs(data []byte, name string) (Text, *Remark) {
	if codec, ok := wideCodec(data); ok {
		return s.decode(data, codec)
	}
	label := labelOf(name)
	if label == "" || label == "utf8" {
		return s.decode(data, Codec{})
	}
	codec := Codec{name, lookUp(label)}
	if bytes.HasPrefix(data, []byte(byteOrderMark)) || isWide(label) || codec.encoding != nil && plainlyUTF8(data, codec) {
		text, fault := s.decode(data, Codec{})
		message := fmt.Sprintf(`the file declares %s but is in UTF-8, and is read so; declare encoding="UTF-8"`, name)
		text.Warnings = append(text.Warnings, Remark{0, message})
		return text, fault
	}
	if codec.encoding == nil {
		return Text{}, &Remark{0, fmt.Sprintf("the encoding %q is not known; convert the file to UTF-8, for example with iconv", name)}
	}
	return s.decode(data, codec)
}

func (s *StandIns) decode(data []byte, codec Codec) (Text, *Remark) {
	text := Text{UTF8: view(data), Codec: codec}
	if !codec.IsUTF8() {
		decoded, err := codec.encoding.NewDecoder().Bytes(data)
		if err != nil {
			return text, &Remark{0, fmt.Sprintf("the file cannot be read as %s: %v", codec.name, err)}
		}
		text.UTF8 = view(decoded)
	}
	clashes := s.reserve(text.UTF8)
	if !clashes && (codec.IsUTF8() || codec.survives(text.UTF8, data) && !codec.hasWindowsBytes(data)) {
		return text, nil
	}
	return s.decodeByUnits(data, codec)
}

// survives reports whether text encodes to data.
func (c Codec) survives(text string, data []byte) bool {
	again, err := c.encode(nil, text)
	return err == nil && bytes.Equal(again, data)
}

// plainlyUTF8 reports whether data has too much the shape of UTF-8 for it to be chance.
// Two-byte sequences do occur by chance in a few words of Chinese or Korean.
func plainlyUTF8(data []byte, declared Codec) bool {
	if !utf8.Valid(data) {
		return false
	}
	const enough = 8
	beyondASCII := map[rune]bool{} // a word that is repeated is no more evidence than one
	for _, r := range view(data) {
		if r >= utf8.RuneSelf {
			if beyondASCII[r] = true; declared.isSingleByte() || r >= 0x800 || len(beyondASCII) == enough {
				return true
			}
		}
	}
	return false
}

const byteOrderMark = "\uFEFF"

// declaredName returns the encoding that the XML declaration names, or "".
func declaredName(data []byte) string {
	head := view(data[:min(len(data), 1024)])
	if strings.HasPrefix(head, ebcdicDeclaration) {
		head, _ = lookUp("cp037").NewDecoder().String(head)
	}
	head, declared := strings.CutPrefix(strings.TrimLeft(head, byteOrderMark+" \t\r\n"), "<?xml")
	if !declared || strings.IndexAny(head, " \t\r\n") != 0 {
		return ""
	}
	head, _, _ = strings.Cut(head, ">")
	_, head, _ = strings.Cut(head, "encoding")
	if head = strings.TrimLeft(head, " \t\r\n="); strings.IndexAny(head, `"'`) != 0 {
		return ""
	}
	name, _, _ := strings.Cut(head[1:], head[:1])
	return name
}

const ebcdicDeclaration = "\x4C\x6F\xA7\x94"

// view spares a large file the copy.
func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }
