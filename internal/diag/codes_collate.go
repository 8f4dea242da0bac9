package diag

// Collating.
const (
	BadSiglum     Code = "bad-siglum"
	LeftBehind    Code = "left-behind"
	NoText        Code = "no-text"
	UnrelatedText Code = "unrelated-text"
)
