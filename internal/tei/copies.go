package tei

import "strings"

// CopyTarget returns what an empty element stands for by its copyOf or sameAs, or None.
func (d *Document) CopyTarget(n Node) Node {
	if el := d.El(n); el.After > n+1 || d.Is(n, Milestone|Extent|Silent|Object) || !d.isBlank(el.Content()) {
		return None
	}
	for a := range d.Attrs(n) {
		if a.Name == "copyOf" || a.Name == "sameAs" {
			// On a reading, sameAs may also name the edition that has the same.
			if target := d.Target(d.ValueOf(a.Value)); d.Closest(target, Header, Witness) == None {
				return target
			}
		}
	}
	return None
}

// isBlank reports whether content without elements has nothing but white space and comments.
func (d *Document) isBlank(content Span) bool {
	rest := d.SpaceAfter(content.Start).End
	return rest >= content.End || d.Src[rest] == '<' && d.TextIn(content, nil) != Something
}

// FaultOfCopy says why an element without words, which is meant as a copy, is not read as one; else it returns "".
func (d *Document) FaultOfCopy(n Node) string {
	pointer := d.Value(n, "copyOf")
	// Outside a reading, sameAs often leads to an authority file or another edition.
	if same := d.Value(n, "sameAs"); pointer == "" && strings.HasPrefix(same, "#") && d.Closest(n, Lem, Rdg) != None {
		pointer = same
	}
	if pointer == "" || d.Is(n, Milestone|Extent|Silent|Object) || d.TextIn(d.El(n).Content(), nil) == Something {
		return ""
	}
	switch target := d.Target(pointer); {
	case target == None:
		return "this element is a copy of " + pointer + ", which is not in the edition, so it is read as empty; correct the pointer, or write the words out"
	case d.El(n).After > n+1 && d.Closest(target, Header, Witness) == None:
		return "this element is a copy of " + pointer + " but holds other elements, so it is not read as a copy; move them out of it, or write the words out"
	}
	return ""
}
