package tei

// Twin returns the document a second time. The two share only what never changes, so each may be
// read on a goroutine of its own.
func (d *Document) Twin() *Document {
	scanned := *d.Document
	return &Document{
		Document: &scanned, Dialect: d.Dialect, Apps: d.Apps, Doubts: d.Doubts,
		kinds: d.kinds, files: d.files, reaches: d.reaches, ids: d.ids,
	}
}

// Prepare works out what reading the witnesses will ask for.
func (d *Document) Prepare() {
	if d.Witnesses(); len(d.Extents()) > 0 {
		d.AsideAt(0)
	}
}

// Inherit takes what a twin has prepared, as far as d has not needed it yet. The twin is then used up.
func (d *Document) Inherit(twin *Document) {
	if d.witnesses == nil {
		d.witnesses = twin.witnesses
	}
	if d.asides == nil {
		d.asides = twin.asides
	}
	d.extents = twin.extents
}
