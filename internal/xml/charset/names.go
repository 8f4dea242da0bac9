package charset

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// labelOf drops what spellings of one name differ in: case, punctuation, a year, and "x-".
func labelOf(name string) string {
	name, _, _ = strings.Cut(strings.TrimPrefix(strings.ToLower(name), "x-"), ":")
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("-_. ", r) {
			return -1
		}
		return r
	}, name)
}

// lookUp returns the encoding with that label, or nil. The indexes of x/text are not used: they
// build their maps whenever the program starts, and lack names such as cp950.
func lookUp(label string) encoding.Encoding {
	for _, family := range [...]string{"windows", "win", "ibm", "ms", "ccsid"} {
		if number, ok := strings.CutPrefix(label, family); ok && strings.IndexAny(number, "0123456789") == 0 {
			label = "cp" + number
		}
	}
	if number, ok := strings.CutPrefix(label, "cp"); ok {
		label = "cp" + strings.TrimLeft(number, "0")
	}
	for _, known := range encodings() {
		if strings.Contains(" "+known.labels+" ", " "+label+" ") {
			return known.encoding
		}
	}
	if registered, ok := strings.CutPrefix(label, "cs"); ok {
		return lookUp(registered)
	}
	return nil
}

type labelled struct {
	encoding encoding.Encoding
	labels   string
}

const asciiLabels = "usascii ascii us iso646us ansix341968 cp367"

func encodings() []labelled {
	return []labelled{
		{charmap.ISO8859_1, "iso88591 88591 latin1 l1 isolatin1 isoir100 cp819 " + asciiLabels},
		{charmap.ISO8859_2, "iso88592 latin2 l2 isolatin2 isoir101"},
		{charmap.ISO8859_3, "iso88593 latin3 l3 isolatin3 isoir109"},
		{charmap.ISO8859_4, "iso88594 latin4 l4 isolatin4 isoir110"},
		{charmap.ISO8859_5, "iso88595 cyrillic isolatincyrillic isoir144"},
		{charmap.ISO8859_6, "iso88596 iso88596e iso88596i arabic isolatinarabic isoir127 ecma114 asmo708"},
		{charmap.ISO8859_7, "iso88597 greek greek8 isolatingreek isoir126 ecma118 elot928"},
		{charmap.ISO8859_8, "iso88598 iso88598e iso88598i hebrew isolatinhebrew isoir138"},
		{charmap.ISO8859_9, "iso88599 latin5 l5 isolatin5 isoir148"},
		{charmap.ISO8859_10, "iso885910 latin6 l6 isolatin6 isoir157"},
		{charmap.ISO8859_13, "iso885913 latin7"},
		{charmap.ISO8859_14, "iso885914 latin8 l8 isoceltic isoir199"},
		{charmap.ISO8859_15, "iso885915 latin9 l9"},
		{charmap.ISO8859_16, "iso885916 latin10 l10 isoir226"},
		{charmap.Windows874, "cp874 tis620 iso885911"},
		{charmap.Windows1250, "cp1250"},
		{charmap.Windows1251, "cp1251"},
		{charmap.Windows1252, "cp1252 ansi"},
		{charmap.Windows1253, "cp1253"},
		{charmap.Windows1254, "cp1254"},
		{charmap.Windows1255, "cp1255"},
		{charmap.Windows1256, "cp1256"},
		{charmap.Windows1257, "cp1257"},
		{charmap.Windows1258, "cp1258"},
		{charmap.Macintosh, "macintosh mac macroman cp10000"},
		{charmap.MacintoshCyrillic, "maccyrillic macukrainian cp10007"},
		{charmap.KOI8R, "koi8r koi8"},
		{charmap.KOI8U, "koi8u koi8ru"},
		{charmap.CodePage037, "cp37 ebcdiccpus"},
		{charmap.CodePage437, "cp437"},
		{charmap.CodePage850, "cp850"},
		{charmap.CodePage852, "cp852"},
		{charmap.CodePage855, "cp855"},
		{charmap.CodePage858, "cp858"},
		{charmap.CodePage860, "cp860"},
		{charmap.CodePage862, "cp862"},
		{charmap.CodePage863, "cp863"},
		{charmap.CodePage865, "cp865"},
		{charmap.CodePage866, "cp866"},
		{charmap.CodePage1047, "cp1047"},
		{charmap.CodePage1140, "cp1140"},
		{japanese.ShiftJIS, "shiftjis sjis mskanji cp932 cp31j"},
		{japanese.EUCJP, "eucjp ujis eucpkdfmtjapanese extendedunixcodepackedformatforjapanese"},
		{japanese.ISO2022JP, "iso2022jp"},
		{korean.EUCKR, "euckr cp949 uhc ksc5601 ksc56011987 korean"},
		{simplifiedchinese.GBK, "gbk gb2312 gb231280 euccn cp936 chinese"},
		{simplifiedchinese.GB18030, "gb18030"},
		{simplifiedchinese.HZGB2312, "hzgb2312 hz"},
		{traditionalchinese.Big5, "big5 big5hkscs cnbig5 cp950"},
	}
}

func isWide(label string) bool {
	return label == "unicode" || strings.HasPrefix(label, "utf16") || strings.HasPrefix(label, "utf32") ||
		strings.Contains(label, "ucs")
}

// wideCodec knows UTF-16 and UTF-32 by a byte-order mark, or by the zeros in the first characters.
func wideCodec(data []byte) (Codec, bool) {
	if len(data) < 4 {
		return Codec{}, false
	}
	opens := func(c byte) bool { return strings.IndexByte("< \t\r\n", c) >= 0 }
	switch head := string(data[:4]); {
	case head == "\xFF\xFE\x00\x00", opens(head[0]) && head[1:] == "\x00\x00\x00":
		return Codec{"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}, true
	case head == "\x00\x00\xFE\xFF", opens(head[3]) && head[:3] == "\x00\x00\x00":
		return Codec{"UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}, true
	case head[:2] == "\xFF\xFE", opens(head[0]) && head[1] == 0:
		return Codec{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, true
	case head[:2] == "\xFE\xFF", opens(head[1]) && head[0] == 0:
		return Codec{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}, true
	}
	return Codec{}, false
}

func (c Codec) isSingleByte() bool {
	_, ok := c.encoding.(*charmap.Charmap)
	return ok
}

func (c Codec) isASCII() bool { return slices.Contains(strings.Fields(asciiLabels), labelOf(c.name)) }
