package main

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// fileNames turns sigla into names that are safe and distinct on every system. Editors do tell
// B from b; the file systems of Windows and macOS do not.
type fileNames map[string]bool

func (taken fileNames) take(siglum string) string {
	stem := safeName(siglum)
	name := stem
	for n := 2; taken[foldName(name)]; n++ {
		name = stem + "~" + strconv.Itoa(n)
	}
	taken[foldName(name)] = true
	return name
}

func foldName(name string) string { return strings.ToLower(strings.ToUpper(norm.NFD.String(name))) }

func safeName(siglum string) string {
	const mostBytes = 100
	name := strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || strings.ContainsRune(`<>:"/\|?*~ `, r) {
			return '_'
		}
		return r
	}, strings.ToValidUTF8(siglum[:min(len(siglum), mostBytes)], ""))
	if name == "" || name[0] == '.' || name[0] == '-' || isDevice(name) {
		return "_" + name
	}
	return name
}

// isDevice reports whether Windows takes a name for a device, whatever its extension.
func isDevice(name string) bool {
	stem, _, _ := strings.Cut(strings.ToUpper(name), ".")
	switch stem {
	case "CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$":
		return true
	}
	port := strings.HasPrefix(stem, "COM") || strings.HasPrefix(stem, "LPT")
	return port && len([]rune(stem)) == 4 && strings.ContainsAny(stem[3:], "0123456789¹²³")
}
