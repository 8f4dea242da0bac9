package teiconv

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/teiconv/teiconv/convert"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/ir"
)

// Method is a way of tying the apparatus to the text.
type Method string

// The methods.
const (
	PSM Method = "psm" // parallel segmentation
	DEP Method = "dep" // double end-point attachment
	LOC Method = "loc" // location references
)

// Location says where the entries of DEP and LOC stand.
type Location string

// The locations.
const (
	External Location = "external" // gathered in the back matter
	Internal Location = "internal" // each at the end of its lemma
)

// Anchors says how DEP marks a lemma in the text.
type Anchors string

// The ways of marking a lemma.
const (
	BothAnchors Anchors = "both"
	StartAnchor Anchors = "start" // the entry itself is the end
	NoAnchors   Anchors = "none"  // the text stays as it is, and the pointers count characters
)

// State is a stage in the writing of a witness. The zero value is what an editor cites it for:
// without deleted words, and as the source spells it.
type State string

// The states.
const (
	FirstState State = "first" // before correction
	LastState  State = "last"  // after correction
	AllStates  State = "all"   // every word that was written
)

// Silence is what it means that an entry does not name a witness. The zero value follows the edition's habit.
type Silence string

// The meanings of silence.
const (
	SilenceAgrees  Silence = "agrees"  // it has the lemma, unless that is a conjecture
	SilenceUnknown Silence = "unknown" // nothing can be said of it
)

// Options are the choices for reading and writing an edition. The zero value suits most editions.
type Options struct {
	// Path names the document in diagnostics, and is where its entity files are looked for.
	Path string
	// From is the method of the entries to convert or, in reading, of those that stand in the text.
	// If it is empty, it is detected.
	From Method
	// Location is where the entries go. If it is empty, they go where they once stood, else External.
	Location Location
	// Base is the siglum of the witness that gives the base text where an entry has no lem.
	Base string
	// NoHints writes no <?teiconv?> instructions and removes any. The way back is then not exact.
	NoHints bool
	// KeepAnchors keeps the anchors that no entry points at any more.
	KeepAnchors bool
	// TrustLemma prefers the lem where it disagrees with the base text.
	TrustLemma bool
	// Guess takes the best candidate for a lemma that occurs more than once at its location, or is not written.
	Guess bool
	// Anchors is for a conversion to DEP. If it is empty, each lemma gets both.
	Anchors Anchors
	// NoVerify skips reading the result again to compare each witness with the source.
	NoVerify bool
	// State is the state in which Read and Export take each witness.
	State State
	// Silence overrules the edition's habit in Read, Export and Transform.
	Silence Silence
	// Part confines Read and Export to the "body", or to the element with this id.
	Part string
	// Numbers makes Export fill a table with 1 for the lemma, 2, 3 and so on for the other readings,
	// 0 for an omission and NA for the rest.
	Numbers bool
	// Rows is for a table of Export. If it is empty, there is one for each entry.
	Rows Rows
	// Witnesses confines a table, JSON or NEXUS to these sigla, separated by commas.
	Witnesses string
	// Fragment makes Export leave out the preamble of LaTeX.
	Fragment bool
	// Signs are those of LaTeX and Word. If it is empty, inscriptions and papyri get Leiden's.
	Signs Signs
	// Series lists, with commas, the types of entries and notes that LaTeX and Word print apart.
	Series string
}

var (
	locations = map[Location]convert.Location{"": 0, External: convert.External, Internal: convert.Internal}
	anchors   = map[Anchors]convert.Anchors{"": convert.BothAnchors, BothAnchors: convert.BothAnchors, StartAnchor: convert.StartAnchor, NoAnchors: convert.NoAnchors}
	silences  = map[Silence]ir.Silence{"": ir.AsHabit, SilenceAgrees: ir.Agrees, SilenceUnknown: ir.Unknown}
	states    = map[State]ir.State{"": ir.Usual, FirstState: ir.First, LastState: ir.Last, AllStates: ir.Every}
)

func (o Options) check() error {
	if o.From != "" && tei.MethodNamed(string(o.From)) == tei.NoMethod {
		return fmt.Errorf("teiconv: %q is not a method", o.From)
	}
	if _, ok := locations[o.Location]; !ok {
		return fmt.Errorf("teiconv: %q is not a location", o.Location)
	}
	if _, ok := anchors[o.Anchors]; !ok {
		return fmt.Errorf("teiconv: %q is not a kind of anchors", o.Anchors)
	}
	if _, ok := states[o.State]; !ok {
		return fmt.Errorf("teiconv: %q is not a state", o.State)
	}
	if _, ok := silences[o.Silence]; !ok {
		return fmt.Errorf("teiconv: %q is not a meaning of silence", o.Silence)
	}
	return nil
}

// load takes From as settling the method of every inline entry if insist is set, else of the doubtful ones.
func load(data []byte, options Options, insist bool) (*source.Source, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	// The copy lets the caller reuse data while it still holds an Edition or a warning.
	s, err := source.Load(options.Path, bytes.Clone(data), source.Options{Expected: tei.MethodNamed(string(options.From)), Insist: insist})
	return s, publicError(err)
}

func (o Options) internal() convert.Options {
	return convert.Options{
		Location: locations[o.Location], Anchors: anchors[o.Anchors], Base: tei.Siglum(o.Base), Part: strings.TrimPrefix(o.Part, "#"),
		NoHints: o.NoHints, KeepAnchors: o.KeepAnchors, TrustLemma: o.TrustLemma, Guess: o.Guess, NoVerify: o.NoVerify,
		Silence: silences[o.Silence],
	}
}
