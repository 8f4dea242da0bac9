package diag

// What the encoding does not settle about a witness's text.
const (
	UnreadCopy      Code = "unread-copy"
	PointerReading  Code = "pointer-reading"
	InstructionRead Code = "instruction-read"
	DividedGroup    Code = "divided-group"
	UncitedWitness  Code = "uncited-witness"
	RenamedSiglum   Code = "renamed-siglum"
)
