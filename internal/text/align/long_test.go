package align

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// shape is a kind of long reading: how many different words its lemma has, and what share is changed.
type shape struct {
	name       string
	vocabulary int
	changed    float64
}

var shapes = []shape{
	{"much", 5000, 0.05}, {"little", 5000, 0.9}, {"nothing", 5000, 1},
	{"few-words", 3, 0.05}, {"one-word", 1, 0.01},
}

// long makes a request with a point every so many words, and the true cuts. A word is replaced,
// left out or doubled, but not beside a point.
func (s shape) long(words, every int) (r Request, want []int) {
	random := rand.New(rand.NewPCG(1, 2))
	var lemma, reading strings.Builder
	for i := range words {
		if i > 0 && i%every == 0 {
			r.Points, want = append(r.Points, Point{At: lemma.Len()}), append(want, reading.Len())
		}
		word := fmt.Sprintf("w%d ", random.IntN(s.vocabulary))
		lemma.WriteString(word)
		if s.changed == 1 || (i+3)%every > 5 && random.Float64() < s.changed {
			word = strings.Repeat(fmt.Sprintf("other%d ", random.IntN(s.vocabulary)), random.IntN(3))
		}
		reading.WriteString(word)
	}
	r.Lemma, r.Reading = lemma.String(), reading.String()
	return r, want
}

func TestLongReadingsAreCutInTheRightPlaces(t *testing.T) {
	for _, s := range []shape{shapes[0], shapes[1], {"few-words", 12, 0.05}} {
		r, want := s.long(5000, 50)
		for i, cut := range Cuts(r) {
			if cut.At != want[i] {
				t.Errorf("%s: cut %d is at %d, want %d", s.name, i, cut.At, want[i])
			}
		}
	}
}

func TestALongReadingThatSharesNothingIsSharedOut(t *testing.T) {
	r := request(strings.Repeat("a ", 1000)+"|"+strings.Repeat("a ", 3000), strings.Repeat("b ", 2000))
	if at := Cuts(r)[0].At; at != 1000 {
		t.Errorf("cut at %d", at)
	}
}

func TestALongReadingAgreesWithShortNeighbours(t *testing.T) {
	middle, _ := shapes[0].long(2000, 2000)
	r := request("big| the "+middle.Lemma+"so |so", "the "+middle.Reading+"so so")
	r.Points[0].Neighbours = []Neighbour{{"of the big", "of the", true}}
	r.Points[1].Neighbours = []Neighbour{{"so so", "so so", false}}
	expect(t, r, "|_the "+middle.Reading+"so |so")
}

func TestWords(t *testing.T) {
	for _, c := range []struct {
		old, updated string
		want         []Change
	}{
		{"", "", nil},
		{"a b", "a b", []Change{{Same, "a b"}}},
		{"", "a", []Change{{Added, "a"}}},
		{"the grey heron", "the green heron", []Change{{Same, "the "}, {Removed, "grey"}, {Added, "green"}, {Same, " heron"}}},
		{"a b c d", "a x y d", []Change{{Same, "a "}, {Removed, "b c"}, {Added, "x y"}, {Same, " d"}}},
		{"a b", "a\nb", []Change{{Same, "a"}, {Removed, " "}, {Added, "\n"}, {Same, "b"}}},
		{"春風又", "春又", []Change{{Same, "春"}, {Removed, "風"}, {Same, "又"}}},
	} {
		if got := Words(c.old, c.updated); !slices.Equal(got, c.want) {
			t.Errorf("%q to %q: got %v, want %v", c.old, c.updated, got, c.want)
		}
	}
}

func TestChangesAddUpToBothTexts(t *testing.T) {
	for _, s := range shapes {
		r, _ := s.long(3000, 3000)
		var old, updated strings.Builder
		same := 0
		for _, change := range Words(r.Lemma, r.Reading) {
			if change.Op != Added {
				old.WriteString(change.Text)
			}
			if change.Op != Removed {
				updated.WriteString(change.Text)
			}
			if change.Op == Same {
				same += len(change.Text)
			}
		}
		if old.String() != r.Lemma || updated.String() != r.Reading {
			t.Errorf("%s: the changes do not add up", s.name)
		}
		if share := float64(same) / float64(len(r.Lemma)); share < 1-2*s.changed {
			t.Errorf("%s: only %.2f of the text is found unchanged", s.name, share)
		}
	}
}

func BenchmarkSmall(b *testing.B) {
	r := request("three| tall |ships", "two very small boats")
	b.Run("alone", func(b *testing.B) { cutAll(b, r) })
	r.Points[0].Neighbours = []Neighbour{{"we saw three", "they counted two", true}}
	b.Run("neighbour", func(b *testing.B) { cutAll(b, r) })
	b.Run("greek", func(b *testing.B) {
		cutAll(b, request("ἐν ἀρχῇ| ἦν ὁ λόγος", "ἐν ἀρχαῖς ἦν λόγος"))
	})
}

func BenchmarkLong(b *testing.B) {
	for _, s := range shapes {
		for _, words := range []int{10_000, 100_000} {
			for _, every := range []int{words / 2, 20} {
				r, _ := s.long(words, every)
				b.Run(fmt.Sprintf("%s/words=%d/cuts=%d", s.name, words, len(r.Points)), func(b *testing.B) { cutAll(b, r) })
			}
		}
	}
}

func BenchmarkLongWithNeighbours(b *testing.B) {
	for _, words := range []int{10_000, 100_000} {
		r, want := shapes[0].long(words, words/2)
		r.Points[0].Neighbours = []Neighbour{{"head " + r.Lemma[:r.Points[0].At], "other " + r.Reading[:want[0]], true}}
		b.Run(fmt.Sprint(words), func(b *testing.B) { cutAll(b, r) })
	}
}

func cutAll(b *testing.B, r Request) {
	b.ReportAllocs()
	for b.Loop() {
		Cuts(r)
	}
}

func BenchmarkWords(b *testing.B) {
	for _, words := range []int{20_000, 200_000} {
		r, _ := shape{vocabulary: 5000, changed: 0.001}.long(words, words)
		b.Run(fmt.Sprint(words), func(b *testing.B) {
			b.SetBytes(int64(len(r.Lemma)))
			for b.Loop() {
				Words(r.Lemma, r.Reading)
			}
		})
	}
}
