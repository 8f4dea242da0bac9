package diag

// IdleFlag is about the command line rather than a file.
const IdleFlag Code = "idle-flag"
