package diag

// Faults that only check looks for.
const (
	UndeclaredSiglum     Code = "undeclared-siglum"
	UnusedWitness        Code = "unused-witness"
	CitedTwice           Code = "cited-twice"
	MissingWitness       Code = "missing-witness"
	RepeatedID           Code = "repeated-id"
	UnbalancedMark       Code = "unbalanced-mark"
	NotExtant            Code = "not-extant"
	IdenticalReadings    Code = "identical-readings"
	UnattributedReadings Code = "unattributed-readings"
	SharedHand           Code = "shared-hand"
	WrongDeclaration     Code = "wrong-declaration"
)
