package conversion

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/hint"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/xmlscan"
	"github.com/teiconv/teiconv/ir"
)

// takeHints picks out the sound hints that the target method left on the way here, and warns of the others.
func (t *Task) takeHints() {
	t.incoming, t.foreign = map[tei.Node]hint.Fields{}, map[tei.Node]bool{}
	for _, h := range t.Hints {
		mine := h.Method == t.To.String()
		switch {
		case h.Err != nil && (mine || h.Method == ""):
			t.Ignore(h, h.Err.Error())
		case !mine:
		case !t.Back && h.Fields.Kind() == hint.Foreign: // it is true with or without a way back
		case !t.Back:
			t.Ignore(h, "the hint at the top of the file that it goes with is missing")
		default:
			t.Used = append(t.Used, h)
		}
	}
	for _, h := range t.Used {
		if h.Fields.Kind() == hint.File && t.file == nil {
			t.file = h.Fields
			if version := h.Fields.Value(hint.FormatVersion); version != strconv.Itoa(hint.Version) {
				t.Ignore(h, fmt.Sprintf("it is of format %s, like the others in this file, and this teiconv reads format %d", diag.Quote(version), hint.Version))
				t.Used, t.file = nil, nil
				break
			}
		}
	}
	for _, h := range t.Used {
		t.attach(h)
	}
}

func (t *Task) attach(h hint.Hint) {
	d := t.Doc
	switch h.Fields.Kind() {
	case hint.Foreign:
		t.foreign[h.Follower(d.Document)] = true
	case hint.Entry:
		app := d.Enclosing(h.Span.Start)
		if _, taken := t.incoming[app]; taken || d.Tag(app) != tei.AppTag {
			t.Ignore(h, "it does not stand in the entry that it describes")
		} else {
			t.incoming[app] = h.Fields
		}
	default:
	}
}

// Ignore warns that a hint is not followed.
func (t *Task) Ignore(h hint.Hint, reason string) {
	t.Findings.Add(h.Span.Start, diag.StaleHint, "this hint is ignored: "+reason)
}

// Incoming returns what the hint in an entry says about its spelling in the target method.
func (t *Task) Incoming(app tei.Node) hint.Fields { return t.incoming[app] }

// Hint spells a hint for the way back, or returns "" if none are written.
func (t *Task) Hint(fields ...hint.Field) string {
	if !t.Record {
		return ""
	}
	return hint.Format(t.From.String(), fields...)
}

// WarnStale warns that an entry has changed so that its hint no longer fits.
func (t *Task) WarnStale(app tei.Node, consequence string) {
	t.Findings.Add(t.Doc.El(app).Start, diag.StaleHint, "this entry no longer fits its hint; "+consequence)
}

// Number gives an entry the number by which a hint keeps its old place.
func (t *Task) Number(app tei.Node) int {
	t.lastNumber++
	t.Numbers[app] = t.lastNumber
	return t.lastNumber
}

// Pin spells a hint that marks a point in the text for an entry, as an anchor would: an end of its lemma, or
// the place of a lacuna mark in it. A number ties the two together. It returns "" if no hints are written.
func (t *Task) Pin(key hint.Key, app tei.Node) string {
	if !t.Record {
		return ""
	}
	if _, ok := t.pins[app]; !ok {
		t.lastNumber++
		t.pins[app] = t.lastNumber
	}
	return t.Hint(hint.Field{Key: key, Value: strconv.Itoa(t.pins[app])})
}

// PinOf returns that number, if Pin has been called for the entry.
func (t *Task) PinOf(app tei.Node) (int, bool) {
	pin, ok := t.pins[app]
	return pin, ok
}

// WithoutSpentHints returns a span of the source as copying it would give it: without the hints that
// this conversion removes.
func (t *Task) WithoutSpentHints(s xmlscan.Span) string {
	i, _ := slices.BinarySearchFunc(t.Hints, s.Start, func(h hint.Hint, at xmlscan.Offset) int { return cmp.Compare(h.Span.Start, at) })
	kept := ""
	for ; i < len(t.Hints) && s.Contains(t.Hints[i].Span); i++ {
		if h := t.Hints[i]; t.NoHints || h.Method == t.To.String() {
			kept, s.Start = kept+t.Doc.Src[s.Start:h.Span.Start], h.Span.End
		}
	}
	return kept + t.Doc.Raw(s)
}

// pinName tells the pins of one kind that one entry has from all others.
type pinName struct {
	method, number string
	key            hint.Key
}

// Pins returns the hints that Pin has put into the text under a key, for the entry that has this hint.
// There are several if a lemma has several marks, or a line has been copied.
func (t *Task) Pins(entry hint.Hint, key hint.Key) []hint.Hint {
	if t.pinned == nil {
		t.pinned = map[pinName][]hint.Hint{}
		for _, h := range t.Hints {
			if h.Err == nil && h.Fields.Kind() == hint.Pin && h.Fields[0].Value != "" {
				name := pinName{h.Method, h.Fields[0].Value, h.Fields[0].Key}
				t.pinned[name] = append(t.pinned[name], h)
			}
		}
	}
	return t.pinned[pinName{entry.Method, entry.Fields.Value(hint.Pinned), key}]
}

// CutPin takes a pin out of the base text. One that this conversion does not use up is written again.
func (t *Task) CutPin(ed *ir.Edition, pin hint.Hint) {
	ed.Cut(pin.Span, t.WithoutSpentHints(pin.Span))
}
