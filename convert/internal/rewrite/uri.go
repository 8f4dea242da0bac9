package rewrite

import (
	"cmp"
	"strings"
)

func folderOf(base string) string { return base[:strings.LastIndexByte(base, '/')+1] }

func isAbsolute(base string) bool {
	first, _, _ := strings.Cut(base, "/")
	return strings.HasPrefix(base, "/") || strings.Contains(first, ":")
}

// joinBase resolves an xml:base against the one round it.
func joinBase(outer, own string) string {
	if own == "" || isAbsolute(own) {
		return cmp.Or(own, outer)
	}
	return folderOf(outer) + own
}

// baseFrom returns the xml:base that leads from one base to another, or "" if none does.
func baseFrom(from, to string) string {
	if isAbsolute(to) {
		return to
	}
	up := ""
	for from = folderOf(from); !strings.HasPrefix(to, from); from = folderOf(from[:len(from)-1]) {
		if isAbsolute(from) || strings.HasSuffix(from, "./") {
			return ""
		}
		up += "../"
	}
	return cmp.Or(up+to[len(from):], "./")
}
