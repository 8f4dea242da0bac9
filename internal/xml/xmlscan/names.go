package xmlscan

import "strings"

// names numbers element names, so that a row of the table holds no string.
type names struct {
	known map[Name]int32
	scope map[string][]string // by prefix, innermost last
	bound []Binding           // in force, in document order

	// recent spares the map look-up. A change of scope outdates it.
	recent [256]recentName
	epoch  int
}

type recentName struct {
	written string
	epoch   int
	index   int32
}

func (t *names) intern(d *Document, written string) int32 {
	slot := &t.recent[byte(len(written))*37+written[0]*11+written[len(written)-1]]
	if slot.written != written || slot.epoch != t.epoch {
		*slot = recentName{written, t.epoch, t.lookUp(d, written)}
	}
	return slot.index
}

func (t *names) lookUp(d *Document, written string) int32 {
	name := Name{Written: written, Local: written}
	if prefix, local, ok := strings.Cut(written, ":"); ok {
		// An undeclared prefix must not pass for no namespace.
		name.Prefix, name.Local, name.Space = prefix, local, prefix+":"
	}
	if spaces := t.scope[name.Prefix]; len(spaces) > 0 {
		name.Space = spaces[len(spaces)-1]
	}
	index, ok := t.known[name]
	if !ok {
		if t.known == nil {
			t.known = map[Name]int32{}
		}
		index = int32(len(d.Names))
		t.known[name] = index
		d.Names = append(d.Names, name)
	}
	return index
}

func (t *names) bind(b Binding) {
	if t.scope == nil {
		t.scope = map[string][]string{}
	}
	t.scope[b.Prefix] = append(t.scope[b.Prefix], b.Space)
	t.bound = append(t.bound, b)
	t.epoch++
}

// leave ends the bindings that n declared.
func (t *names) leave(n Node) {
	for len(t.bound) > 0 && t.bound[len(t.bound)-1].Node == n {
		prefix := t.bound[len(t.bound)-1].Prefix
		t.scope[prefix] = t.scope[prefix][:len(t.scope[prefix])-1]
		t.bound = t.bound[:len(t.bound)-1]
		t.epoch++
	}
}
