package diag

// What was not understood, or only with doubt.
const (
	DoubtfulMethod Code = "doubtful-method"
	OtherNamespace Code = "other-namespace"
)
