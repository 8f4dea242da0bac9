package words

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

var (
	gap     = Token{Sign: true}
	inWord  = Token{Joint: NoBreak}
	lineEnd = Token{Joint: BlockEdge}
)

func chars(text string) Token { return Token{Chars: text} }

func TestWhatDividesWords(t *testing.T) {
	for want, tokens := range map[string][]Token{
		"red kite":   {chars("  red \n\t kite ")},
		"blackbird":  {chars("black \n"), inWord, chars(" bird")},
		"one|two":    {chars("one "), lineEnd, lineEnd, chars("two")},
		"six goats":  {chars("six"), {Joint: WordEnd}, {Joint: WordStart}, chars("goats")},
		"白雲":         {chars("白\n  雲")},
		"白 雲":        {chars("白 雲")},
		"བཀྲ་ཤིས":    {chars("བཀྲ་"), {Joint: WordEnd | WordStart}, chars("ཤིས")},
		"the ler":    {chars("the "), gap, inWord, chars("ler")},
		"mil lies":   {chars("mil"), inWord, gap, chars(" lies")},
		"miller":     {chars("mil\n"), inWord, gap, chars("\n"), inWord, chars("ler")},
		"(Exit) Now": {chars("("), {Joint: CaptionEdge}, chars("Exit"), {Joint: CaptionEdge}, chars(") Now")},
	} {
		text := Text{BlockEdge: '|'}
		for _, token := range tokens {
			text.Write(token)
		}
		if string(text.Bytes) != want {
			t.Errorf("got %q, want %q", text.Bytes, want)
		}
	}
}

func TestWordsHaveTheirRangesInTheSource(t *testing.T) {
	var r Reader
	var got []xmlscan.Span
	note := func(word Word) { got = append(got, word.Source) }
	r.Read(Token{Chars: "a  kite", Source: xmlscan.Span{Start: 10, End: 17}, Literal: true}, note)
	r.Read(Token{Chars: "é", Source: xmlscan.Span{Start: 17, End: 23}}, note)
	if want := []xmlscan.Span{{Start: 10, End: 11}, {Start: 13, End: 17}, {Start: 17, End: 23}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The check of a conversion reads a text in stretches, and puts their edges together afterwards.
func TestAnEdgeCanBeReadInTwoHalves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tokens := rapid.SliceOf(rapid.SampledFrom([]Token{gap, inWord, lineEnd, chars(" "), chars("\n")})).Draw(t, "tokens")
		read := func(tokens []Token) Between {
			var r Reader
			for _, token := range tokens {
				r.Read(token, nil)
			}
			return r.Take()
		}
		half := rapid.IntRange(0, len(tokens)).Draw(t, "half")
		if whole, joined := read(tokens), read(tokens[:half]).Then(read(tokens[half:])); whole != joined {
			t.Fatalf("%v as a whole, but %v in halves", whole, joined)
		}
	})
}

func TestRangesLeadBackToTheSource(t *testing.T) {
	// The source is "red  &amp; kite".
	ranges := Ranges{Source: xmlscan.Span{End: 15}}
	text := Text{Ranges: &ranges}
	text.Write(Token{Chars: "red  ", Source: xmlscan.Span{End: 5}, Literal: true})
	text.Write(Token{Chars: "&", Source: xmlscan.Span{Start: 5, End: 10}})
	text.Write(Token{Chars: " kite", Source: xmlscan.Span{Start: 10, End: 15}, Literal: true})
	for _, c := range []struct {
		word string
		want xmlscan.Span
	}{{"ed", xmlscan.Span{Start: 1, End: 3}}, {"&", xmlscan.Span{Start: 5, End: 10}}, {"kit", xmlscan.Span{Start: 11, End: 14}}} {
		at := strings.Index(string(text.Bytes), c.word)
		start, _ := ranges.Before(at)
		end, _ := ranges.After(at + len(c.word))
		if got := (xmlscan.Span{Start: start, End: end}); got != c.want || ranges.Index(start) != at {
			t.Errorf("%q lies at %v, and that at %d", c.word, got, ranges.Index(start))
		}
	}
}
