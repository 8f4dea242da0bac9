package diag

// Transforming.
const (
	NewlyPlaced    Code = "newly-placed"
	NothingToDo    Code = "nothing-to-do"
	NotTransformed Code = "not-transformed"
	StateChanged   Code = "state-changed"
)
