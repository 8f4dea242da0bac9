package tei

import (
	"slices"
	"strings"
	"unicode"
)

// Everywhere is the loc of a lemma that lies in no line or paragraph.
const Everywhere = "passim"

// namePlaces reports whether the loc of most of these inline entries names a place. For the Versioning
// Machine it is only a label, such as "m1", which segmented entries share if they belong together.
func (s *surveyor) namePlaces(apps []*App) bool {
	labels := 0
	firstBlock := map[string]Node{}
	for _, app := range apps {
		loc, block := s.Value(app.Node, "loc"), s.blockOf(app.Node)
		if _, seen := firstBlock[loc]; !seen {
			firstBlock[loc] = block
		}
		if !s.HoldsWords(max(s.Parent(app.Node), 0)) || loc == Everywhere || s.namesOwnPlace(app.Node, loc) {
			continue
		}
		numbered := slices.ContainsFunc(partsOf(loc), func(part string) bool { return '0' <= part[0] && part[0] <= '9' })
		if !numbered || firstBlock[loc] != block || s.Value(max(block, 0), "n") != "" {
			labels++
		}
	}
	return 2*labels < len(apps)
}

// namesOwnPlace reports whether loc has the number or id of something round the entry, or of a milestone before it.
func (s *surveyor) namesOwnPlace(app Node, loc string) bool {
	const reach = 100 // elements
	parts := partsOf(loc)
	for _, part := range parts {
		// Lines are cited as l12 or v12 too.
		if first, number := part[0]|0x20, part[1:]; first == 'l' || first == 'v' {
			parts = append(parts, number)
		}
	}
	names := func(n Node) bool {
		return slices.ContainsFunc([]string{s.Value(n, "n"), s.ID(n)}, func(name string) bool {
			own := partsOf(name)
			return len(own) > 0 && slices.Contains(parts, own[len(own)-1])
		})
	}
	for n, steps := s.Parent(app), 0; n != None && steps < reach; n, steps = s.Parent(n), steps+1 {
		if names(n) {
			return true
		}
	}
	for n := app - 1; n >= max(0, app-reach); n-- {
		if s.Is(n, Milestone) && names(n) {
			return true
		}
	}
	return false
}

func partsOf(loc string) []string {
	return strings.FieldsFunc(loc, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
