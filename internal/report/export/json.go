package export

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"
)

// writeJSON gives what encoding/json would make of each Row, in a fraction of its time.
func writeJSON(out *bufio.Writer, c *collation, _ Options) error {
	var row Row
	var line []byte
	c.cite(false)
	for e := range c.entries() {
		c.fill(&row, e)
		line = row.appendJSON(line[:0])
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return nil
}

func (row *Row) appendJSON(b []byte) []byte {
	b = appendString(append(b, `{"id":`...), row.ID)
	b = appendString(append(b, `,"place":`...), row.Place)
	b = appendString(append(b, `,"lemma":`...), row.Lemma)
	b = appendStrings(append(b, `,"absent":`...), row.Absent)
	b = appendStrings(append(b, `,"uncited":`...), row.Uncited)
	b = append(b, `,"readings":[`...)
	for i, r := range row.Readings {
		b = appendString(append(appendComma(b, i), `{"text":`...), r.Text)
		b = appendStrings(append(b, `,"witnesses":`...), r.Witnesses)
		b = strconv.AppendBool(append(b, `,"isLemma":`...), r.IsLemma)
		b = append(appendMap(append(b, `,"attributes":`...), r.Attributes), '}')
	}
	b = appendMap(append(b, `],"attributes":`...), row.Attributes)
	b = appendStrings(append(b, `,"notes":`...), row.Notes)
	b = appendString(append(b, `,"within":`...), row.Within)
	return append(b, "}\n"...)
}

func appendComma(b []byte, index int) []byte {
	if index > 0 {
		return append(b, ',')
	}
	return b
}

func appendStrings(b []byte, values []string) []byte {
	b = append(b, '[')
	for i, value := range values {
		b = appendString(appendComma(b, i), value)
	}
	return append(b, ']')
}

func appendMap(b []byte, values map[string]string) []byte {
	if len(values) == 0 {
		return append(b, "{}"...)
	}
	b = append(b, '{')
	names := make([]string, 0, 8)
	for name := range values {
		names = append(names, name)
	}
	slices.Sort(names)
	for i, name := range names {
		b = appendString(append(appendString(appendComma(b, i), name), ':'), values[name])
	}
	return append(b, '}')
}

// appendString also escapes the characters that would steer a terminal, or end a line for some readers.
func appendString(b []byte, s string) []byte {
	b = append(b, '"')
	done := 0
	for i, r := range s {
		switch {
		case r == '"' || r == '\\':
			b, done = append(append(b, s[done:i]...), '\\'), i
		case r >= ' ' && r < unicode.MaxASCII:
		case unicode.IsControl(r), r == '\u2028', r == '\u2029':
			b, done = fmt.Appendf(append(b, s[done:i]...), `\u%04x`, r), i+utf8.RuneLen(r)
		}
	}
	return append(append(b, s[done:]...), '"')
}
