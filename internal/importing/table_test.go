package importing

import (
	"testing"

	"github.com/teiconv/teiconv/internal/diag"
)

func ofTable(table string) Request {
	request := ofList(poem, table)
	request.Sigla, request.Apparatus.Path = nil, "table.csv"
	return request
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for _, table := range []string{
		"place,lemma,reading,witnesses\n1,grey,\"old, lame\",B\n1,grey,,C Dc D\n",
		"\uFEFFCollation of the poem;;;\r\n\r\nPlace;Lemma;Reading;Witnesses\r\n1;grey;old, lame;B\r\n;;om.;C, Dc, D\r\n;;;\r\n",
		"sep=\t\nSigla\tLine\tLemma \tVariant\nB\t1\tgrey\t old,  lame\nSigla\tLine\tLemma\tVariant\n#C #Dc #D\t1\tgrey\t÷",
	} {
		result := imported(t, ofTable(table))
		if wantIn(t, result, "{grey|B:old, lame|C Dc D:}"); len(result.Warnings) > 0 {
			t.Error(result.Warnings)
		}
	}
}

func TestRowsOfATable(t *testing.T) {
	for rows, want := range map[string]string{
		"1,grey,grey,A\n1,grey,old,B":          "{A:grey|B:old}",
		"1,grey,add. old,B":                    "grey{|B: old}",
		"1,grey,'=old,B,,,,2":                  "{grey|B:=old}",
		`1,grey,the "old",B`:                   `{grey|B:the "old"}`,
		"1,grey,old,,,,,2\n1,grey,gray,B,,,,3": "{grey(no witness: old)|B:gray}",
		"1,grey,[…],B":                         "{grey|B lac:}",
		"1,,old,B,,,after grey":                "grey{|B: old}",
		"1,grey,old,B,Smith,so?,":              "{grey|B Smith:old(so?)}",
		"1,grey,old,B\n1,grey,gray,":           "{grey(unread:grey] old B : gray)}",
		"1,grey,old,B\n1,grey,gray,B":          "(unread:",
		"1,grey,post heron transp.,B":          "(unread:",
		"1,grey,-ay,B":                         "(unread:",
		"2,in … river,by … weir,B":             "(unread:",
		"1,grey,old,B\n2,cold,cool,C\n\n":      "{cold|C:cool}",
	} {
		wantIn(t, imported(t, ofTable("place,lemma,reading,witnesses,authority,note,which,number\n"+rows)), want)
	}
}

func TestDamagedTables(t *testing.T) {
	const header = "title\nplace,lemma,reading,witnesses\n"
	wantFailure(t, ofTable("place,lemma,reading\n1,grey,old"), "table.csv: error: the table has no column witnesses;", diag.Unreadable)
	wantFailure(t, ofTable(header+"1,grey,old, lame,B"), "table.csv:3:", diag.Unreadable)
	wantFailure(t, ofTable(header+"1,grey,\"old,B\n2,cold,cool,C\n"), "table.csv:3:", diag.Unreadable)
}
