package printed

import (
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/tei"
)

// brackets follows the Leiden conventions.
func brackets(d *tei.Document, n tei.Node) (before, after string) {
	inChoice := d.Tag(d.Parent(n)) == tei.Choice
	switch local := d.Local(n); {
	case local == "supplied":
		return suppliedBrackets(d.Value(n, "reason"))
	case local == "del":
		return "⟦", "⟧"
	case local == "add":
		return `\`, "/"
	case local == "secl":
		return "[", "]"
	case local == "ex", local == "expan" && inChoice:
		return "(", ")"
	case local == "surplus", inChoice && (local == "sic" || local == "orig"):
		return "{", "}"
	case local == "corr", local == "reg" && inChoice:
		return "⟨", "⟩"
	case local == "sic":
		return "", "(!)"
	case inChoice && d.Parent(n)+1 != n && local == "unclear":
		return "/", ""
	}
	return "", ""
}

func suppliedBrackets(reason string) (before, after string) {
	switch reason {
	case "", "omitted", "omitted-in-original":
		return "⟨", "⟩"
	case "subaudible", "explanation":
		return "(", ")"
	}
	return "[", "]"
}

// gapSign shows a few lost letters by a dot each, and a few illegible ones by a cross each.
func gapSign(d *tei.Document, n tei.Node) string {
	const few = 8
	reason, unit := d.Value(n, "reason"), d.Value(n, "unit")
	count, _ := strconv.Atoi(d.Value(n, "quantity"))
	letters := count > 0 && (unit == "" || strings.HasPrefix(unit, "char") || strings.HasPrefix(unit, "letter"))
	switch {
	case reason == "omitted" || reason == "ellipsis":
		return "…"
	case letters && count <= few && reason == "illegible":
		return strings.Repeat("+", count)
	case letters && count <= few:
		return "[" + strings.Repeat("·", count) + "]"
	case letters:
		return "[·· " + strconv.Itoa(count) + " ··]"
	}
	return "[– – –]"
}
