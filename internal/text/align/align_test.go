package align

import (
	"slices"
	"strings"
	"testing"
)

// request reads a lemma in which "|" marks a point and "¶" a break.
func request(lemma, reading string) Request {
	r := Request{Reading: reading}
	for _, c := range lemma {
		if c == '|' || c == '¶' {
			r.Points = append(r.Points, Point{At: len(r.Lemma), Break: c == '¶'})
		} else {
			r.Lemma += string(c)
		}
	}
	return r
}

// show writes the reading with "|" at each cut, "_" for a pad, and "!" where a neighbour disagrees.
func show(r Request) string {
	var out strings.Builder
	mark := func(text string, wanted bool) {
		if wanted {
			out.WriteString(text)
		}
	}
	done := 0
	for _, cut := range Cuts(r) {
		out.WriteString(r.Reading[done:cut.At])
		mark("_", cut.PadBefore)
		mark("|", true)
		mark("!", len(cut.Disagree) > 0)
		mark("_", cut.PadAfter)
		done = cut.At
	}
	return out.String() + r.Reading[done:]
}

func unmarked(s string) string { return strings.NewReplacer("|", "", "_", "", "!", "").Replace(s) }

func expect(t *testing.T, r Request, want string) {
	t.Helper()
	if got := show(r); got != want {
		t.Errorf("%+v:\n got %q\nwant %q", r, got, want)
	}
}

func TestCuts(t *testing.T) {
	for _, c := range [][2]string{
		{"wys| a wight", "was| a wight"},
		{"of so parfit |wys", "in what wise |was"},
		{"wys| a wight", "|a wight"},
		{"three| tall |ships", "two very| small |boats"},
		{"three| big |ships", "two| very small |boats"},
		{"ships| sail in", "masts| appear"},
		{"brown| sand", "rock|"},
		{"the old| grey heron", "the| heron"},
		{"a| b", "a x| b"},
		{"|a b|", "|x a b y|"},
		{"a|| b", "a|| c"},
		{"a| b", "|"},
		{"ΛΌΓΟΣ| ἦν", "καὶ ὁ λογος| ην"},
		{"kyng| of londe", "the gode king| lond"},
		{"one two| three four", "a b c| d e f"},
		{"said|, he", "spoke|; she"},
		{"said,| he", "spoke;| she"},
		{`said "|go"`, `cried "|run"`},
		{"well| known", "well-known|"},
		{"well-|known", "ill-|known"},
		{"a \n| b", "x \r\n| y"},
		{" a| b ", " x| y "},
		{"￼| b c", "x ￼| c"},
		{"un|kindly", "in|kindly"},
		{"walk|ed home", "talk|ing home"},
		{"any|thing", "any |thing"},
		{"ab|cdef", "|xyz"},
		{"cafe|s", "cafe\u0301|s"},
		{"風又|綠", "雨又|到"},
		{"春風，|又綠", "春雨，|又到了"},
		{"カタ|カナ", "カタタ|カナ"},
		{"goes out¶\n¶and leaves", "runs out| |and shows"},
		{"to¶gether now", "|together now"},
		{"a well-¶known man", "a well-known| man"},
		{"said¶, he", "said,| he"},
		{"春風¶\n又綠", "春雨|又到"},
		{"春風¶\n又綠", "春風又|\n綠"},
		{"a|b¶c d", "a|bc| d"},
	} {
		expect(t, request(c[0], unmarked(c[1])), c[1])
	}
}

func TestJoinedWordsStayWithTheBaseText(t *testing.T) {
	for _, c := range []struct {
		lemma, want   string
		before, after bool
	}{
		{"a b¶\nc", "a b|", false, false},
		{"a b¶\nc", "a |b", false, true},
		{"a b¶\nc", "a b| ", false, true},
		{"a¶\nb c", "b| c", true, false},
		{"a¶\nb", "b|", true, true},
		{"a¶\nb¶\nc", "||a", false, true},
		{"a| b¶\nc", "||a", false, true},
		{"a¶\nb", "a,|", false, false},
		{"春風¶\n又", "春風|", true, true},
	} {
		r := request(c.lemma, unmarked(c.want))
		r.JoinedBefore, r.JoinedAfter = c.before, c.after
		expect(t, r, c.want)
	}
}

func TestNeighbours(t *testing.T) {
	for _, c := range []struct {
		lemma, want string
		neighbour   Neighbour
	}{
		{"wys| a wight", "was| a wight", Neighbour{"of so parfit wys", "in what wise was", true}},
		{"of so parfit |wys", "in what wise |was", Neighbour{"wys a wight", "was a wight", false}},
		{"wys| a wight", "|_a wight", Neighbour{"of so parfit wys", "in what wise", true}},
		{"of so parfit |wys", "in what wise_|", Neighbour{"wys a wight", "a wight", false}},
		{"綠|江南", "到|河南", Neighbour{"風又綠", "雨又到", true}},
		{"綠|江南", "|江南", Neighbour{"風又綠", "風又", true}},
		{"dry| summer", "hot|! spring", Neighbour{"a dry", "one wet", true}},
		{"a |dry", "one |!wet", Neighbour{"dry summer", "hot spring", false}},
		{"dry| summer", "|!_summer", Neighbour{"a dry", "one dry", true}},
		{"dry| summer", "et|! summer", Neighbour{"a dry", "one wet", true}},
		{"dry| summer", "very\n wet| summer", Neighbour{"a dry", "one very wet", true}},
		{"dry| summer", "dry hot| summer", Neighbour{"a dry", "a dry hot", true}},
		{"dry| summer", "dry|", Neighbour{"a dry", "one dry", true}},
		{"dry| summer", "|", Neighbour{"a dry", "one", true}},
		{"dry|, then", "|, so", Neighbour{"was dry", "is", true}},
		{"big| the end", "|_the end", Neighbour{"of the big", "of the", true}},
		{"so| so", "so| so", Neighbour{"so so", "so so so", true}},
		{"kind|ly", "kynd|ely", Neighbour{"unkind", "onkynd", true}},
		{"kind|ly", "|ly", Neighbour{"unkind", "un", true}},
		{" dry| summer ", " wet| spring ", Neighbour{" a dry", " one wet", true}},
		{"dry |summer ", "wet |spring ", Neighbour{"a dry ", "one wet ", true}},
		{"a|\n\n\ndry", "one_|", Neighbour{"dry hay", "straw", false}},
		{"dry\n\n\n|hay", "|_straw", Neighbour{"a dry", "one", true}},
		{"dry |summer", "wet| spring", Neighbour{"a dry ", "one wet", true}},
	} {
		r := request(c.lemma, unmarked(c.want))
		r.Points[0].Neighbours = []Neighbour{c.neighbour}
		expect(t, r, c.want)
	}
}

func TestTheCutServesMostNeighbours(t *testing.T) {
	r := request("dry| summer", "wet cold summer")
	r.Points[0].Neighbours = []Neighbour{{"a dry", "a wet", true}, {"a dry", "one wet cold", true}, {"a dry", "the wet cold", true}}
	if cut := Cuts(r)[0]; cut.At != len("wet cold") || !slices.Equal(cut.Disagree, []int{0}) {
		t.Errorf("got %+v", cut)
	}
}

func TestAnEmptyPieceKeepsTwoNeighboursApart(t *testing.T) {
	r := request("b| c |d", "")
	r.Points[0].Neighbours = []Neighbour{{"a b", "a", true}}
	r.Points[1].Neighbours = []Neighbour{{"d e", "e", false}}
	expect(t, r, "|__|")
}
