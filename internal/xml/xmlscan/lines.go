package xmlscan

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// Lines turns offsets into the lines and columns that an editor shows.
type Lines struct {
	src   string
	stops []stop // at intervals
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
	for at := interval; at < len(src); at += interval {
		for at < len(src) && !utf8.RuneStart(src[at]) {
			at++
		}
		l.stops = append(l.stops, l.advance(l.stops[len(l.stops)-1], Offset(at)))
	}
	return l
}

func (l *Lines) advance(s stop, to Offset) stop {
	text := l.src[s.at:to]
	if strings.HasSuffix(text, "\r") && strings.HasPrefix(l.src[to:], "\n") {
		s = l.advance(s, to-1) // the line ends only after both
		return stop{to, s.line, s.column + 1}
	}
	ends := strings.Count(text, "\n")
	if returns := strings.Count(text, "\r"); returns > 0 {
		ends += returns - strings.Count(text, "\r\n")
	}
	if ends > 0 {
		text, s.column = text[strings.LastIndexAny(text, "\r\n")+1:], 1
	}
	return stop{to, s.line + int32(ends), s.column + int32(utf8.RuneCountInString(text))}
}

// Position returns the line and the column of an offset, in characters and from 1.
func (l *Lines) Position(at Offset) (line, column int) {
	at = min(max(at, 0), Offset(len(l.src)))
	s := l.stops[sort.Search(len(l.stops), func(i int) bool { return l.stops[i].at > at })-1]
	s = l.advance(s, at)
	return int(s.line), int(s.column)
}
