package laws

import (
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/text/align"
)

func commonPrefix(a, b string) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

const (
	context     = 50 // bytes shown on each side of a difference
	mostChanges = 5
)

// lineDiff shows the first differences between two documents.
func lineDiff(original, back string) string {
	const window = 1 << 16
	start := align.RuneStart(original, commonPrefix(original, back)-context)
	cut := func(s string) string { return s[start:align.RuneStart(s, start+window)] }
	return wordDiff(cut(original), cut(back))
}

// wordDiff shows each of the first differences as a line of the old text and a line of the new.
func wordDiff(old, new string) string {
	var out strings.Builder
	changes := align.Words(old, new)
	before := ""
	for i, shown := 0, 0; i < len(changes) && shown < mostChanges; {
		if changes[i].Op == align.Same {
			before, i = changes[i].Text, i+1
			continue
		}
		var removed, added, after string
		for ; i < len(changes) && changes[i].Op != align.Same; i++ {
			if changes[i].Op == align.Removed {
				removed += changes[i].Text
			} else {
				added += changes[i].Text
			}
		}
		if i < len(changes) {
			after = changes[i].Text[:align.RuneStart(changes[i].Text, context)]
		}
		lead := before[align.RuneStart(before, len(before)-context):]
		out.WriteString("- " + diag.Printable(lead+"[-"+shorten(removed)+"-]"+after) + "\n")
		out.WriteString("+ " + diag.Printable(lead+"{+"+shorten(added)+"+}"+after) + "\n")
		shown++
	}
	return out.String()
}

func shorten(s string) string {
	if len(s) <= 6*context {
		return s
	}
	return s[:align.RuneStart(s, 3*context)] + " … " + s[align.RuneStart(s, len(s)-context):]
}
