package tei

import (
	"iter"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/xml/xmlscan"
)

// Siglum is the name of a witness or of a group of witnesses, without "#".
type Siglum string

// CanBeID reports whether a siglum has the form of an id, as 01 and B* have not.
func (s Siglum) CanBeID() bool {
	return xmlscan.IsName(string(s)) && !strings.Contains(string(s), ":")
}

// SiglaIn reads a list that a user has typed, such as "A,B" or "#A #B".
func SiglaIn(list string) (sigla []Siglum) {
	for name := range strings.FieldsSeq(strings.ReplaceAll(list, ",", " ")) {
		sigla = append(sigla, Siglum(strings.TrimPrefix(name, "#")))
	}
	return sigla
}

// Sigla is the value of a wit attribute. Witnesses.Named says whom it names.
type Sigla string

// Written yields each siglum as it is written. Chinese editions run them together, each in its brackets.
func (s Sigla) Written() iter.Seq[string] {
	return func(yield func(string) bool) {
		for rest := string(s); rest != ""; {
			var token string
			if token, rest = cutSiglum(rest); token != "" && !yield(token) {
				return
			}
		}
	}
}

// All yields the sigla without "#" and what stands before it.
func (s Sigla) All() iter.Seq[Siglum] {
	return func(yield func(Siglum) bool) {
		for token := range s.Written() {
			if name := afterHash(token); name != "" && !yield(name) {
				return
			}
		}
	}
}

func afterHash(token string) Siglum { return Siglum(token[strings.IndexByte(token, '#')+1:]) }

func cutSiglum(s string) (token, rest string) {
	const closer = "】"
	for i := range len(s) {
		if xmlscan.IsSpace(s[i]) {
			return s[:i], s[i+1:]
		}
		if s[i] == closer[0] && strings.HasPrefix(s[i:], closer+"【") {
			return s[:i+len(closer)], s[i+len(closer):]
		}
	}
	return s, ""
}

// OwnSigla returns the sigla in the attributes of n: its wit, else the select of a rdgGrp, or the
// corresp by which a mark of extent points at witnesses.
func (d *Document) OwnSigla(n Node) Sigla {
	if ws := d.witnesses; ws != nil && ws.writtenOn != nil && ws.writtenOn[n] > 0 {
		return Sigla(ws.written[ws.writtenOn[n]-1])
	}
	sigla := d.Value(n, "wit")
	if sigla == "" && d.Is(n, Extent) {
		first, _ := cutSiglum(d.Value(n, "corresp"))
		if tag := d.Tag(d.Target(first)); tag == Witness || tag == ListWit {
			return Sigla(d.Value(n, "corresp"))
		}
	}
	if sigla != "" || d.Tag(n) != RdgGrp {
		return Sigla(sigla)
	}
	selected := Sigla(d.Value(n, "select"))
	for token := range selected.Written() {
		// The Guidelines' own use of select is to choose among readings.
		if d.Closest(d.Target(token), AppTag) != None {
			return ""
		}
	}
	return selected
}

// AsID returns the siglum if it can be an id, else one that is made of it: wit-01 for 01, and wit-B.2a for B*.
// A witness that has such an id, and the siglum as its n, still goes by the siglum.
func (s Siglum) AsID() string {
	if s.CanBeID() {
		return string(s)
	}
	id := "wit-"
	for _, r := range s {
		if Siglum("_" + string(r)).CanBeID() {
			id += string(r)
		} else {
			id += "." + strconv.FormatInt(int64(r), 16)
		}
	}
	return id
}
