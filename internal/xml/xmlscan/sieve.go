package xmlscan

// sieve tells, without a look at the source, which attributes an element cannot have. Most searches
// for an attribute find none, and in a large edition each look would miss the processor's cache.
//
// Each name that the document uses gets one of 32 bits, and an element has those of its attributes.
// Names may share a bit, so only "no" is certain.
type sieve struct {
	bits  [1024]uint32 // by a hash of the name
	taken int
}

func (s *sieve) bit(name string) *uint32 {
	var hash uint
	for i := range len(name) {
		hash = hash*31 + uint(name[i])
	}
	return &s.bits[hash%uint(len(s.bits))]
}

// add returns the bit of a name that the scanner has met.
func (s *sieve) add(name string) uint32 {
	bit := s.bit(name)
	if *bit == 0 {
		*bit = 1 << (s.taken % 32)
		s.taken++
	}
	return *bit
}

// Having returns the elements on which an attribute is written.
func (d *Document) Having(name string) (nodes []Node) {
	for n := d.nextHaving(name, 0); n != None; n = d.nextHaving(name, n+1) {
		nodes = append(nodes, n)
	}
	return nodes
}

// UsesAttr reports whether some element has an attribute, or would have it by default.
func (d *Document) UsesAttr(name string) bool {
	for _, attrs := range d.defaults {
		for _, a := range attrs {
			if a.Name == name {
				return true
			}
		}
	}
	return d.nextHaving(name, 0) != None
}

func (d *Document) nextHaving(name string, n Node) Node {
	for bit := *d.sieve.bit(name); bit != 0 && int(n) < len(d.Elements); n++ {
		if d.Elements[n].attrs&bit == 0 {
			continue
		}
		if _, ok := d.Attr(n, name); ok {
			return n
		}
	}
	return None
}
