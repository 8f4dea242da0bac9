package diag

// Transforming.
const (
	NothingToDo    Code = "nothing-to-do"
	NotTransformed Code = "not-transformed"
	WordsRegrouped Code = "words-regrouped"
)
