package tei

// Tag names the elements that teiconv treats in a way of their own.
type Tag uint8

// The tags. Each stands for its element in every dialect.
const (
	Other Tag = iota
	AppTag
	Lem
	Rdg
	RdgGrp
	Wit
	WitDetail
	Note
	Anchor
	ListApp
	StandOff
	TEI
	Header
	Text
	Body
	Back
	Div
	ListWit
	Witness
	VariantEncoding
	Lb
	Choice
	WitStart
	WitEnd
	LacunaStart
	LacunaEnd
	Included
	Bibl
)

var tags = map[string]Tag{
	"app": AppTag, "lem": Lem, "rdg": Rdg, "rdgGrp": RdgGrp, "wit": Wit, "witDetail": WitDetail,
	"note": Note, "noteGrp": Note, "anchor": Anchor, "listApp": ListApp, "standOff": StandOff,
	"TEI": TEI, "TEI.2": TEI, "teiCorpus": TEI, "teiCorpus.2": TEI, "teiHeader": Header,
	"text": Text, "body": Body, "back": Back,
	"div": Div, "div0": Div, "div1": Div, "div2": Div, "div3": Div, "div4": Div, "div5": Div, "div6": Div, "div7": Div,
	"listWit": ListWit, "witList": ListWit, "witness": Witness, "variantEncoding": VariantEncoding,
	"lb": Lb, "choice": Choice, IncludedName: Included, "bibl": Bibl, "biblStruct": Bibl,
	"witStart": WitStart, "witEnd": WitEnd, "lacunaStart": LacunaStart, "lacunaEnd": LacunaEnd,
}

func tagOf(local string) Tag { return tags[local] }

// Trait is something that several elements have in common.
type Trait uint16

// The traits.
const (
	Block       Trait = 1 << iota // stands on lines of its own
	Silent                        // no part of a witness's text
	Milestone                     // marks a point, and stands for no words
	Object                        // stands for something in the text, even when empty
	Extent                        // says where a witness is extant
	Opener                        // may stand only at the top of a division
	Closer                        // or only at its foot
	Layered                       // holds words that only some states of a witness have
	Word                          // is one word
	Punctuation                   // is one mark of punctuation
	Caption                       // may stand beside the words of a line without a space, as a speaker's name does
	Caesura
)

func traitsOf(local string) Trait {
	switch local {
	case "l", "p", "ab", "lg", "sp", "speaker", "item", "list", "row", "cell", "table", "u", "line",
		"div", "div0", "div1", "div2", "div3", "div4", "div5", "div6", "div7", "front", "body", "back", "text",
		"castList", "castItem", "castGroup", "titlePage", "titlePart", "docTitle", "docImprint",
		"byline", "dateline", "salute", "epigraph", "argument", "addrLine", "entry":
		return Block
	case "head", "opener":
		return Block | Opener
	case "closer", "trailer", "signed", "postscript":
		return Block | Closer
	case "teiHeader", "note", "noteGrp", "witDetail", "wit", "listApp", "standOff", "facsimile",
		"listWit", "witList", "interpGrp", "spanGrp", "span", "desc", "figDesc", "index", "metamark", "fs", "fLib", "fvLib":
		return Silent
	case "anchor", "lb", "pb", "cb", "gb", "milestone":
		return Milestone
	case "gap", "space", "g", "graphic":
		return Object
	case "witStart", "witEnd", "lacunaStart", "lacunaEnd":
		return Extent
	case "add", "del", "subst", "choice", "addSpan", "delSpan":
		return Layered
	case "caesura":
		return Caesura
	case "w":
		return Word
	case "pc":
		return Punctuation
	case "label", "stage":
		return Caption
	}
	return 0
}
