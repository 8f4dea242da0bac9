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
	FormatVersion Key = "v"      // without this hint the others are stale, but for keep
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
	Pointer Key = "pointer" // an offset or XPath as it was, with a colon after the name of the scheme
	Now     Key = "now"     // and as it is
)

// Keys of a Declaration hint.
const (
	Made     Key = "made"     // how many elements were added, from variantEncoding outwards
	Method   Key = "method"   // the old value; none is needed for internal segmentation
	Location Key = "location" // likewise
	Lacks    Key = "lacks"    // an attribute that was added
)

// Keys of the Container, Foreign and Pin hints.
const (
	Empty Key = "empty" // the element was there, and empty; "closed" if written as one tag
	Keep  Key = "keep"  // the method that the entry is in
	Start Key = "start" // the exact start of the lemma of the entry that has this pin
	End   Key = "end"   // and its end
	Mark  Key = "mark"  // the place of the next wit or lacuna mark of that entry; bare in a note of type lemma
)

// Keys of a Place hint, which are replayed in order.
const (
	Was     Key = "was"     // tags and white space
	Anchor  Key = "anchor"  // an anchor in the usual spelling, by id
	Gap     Key = "gap"     // the white space before each of the entries that follow
	Entries Key = "entries" // a number or a range of numbers
	Added   Key = "added"   // the tags that follow the hint, which stand for what was here
)

// Keys of an Entry hint. Readings count from 0, without the lemma. A checksum is a CRC-32 in hexadecimal.
const (
	Number    Key = "n"         // its number, for the entries of a Place hint
	From      Key = "from"      // an attribute that was removed, after "I|" if it stood at position I and not last
	To        Key = "to"        // likewise; a value that begins with white space is the whole attribute as written
	Loc       Key = "loc"       // likewise
	Cue       Key = "cue"       // the n of lem, which told the lemma from others like it
	Closed    Key = "closed"    // app was written as one tag
	Bound     Key = "xmlns"     // how many namespace declarations were added
	Lem       Key = "lem"       // how lem was written: package rewrite lists the values
	Lead      Key = "lead"      // marks and white space before the lemma's words
	Trail     Key = "trail"     // and after them
	Notes     Key = "notes"     // how many notes at the end of lem belong to the entry
	Tail      Key = "tail"      // white space after those notes
	Base      Key = "base"      // lem was a rdg, after this many other children
	Grouped   Key = "grouped"   // lem was a rdg, and its rdgGrp was added
	Sigla     Key = "sigla"     // how many sigla the entry cited
	Silent    Key = "silent"    // the last rdg was added, for this many witnesses
	Joiner    Key = "joiner"    // R,SIDE,D,MARK: reading R had a joining mark D bytes from its lead or trail edge
	Reopened  Key = "reopened"  // R,N: N elements of reading R were opened again in this piece
	Padded    Key = "padded"    // R,SIDE: a space was added at the start (0) or the end (1) of reading R
	Pinned    Key = "pin"       // the number that its Pin hints have
	Cited     Key = "cited"     // a checksum of the loc, a space and the n of lem; its Pin hints hold while these do
	Point     Key = "point"     // the lemma is empty, so it has only a start
	Inexact   Key = "inexact"   // the lemma was found by a match that is not word for word
	Guessed   Key = "guessed"   // it was found by --guess
	Sum       Key = "sum"       // a checksum of the added rdg's sigla, the added note, or the words that markup is for
	Markup    Key = "markup"    // lem, with each run of letters replaced by its length: 3{lb/}3
	Inherited Key = "inherited" // NAME,VALUE: app was given the language or base of its old place
	Restated  Key = "restated"  // NAME,VALUE: lem was given that of the text, or a default of the DTD for rdg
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
