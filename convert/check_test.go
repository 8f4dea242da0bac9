package convert

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/teiconv/teiconv/convert/internal/conversion"
	"github.com/teiconv/teiconv/convert/internal/quoting"
	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/source"
	"github.com/teiconv/teiconv/internal/tei"
	"github.com/teiconv/teiconv/internal/xml/splice"
	"github.com/teiconv/teiconv/ir"
	"github.com/teiconv/teiconv/ir/edit"
)

const heron = `<TEI><text><body>
<l>The <app><lem wit="#A">grey</lem><rdg wit="#B">old</rdg></app> heron</l>
<l>still <app><lem wit="#B">waits</lem><rdg wit="#A">sits</rdg></app> there</l>
</body></text></TEI>`

func open(t *testing.T, text string) Input {
	t.Helper()
	s, err := source.Load("test.xml", []byte(text), source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Open(s)
}

// useWrongWriter makes the dep writer put the last entry's end where its start is.
func useWrongWriter(t *testing.T) {
	sound := methods[tei.DEP].plan
	t.Cleanup(func() { methods[tei.DEP].plan = sound })
	methods[tei.DEP].plan = func(ed *ir.Edition, task *conversion.Task) func(*splice.Writer) []quoting.Written {
		last := ed.Entries[len(ed.Entries)-1]
		last.To = last.From + 2
		return sound(ed, task)
	}
}

func TestTheCheckCatchesAWrongWriter(t *testing.T) {
	useWrongWriter(t)
	var out strings.Builder
	report, err := Convert(open(t, heron), Request{To: tei.DEP}, &out)
	if err != nil || out.Len() == 0 || len(report.Diagnostics) != 1 {
		t.Fatalf("want the text and one warning, got %v, %v", report.Diagnostics, err)
	}
	d := report.Diagnostics[0]
	if d.Code != diag.TextChanged || d.Line != 3 || d.Column != 10 || !strings.Contains(d.Message, "witness A") || !strings.Contains(d.Message, "sitsits") {
		t.Errorf("want witness A's new words, at the second entry; got %v", d)
	}
}

func TestNoVerifySkipsTheCheck(t *testing.T) {
	useWrongWriter(t)
	report, err := Convert(open(t, heron), Request{To: tei.DEP, Options: Options{NoVerify: true}}, io.Discard)
	if err != nil || len(report.Diagnostics) != 0 {
		t.Errorf("got %v, %v", report.Diagnostics, err)
	}
}

func TestAWrongRequestIsAnError(t *testing.T) {
	for _, request := range []Request{{}, {From: tei.PSM}, {From: tei.PSM, To: tei.PSM}, {To: tei.LOC + 1}, {From: tei.LOC + 1, To: tei.DEP}} {
		if _, err := Convert(open(t, heron), request, io.Discard); err == nil {
			t.Errorf("no error for %+v", request)
		}
	}
}

func TestAPassThatChangesATextIsRefused(t *testing.T) {
	careless := edit.Pass{Name: "--careless", Apply: func(ed *edit.Editor) error {
		ed.Replace(ed.Doc.El(ed.Doc.Child(ed.Entries[0].App, tei.Rdg)).Content(), edit.Text("young"))
		return nil
	}}
	var out strings.Builder
	_, err := Transform(open(t, heron), Request{}, []edit.Pass{careless}, &out)
	if d, ok := errors.AsType[diag.Diagnostic](err); !ok || d.Code != diag.TextChanged || out.Len() > 0 {
		t.Errorf("got %v, and wrote %q", err, &out)
	}
}

func TestAnEntryThatWouldNotBeFoundAgainStays(t *testing.T) {
	const text = `<TEI><text><body><l n="1"><subst><del>red</del><add><app><lem/><rdg wit="#B">old</rdg></app></add></subst></l></body></text></TEI>`
	result, err := InMemory(open(t, text), Request{To: tei.LOC, Options: Options{NoHints: true}})
	if err != nil || result.Left[diag.AmbiguousLemma] != 1 || result.Text != text {
		t.Errorf("got %v, %v in %s", err, result.Diagnostics, result.Text)
	}
}
