package locate

import (
	"fmt"
	"strconv"
	"strings"
)

// side says how a point without words is told by the words round it.
type side uint8

const (
	noPoint side = iota
	after        // it touches the word before it
	before       // or the word after it
	between      // it has white space on both sides
	filling      // it is all the white space between two words
)

// qualifier is what the n of a lem says about where in its place the lemma is.
type qualifier struct {
	outside        bool
	ordinal, count int
	part           bool // matches inside words count too
	// spaceBefore and spaceAfter say that the lemma has all the white space on that side.
	spaceBefore, spaceAfter bool

	side        side
	left, right string // the words round a point; "" for the edge of the place
	boundary    int    // one more than the tags of blocks between left and the point; 0 if not said
}

// The phrases of a qualifier.
const (
	saysOutside     = "outside the text"
	saysPart        = "part of a word"
	saysSpaceBefore = "with space before"
	saysSpaceAfter  = "with space after"
	saysEmpty       = "at start"
	saysStart       = "the start"
	saysEnd         = "the end"
	saysBoundary    = "boundary "
)

// picks reports whether the qualifier chooses among the matches of a lemma that has words.
func (q qualifier) picks() bool {
	return q.side == noPoint && (q.count > 0 || q.part || q.spaceBefore || q.spaceAfter)
}

func (q qualifier) String() string {
	var phrases []string
	for _, option := range []struct {
		said   bool
		phrase string
	}{
		{q.outside, saysOutside}, {q.side != noPoint, q.point()}, {q.part, saysPart},
		{q.spaceBefore, saysSpaceBefore}, {q.spaceAfter, saysSpaceAfter},
	} {
		if option.said {
			phrases = append(phrases, option.phrase)
		}
	}
	if q.boundary > 0 {
		phrases = append(phrases, saysBoundary+strconv.Itoa(q.boundary-1))
	}
	if q.count > 0 {
		phrases = append(phrases, fmt.Sprintf("%d of %d", q.ordinal, q.count))
	}
	return strings.Join(phrases, ", ")
}

func (q qualifier) point() string {
	switch {
	case q.side == after:
		return "after " + q.left
	case q.side == before:
		return "before " + q.right
	case q.side == filling:
		return "space between " + q.left + " and " + q.right
	case q.left == "" && q.right == "":
		return saysEmpty
	case q.left == "":
		return "between " + saysStart + " and " + q.right
	case q.right == "":
		return "between " + q.left + " and " + saysEnd
	}
	return "between " + q.left + " and " + q.right
}

// parseQualifier gives the zero value for an n that is the edition's own. It reads from the end,
// because the words round a point may have commas.
func parseQualifier(n string) qualifier {
	var q qualifier
	if n, _ = CutSpacing(n); n == saysOutside {
		return qualifier{outside: true}
	}
	for n != "" {
		rest, phrase := "", n
		if i := strings.LastIndex(n, ", "); i >= 0 {
			rest, phrase = n[:i], n[i+len(", "):]
		}
		if !q.readOption(phrase) {
			break
		}
		n = rest
	}
	if n != "" && !q.readPoint(n) {
		return qualifier{}
	}
	return q
}

func (q *qualifier) readOption(phrase string) bool {
	ordinal, count, counts := strings.Cut(phrase, " of ")
	boundary, bounds := strings.CutPrefix(phrase, saysBoundary)
	switch {
	case phrase == saysPart:
		q.part = true
	case phrase == saysSpaceBefore:
		q.spaceBefore = true
	case phrase == saysSpaceAfter:
		q.spaceAfter = true
	case bounds && isNumber(boundary):
		q.boundary = number(boundary) + 1
	case counts && isNumber(ordinal) && isNumber(count) && 0 < number(ordinal) && number(ordinal) <= number(count):
		q.ordinal, q.count = number(ordinal), number(count)
	default:
		return false
	}
	return true
}

func (q *qualifier) readPoint(phrase string) bool {
	words := strings.Split(phrase, " ")
	switch n := len(words); {
	case phrase == saysEmpty:
		q.side = between
	case n == 2 && words[0] == "after":
		q.side, q.left = after, words[1]
	case n == 2 && words[0] == "before":
		q.side, q.right = before, words[1]
	case n == 4 && words[0] == "between" && words[2] == "and":
		q.side, q.left, q.right = between, words[1], words[3]
	case n == 5 && strings.HasPrefix(phrase, "space between ") && words[3] == "and":
		q.side, q.left, q.right = filling, words[2], words[4]
	case n == 5 && strings.HasPrefix(phrase, "between "+saysStart+" and "):
		q.side, q.right = between, words[4]
	case n == 5 && words[0] == "between" && strings.HasSuffix(phrase, " and "+saysEnd):
		q.side, q.left = between, words[1]
	default:
		return false
	}
	return !strings.Contains(phrase, "  ") && !strings.HasSuffix(phrase, " ")
}
