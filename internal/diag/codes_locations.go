package diag

// CountedLocation is a loc such as "p[3]", which counts elements that an edit may add or remove.
const CountedLocation Code = "counted-location"
