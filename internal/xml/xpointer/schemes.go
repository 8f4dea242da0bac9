package xpointer

import (
	"fmt"

	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// lean says which way a point between two characters goes when tags stand there too.
type lean uint8

const (
	between lean = iota // past the tags that close phrases, since it may serve as either end
	toNext              // it starts a range
	toLast              // it ends one
)

func (r *Resolver) follow(c call) (Target, error) {
	if c.scheme == xpathScheme {
		found := r.selection(c.from)
		return found.Target, found.err
	}
	span, err := r.span(c, between)
	return Target{span, tei.None}, err
}

func (r *Resolver) span(c call, side lean) (tei.Span, error) {
	if c.scheme == rangeScheme {
		return r.joinPairs(len(c.ends), func(i int) (tei.Span, error) { return r.between(c.ends[i], c.ends[i+1]) })
	}
	from := r.selection(c.from)
	switch {
	case from.err != nil || c.scheme == xpathScheme:
		return from.Span, from.err
	case c.scheme == leftScheme:
		return xmlscan.At(from.Span.Start), nil
	case c.scheme == rightScheme:
		return xmlscan.At(from.Span.End), nil
	}
	text := r.passage(from.Span)
	switch {
	case c.scheme == stringIndexScheme && c.numbers[0] == 0 && r.isEmptyHolder(from.Node):
		return xmlscan.At(r.doc.El(from.Node).Inner), nil
	case c.scheme == stringIndexScheme:
		return text.point(c.numbers[0], side)
	case c.scheme == matchScheme:
		return r.match(text, c.pattern, c.numbers[0])
	default:
		return r.joinPairs(len(c.numbers), func(i int) (tei.Span, error) { return text.stretch(c.numbers[i], c.numbers[i+1]) })
	}
}

// isEmptyHolder reports whether n has room for characters, but none.
func (r *Resolver) isEmptyHolder(n tei.Node) bool {
	if n == tei.None || r.doc.Is(n, tei.Milestone) || r.doc.El(n).SelfClosed() {
		return false
	}
	e := r.doc.El(n)
	return r.streamAt(e.Start).between(e.Start, e.End) == ""
}

func (r *Resolver) between(from, to call) (tei.Span, error) {
	first, err := r.span(from, toNext)
	if err != nil {
		return tei.Span{}, err
	}
	last, err := r.span(to, toLast)
	if err != nil {
		return tei.Span{}, err
	}
	if first.Start <= last.End {
		return tei.Span{Start: first.Start, End: last.End}, nil
	}
	// Two names for one place between characters may have leant past each other.
	counted := from.scheme == stringIndexScheme || to.scheme == stringIndexScheme
	if counted && r.stream().between(last.End, first.Start) == "" {
		if from.scheme == stringIndexScheme {
			return xmlscan.At(last.End), nil
		}
		return xmlscan.At(first.Start), nil
	}
	return tei.Span{}, malformed("the range ends before it starts")
}

// joinPairs makes one stretch of those that count arguments give in pairs.
func (r *Resolver) joinPairs(count int, pair func(first int) (tei.Span, error)) (tei.Span, error) {
	whole, err := pair(0)
	for i := 2; i < count && err == nil; i += 2 {
		var next tei.Span
		if next, err = pair(i); err != nil {
			break
		}
		if r.stream().between(min(whole.End, next.Start), max(whole.End, next.Start)) != "" {
			err = malformed(fmt.Sprintf("its part %d does not start where part %d ends, and a lemma is one stretch of text", i/2+1, i/2))
		}
		whole.End = max(whole.End, next.End)
	}
	return whole, err
}

// passage is the text of a node. A match stays inside it, but offsets may run on past either end.
type passage struct {
	*stream
	origin     tei.Offset // where the node starts
	start, end int        // in bytes of the stream
	first      int        // the number of the character at start
	length     int        // in characters
}

// point finds a place by its offset. A negative one counts back from the start of the node.
func (p passage) point(offset int, side lean) (tei.Span, error) {
	if err := p.reaches(offset); err != nil {
		return tei.Span{}, err
	}
	switch {
	case offset == p.length, p.first+offset == p.chars:
		side = toLast
	case offset == 0 && side == between:
		side = toNext
	}
	at := p.byteOf(p.first + offset)
	if at == 0 {
		side = toNext
	}
	if len(p.runs) == 0 {
		return xmlscan.At(p.origin), nil
	}
	pos, err := p.position(at, side == toNext)
	if err == nil && side == between {
		pos = p.pastPhrases(pos)
	}
	return xmlscan.At(pos), err
}

func (p passage) reaches(offset int) error {
	switch {
	case p.first+offset > p.chars:
		return dangling(fmt.Sprintf("offset %d is past the end of the text, which has %d characters from there on", offset, p.chars-p.first))
	case p.first+offset < 0:
		return dangling(fmt.Sprintf("offset %d is before the start of the document", offset))
	default:
		return nil
	}
}

// pastPhrases moves on over the end tags of phrases that began after the origin.
func (p passage) pastPhrases(pos tei.Offset) tei.Offset {
	c := p.doc.Walk(tei.Span{Start: pos, End: p.doc.El(xmlscan.Root).InnerEnd}, nil)
	endsPhrase := func() bool {
		return c.Kind == xmlscan.Close && p.doc.El(c.Node).Start > p.origin && !p.doc.IsBlock(c.Node)
	}
	for p.doc.Src[pos] == '<' && c.Next() && endsPhrase() {
		pos = c.Span.End
	}
	return pos
}

func (p passage) stretch(offset, length int) (tei.Span, error) {
	if length == 0 {
		return p.point(offset, between)
	}
	if err := p.reaches(offset); err != nil {
		return tei.Span{}, err
	}
	if err := p.reaches(offset + length); err != nil {
		return tei.Span{}, err
	}
	return p.cover(p.byteOf(p.first+offset), p.byteOf(p.first+offset+length))
}
