// Package splice writes a document as ranges of its source with new text between them.
package splice

import (
	"io"
	"slices"
	"sort"
	"strconv"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Edit replaces a span of the source.
type Edit struct {
	Span xmlscan.Span
	Text string
	Fill func() // if not nil, it writes what follows Text
}

// Writer buffers the output. It keeps the first error for Flush.
type Writer struct {
	src     string
	out     io.Writer
	buffer  []byte
	flushed int
	edits   []Edit
	err     error
}

const bufferSize = 256 << 10

// NewWriter returns a writer that copies from src. The edits apply wherever their place
// is copied; one with an empty span goes before the byte at its place.
func NewWriter(src string, out io.Writer, edits []Edit) *Writer {
	Sort(edits)
	return &Writer{src: src, out: out, edits: edits, buffer: make([]byte, 0, min(bufferSize, 2*len(src)))}
}

// Sort puts edits in the order of the source. It keeps the order of insertions at one place. The longest replacement there comes next.
func Sort(edits []Edit) {
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return xmlscan.Compare(a.Span, b.Span)
	})
}

// Pos returns how many bytes have been written.
func (w *Writer) Pos() xmlscan.Offset { return xmlscan.Offset(w.flushed + len(w.buffer)) }

// Text writes new text.
func (w *Writer) Text(s string) {
	for len(w.buffer)+len(s) > bufferSize {
		room := max(0, bufferSize-len(w.buffer))
		w.buffer, s = append(w.buffer, s[:room]...), s[room:]
		_ = w.Flush() // the error is kept for the last Flush
	}
	w.buffer = append(w.buffer, s...)
}

// Number writes n in digits.
func (w *Writer) Number(n int) { w.buffer = strconv.AppendInt(w.buffer, int64(n), 10) }

// Copy writes a span of the source.
func (w *Writer) Copy(s xmlscan.Span) {
	if s.Empty() {
		return
	}
	i := sort.Search(len(w.edits), func(i int) bool {
		return w.edits[i].Span.End > s.Start || w.edits[i].Span.Start >= s.Start
	})
	for ; i < len(w.edits) && w.edits[i].Span.Start < s.End; i++ {
		edit := &w.edits[i]
		if edit.Span.Start >= s.Start {
			w.Text(w.src[s.Start:edit.Span.Start])
			w.apply(edit)
		}
		s.Start = max(s.Start, edit.Span.End)
	}
	if !s.Empty() {
		w.Text(w.src[s.Start:s.End])
	}
}

// Edited writes a span of the source with edits, which it sorts. An edit inside another is void.
func (w *Writer) Edited(s xmlscan.Span, edits []Edit) {
	Sort(edits)
	for i := range edits {
		if edit := &edits[i]; edit.Span.Start >= s.Start {
			w.Copy(xmlscan.Span{Start: s.Start, End: edit.Span.Start})
			w.apply(edit)
			s.Start = edit.Span.End
		}
	}
	w.Copy(s)
}

func (w *Writer) apply(edit *Edit) {
	w.Text(edit.Text)
	if edit.Fill != nil {
		edit.Fill()
	}
}

// Flush writes what is buffered, and returns the first error of all writes.
func (w *Writer) Flush() error {
	if w.err == nil && len(w.buffer) > 0 {
		_, w.err = w.out.Write(w.buffer)
	}
	w.flushed += len(w.buffer)
	w.buffer = w.buffer[:0]
	return w.err
}
