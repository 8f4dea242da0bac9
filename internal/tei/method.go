package tei

// Method is a way of tying an entry to the text.
type Method uint8

// The methods.
const (
	NoMethod Method = iota
	PSM             // parallel segmentation
	DEP             // double end-point attachment
	LOC             // location references
)

var methodNames = [...]struct{ short, declared string }{
	NoMethod: {"none", ""},
	PSM:      {"psm", "parallel-segmentation"},
	DEP:      {"dep", "double-end-point"},
	LOC:      {"loc", "location-referenced"},
}

func (m Method) String() string { return methodNames[m].short }

// Declared returns the method's name in variantEncoding.
func (m Method) Declared() string { return methodNames[m].declared }

// MethodNamed reads a method's short or declared name; NoMethod if it is neither.
func MethodNamed(name string) Method {
	for m, names := range methodNames {
		if name == names.short || name == names.declared {
			return Method(m)
		}
	}
	return NoMethod
}
