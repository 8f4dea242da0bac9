package tei

// IsMark reports whether n says something about a reading's witnesses rather than their text.
func (d *Document) IsMark(n Node) bool { return d.Is(n, Extent) || d.Tag(n) == Wit }

// Marks returns the marks of a reading, without those of the entries and notes in it.
func (d *Document) Marks(reading Node) []Node {
	var marks []Node
	for n := reading + 1; n < d.El(reading).After; {
		isMark := d.IsMark(n)
		if isMark {
			marks = append(marks, n)
		}
		if isMark || d.Tag(n) == AppTag || d.Is(n, Silent) {
			n = d.El(n).After
		} else {
			n++
		}
	}
	return marks
}

// Extents returns all witStart, witEnd and lacuna marks, in document order.
func (d *Document) Extents() []Node {
	if d.extents == nil && d.Uses(Extent) {
		for n := range Node(len(d.Elements)) {
			if d.Is(n, Extent) {
				d.extents = append(d.extents, n)
			}
		}
	}
	return d.extents
}

// Resumes reports whether a witness is extant after a mark of extent.
func (d *Document) Resumes(mark Node) bool {
	return d.Tag(mark) == WitStart || d.Tag(mark) == LacunaEnd
}

// MarkSigla returns the witnesses of a mark: its own, else its reading's.
func (d *Document) MarkSigla(mark Node) Sigla {
	for n := mark; n != None && d.Tag(n) != AppTag; n = d.Parent(n) {
		if sigla := d.OwnSigla(n); sigla != "" {
			return sigla
		}
		if tag := d.Tag(n); (tag == Lem || tag == Rdg || tag == RdgGrp) && d.WitElementSigla(n) != "" {
			return d.WitElementSigla(n)
		}
	}
	return ""
}
