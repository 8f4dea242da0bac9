package xmlscan

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Lines turns offsets into the lines and columns that an editor shows.
type Lines struct {
	src   string
	stops []stop // at every line's start, and at intervals within a long line
}

type stop struct {
	at           Offset
	line, column int32
}

// NewLines indexes src. LF, CRLF and CR each end a line.
func NewLines(src string) *Lines {
	const interval = 1024
	l := &Lines{src, []stop{{0, 1, 1}}}
	if mark := "\uFEFF"; strings.HasPrefix(src, mark) {
		// No editor shows a byte-order mark.
		l.stops = append(l.stops, stop{Offset(len(mark)), 1, 1})
	}
	last := l.stops[len(l.stops)-1]
	for i := range len(src) {
		c := src[i]
		switch {
		case c == '\n' || c == '\r' && (i+1 == len(src) || src[i+1] != '\n'):
			last = stop{Offset(i + 1), last.line + 1, 1}
		case i-int(last.at) >= interval && utf8.RuneStart(c):
			last = stop{Offset(i), last.line, last.column + int32(utf8.RuneCountInString(src[last.at:i]))}
		default:
			continue
		}
		l.stops = append(l.stops, last)
	}
	return l
}

// Position returns the line and the column of an offset, in characters and from 1.
func (l *Lines) Position(at Offset) (line, column int) {
	at = min(max(at, 0), Offset(len(l.src)))
	s := l.stops[sort.Search(len(l.stops), func(i int) bool { return l.stops[i].at > at })-1]
	return int(s.line), int(s.column) + utf8.RuneCountInString(l.src[s.at:at])
}
