package diag

// Writing files from the command line.
const (
	HardLink      Code = "hard-link"
	NotCopied     Code = "not-copied"
	Strict        Code = "strict"
	InternalError Code = "internal-error"
)
