package hint

// Key names a field. Keys are stored in users' files: none may change its meaning.
type Key string

// Kind says what a hint describes.
type Kind uint8

// The kinds of hint.
const (
	Unknown     Kind = iota
	File             // the conversion as a whole; first in the root element
	Declaration      // the variantEncoding that follows
	Container        // the back element that it stands in
	Foreign          // the entry that follows, which the conversion did not make
	Place            // markup that stood here
	Pin              // a point in the text: an end of a lemma, or the place of a mark in it
	Entry            // the entry that it stands first in
	Mended           // a pointer that was rewritten; at the top of the root element
)

// Keys of a File hint.
const (
	FormatVersion Key = "v"
	Inline        Key = "inline" // the entries stood among the text
	Only          Key = "only"   // only the entries with a hint were converted
	First         Key = "first"  // the number of the first anchor that was added
	P4            Key = "p4"     // the file is a part of a P4 edition, which only its ids showed
	Also          Key = "also"   // these entries were converted along with those of the hint that follows
	Named         Key = "named"  // every anchor called X-from, X-to or X-at was added
	Apart         Key = "apart"  // the text's file was left alone, so this hint stands among the entries
	Exact         Key = "exact"  // the pointers that count characters name the very ends of their lemmata
)

// Keys of a Mended hint.
const (
	Pointer Key = "pointer" // an offset or XPath as it was
	Now     Key = "now"     // and as it is
)

// Keys of a Declaration hint.
const (
	Made     Key = "made" // how many elements were added, from variantEncoding outwards
	Method   Key = "method"
	Location Key = "location"
	Lacks    Key = "lacks" // an attribute that was added
)

// Keys of the Container, Foreign and Pin hints.
const (
	Empty Key = "empty" // the element was there, and empty; "closed" if written as one tag
	Keep  Key = "keep"  // the method that the entry is in
	Start Key = "start"
	End   Key = "end"
	Mark  Key = "mark"
)

// Keys of a Place hint.
const (
	Was     Key = "was"     // tags and white space
	Anchor  Key = "anchor"  // an anchor in the usual spelling, by id
	Gap     Key = "gap"     // the white space before each of the entries that follow
	Entries Key = "entries" // a number or a range of numbers
	Added   Key = "added"   // the tags that follow the hint, which stand for what was here
)

// Keys of an Entry hint.
const (
	Number    Key = "n"
	From      Key = "from"
	To        Key = "to"
	Loc       Key = "loc"
	Cue       Key = "cue"      // the n of lem, which told the lemma from others like it
	Closed    Key = "closed"   // app was written as one tag
	Bound     Key = "xmlns"    // how many namespace declarations were added
	Lem       Key = "lem"      // how lem was written
	Lead      Key = "lead"     // marks and white space before the lemma's words
	Trail     Key = "trail"    // and after them
	Notes     Key = "notes"    // how many notes at the end of lem belong to the entry
	Tail      Key = "tail"     // white space after those notes
	Base      Key = "base"     // lem was a rdg, after this many other children
	Grouped   Key = "grouped"  // lem was a rdg, and its rdgGrp was added
	Sigla     Key = "sigla"    // how many sigla the entry cited
	Silent    Key = "silent"   // the last rdg was added, for this many witnesses
	Joiner    Key = "joiner"   // a joining mark that was dropped from a reading
	Reopened  Key = "reopened" // elements of a reading were opened again in this piece
	Padded    Key = "padded"   // a space was added at an edge of a reading
	Pinned    Key = "pin"      // the number that its Pin hints have
	Cited     Key = "cited"    // a checksum of the loc, and the n of lem, for which its Pin hints hold
	Point     Key = "point"    // the lemma is empty, so it has only a start
	Inexact   Key = "inexact"  // the lemma was found by a match that is not word for word
	Guessed   Key = "guessed"
	Sum       Key = "sum"       // a checksum of the added note or rdg, or of the words that markup is for
	Markup    Key = "markup"    // the tags and spaces of lem, with the number of characters between them
	Inherited Key = "inherited" // app was given the language or base of its old place
	Restated  Key = "restated"  // and lem that of the text
	Unlinked  Key = "unlinked"  // it was placed without a loc
	Among     Key = "among"     // how many elements of its sort the text had when the loc counted them
)

// Kind returns the kind of hint that the key belongs to.
func (k Key) Kind() Kind {
	switch k {
	case FormatVersion, Inline, Only, First, P4, Also, Named, Apart, Exact:
		return File
	case Pointer, Now:
		return Mended
	case Made, Method, Location, Lacks:
		return Declaration
	case Empty:
		return Container
	case Keep:
		return Foreign
	case Start, End, Mark:
		return Pin
	case Was, Anchor, Gap, Entries, Added:
		return Place
	case Number, From, To, Loc, Cue, Closed, Bound, Lem, Lead, Trail, Notes, Tail,
		Base, Grouped, Sigla, Silent, Joiner, Reopened, Padded, Pinned, Cited, Point, Inexact, Guessed,
		Sum, Markup, Inherited, Restated, Unlinked, Among:
		return Entry
	}
	return Unknown
}
