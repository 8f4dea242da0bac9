package charset

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/transform"
)

// Encode writes a text in a file's encoding. Stand-ins become their bytes again, and a character
// that the encoding lacks becomes a character reference.
func (s *StandIns) Encode(text string, codec Codec) ([]byte, error) {
	if s.Shown == nil || strings.IndexByte(text, plane16Lead) < 0 {
		if out, err := codec.encode(nil, text); err == nil && !codec.hasWindowsBytes(out) {
			return out, nil
		}
	}
	w := writer{StandIns: s, codec: codec, text: text, has: map[rune]bool{}}
	for i, r := range text {
		if _, standsIn := s.Shown[r]; standsIn || w.lacks(r) {
			if err := w.replace(i, r); err != nil {
				return nil, err
			}
		}
	}
	return codec.encode(w.out, text[w.done:])
}

// encode appends text to out, and leaves a stateful encoding in ASCII.
func (c Codec) encode(out []byte, text string) ([]byte, error) {
	if c.IsUTF8() {
		return append(out, text...), nil
	}
	// This encoder shifts back only when it meets ASCII.
	padded := c.encoding == simplifiedchinese.HZGB2312
	if padded {
		text += " "
	}
	out, _, err := transform.Append(c.encoding.NewEncoder(), out, []byte(text))
	if padded && err == nil {
		out = out[:len(out)-1]
	}
	return out, err
}

type writer struct {
	*StandIns
	codec   Codec
	text    string
	has     map[rune]bool
	out     []byte
	done    int // how much of text is in out
	context context
}

func (w *writer) lacks(r rune) bool {
	if r < utf8.RuneSelf || w.codec.IsUTF8() {
		return false
	}
	has, known := w.has[r]
	if !known {
		out, err := w.codec.encode(nil, string(r))
		has = err == nil && !w.codec.hasWindowsBytes(out)
		w.has[r] = has
	}
	return !has
}

// replace writes the text up to i, and what takes the place of the character there.
func (w *writer) replace(i int, r rune) (err error) {
	if w.out, err = w.codec.encode(w.out, w.text[w.done:i]); err != nil {
		return err
	}
	w.done = i + utf8.RuneLen(r)
	from, standsIn := w.origins[r]
	switch {
	case !standsIn:
		return w.spell(i, string(r))
	case from.codec.encoding == w.codec.encoding:
		w.out = append(w.out, from.bytes...)
		return nil
	case strings.ContainsRune(w.Shown[r], utf8.RuneError):
		return fmt.Errorf("0x%X is no character of %s, so it cannot move to a file in another encoding", from.bytes, from.codec.name)
	}
	return w.spell(i, w.Shown[r])
}

func (w *writer) spell(at int, chars string) (err error) {
	var spelled strings.Builder
	for _, r := range chars {
		switch {
		case !w.lacks(r):
			spelled.WriteRune(r)
		case w.context.at(w.text, at) == inTag:
			return fmt.Errorf("a name holds %q, which %s lacks; convert the file to UTF-8", r, w.codec.name)
		case w.context.at(w.text, at) == inCData:
			fmt.Fprintf(&spelled, "]]>&#x%X;<![CDATA[", r)
		default:
			fmt.Fprintf(&spelled, "&#x%X;", r)
		}
	}
	w.out, err = w.codec.encode(w.out, spelled.String())
	return err
}

// context follows the markup just far enough to tell where a character reference can stand.
type context struct {
	pos    int
	closer string // what ends the construct that pos is in
}

const (
	inText  = ""
	inTag   = ">"
	inCData = "]]>"
)

// at returns the closer of the construct at pos, which must not be before the last one asked for.
func (c *context) at(text string, pos int) string {
	for ; c.pos < pos; c.pos++ {
		switch rest := text[c.pos:]; {
		case c.closer == inText && rest[0] == '<':
			c.closer = closerOf(rest)
		case c.closer == inTag && (rest[0] == '"' || rest[0] == '\''):
			c.closer = rest[:1]
		case (c.closer == `"` || c.closer == "'") && rest[:1] == c.closer:
			c.closer = inTag
		case c.closer != inText && strings.HasPrefix(rest, c.closer), c.closer == inTag && rest[0] == '[':
			c.closer = inText
		}
	}
	return c.closer
}

func closerOf(markup string) string {
	switch {
	case strings.HasPrefix(markup, "<!--"):
		return "-->"
	case strings.HasPrefix(markup, "<![CDATA["):
		return inCData
	case strings.HasPrefix(markup, "<?"):
		return "?>"
	}
	return inTag
}
