package diag

// Keeping the meaning of pointers.
const (
	MovedPointer   Code = "moved-pointer"
	RepeatedAnchor Code = "repeated-anchor"
)
