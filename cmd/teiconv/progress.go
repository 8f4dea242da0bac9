package main

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// progress is a bar on one line of a terminal. It uses no escape sequences, which an old Windows
// console would print. The usual library for this links in an HTTP server.
type progress struct {
	out         io.Writer // nil for no bar
	unit        string
	done, total int
	shown       int // the width of what is on the screen
	drawn       time.Time
}

func (p *progress) advance() {
	const width, pause = 24, 100 * time.Millisecond
	if p.done++; p.out == nil || p.shown > 0 && time.Since(p.drawn) < pause {
		return
	}
	line := fmt.Sprintf("[%-*s] %d/%d %s", width, strings.Repeat("=", width*p.done/p.total), p.done, p.total, p.unit)
	_, _ = io.WriteString(p.out, "\r"+line)
	p.shown, p.drawn = len(line), time.Now()
}

// clear makes room for a message.
func (p *progress) clear() {
	if p.shown > 0 {
		_, _ = io.WriteString(p.out, "\r"+strings.Repeat(" ", p.shown)+"\r")
		p.shown = 0
	}
}
