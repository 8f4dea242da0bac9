package teiconv_test

import (
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/teiconv/teiconv"
)

const heron = `<lg><l n="1">The <app><lem>grey</lem><rdg wit="#B">old</rdg></app> heron</l></lg>`

func ExampleConvert() {
	result, err := teiconv.Convert([]byte(heron), teiconv.LOC, teiconv.Options{Location: teiconv.Internal, NoHints: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", result.XML)
	// Output:
	// <lg><l n="1">The grey<app loc="1"><lem>grey</lem><rdg wit="#B">old</rdg></app> heron</l></lg>
}

func ExampleConvert_andBack() {
	there, err := teiconv.Convert([]byte(heron), teiconv.DEP, teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	back, err := teiconv.Convert(there.XML, teiconv.PSM, teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(back.XML) == heron)
	// Output: true
}

func ExampleRead() {
	edition, err := teiconv.Read([]byte(heron), teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, siglum := range edition.Witnesses() {
		text, err := edition.Text(siglum)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(siglum, ": ", text)
	}
	// Output: B: The old heron
}

func ExampleDiagnostic() {
	_, err := teiconv.Convert([]byte("<l>salt & pepper</l>"), teiconv.DEP, teiconv.Options{Path: "recipe.xml"})
	if d, ok := errors.AsType[teiconv.Diagnostic](err); ok {
		fmt.Println(d.Line, d.Column, d.Code)
		fmt.Println(d)
	}
	// Output:
	// 1 9 not-well-formed
	// recipe.xml:1:9: error: a bare "&" is not allowed; write "&amp;" [not-well-formed]
}

const mill = `<lg>
<l n="1">The <app><lem wit="#A">tired</lem><rdg wit="#B #C">weary</rdg></app> miller</l>
<l n="2">slept <app><lem wit="#A #B">soundly</lem><rdg wit="#C"/></app></l>
</lg>`

func ExampleEdition_Entries() {
	edition, err := teiconv.Read([]byte(mill), teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, entry := range edition.Entries() {
		for _, reading := range entry.Readings {
			fmt.Printf("line %s: %q %v\n", entry.Place, reading.Text, reading.Witnesses)
		}
	}
	// Output:
	// line 1: "tired" [A]
	// line 1: "weary" [B C]
	// line 2: "soundly" [A B]
	// line 2: "" [C]
}

func ExampleTransform() {
	result, err := teiconv.Transform([]byte(mill), teiconv.Steps{Drop: []string{"C"}, Rebase: "B"}, teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s\n", result.XML)
	// Output:
	// <lg>
	// <l n="1">The <app><lem wit="#B">weary</lem><rdg wit="#A">tired</rdg></app> miller</l>
	// <l n="2">slept soundly</l>
	// </lg>
}

func ExampleCollate() {
	result, err := teiconv.Collate([]teiconv.Transcription{
		{Siglum: "A", Data: []byte("The grey heron stands.")},
		{Siglum: "B", Data: []byte("the heron grey stands")},
	}, teiconv.Collation{}, teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	edition, _ := teiconv.Read(result.XML, teiconv.Options{})
	for _, reading := range edition.Entries()[0].Readings {
		fmt.Println(reading.Text, reading.Witnesses)
	}
	// Output:
	// grey heron [A]
	// heron grey [B]
}

func ExampleCheck() {
	const line = `<l>The <app><lem wit="#A">grey</lem><rdg wit="#B">old</rdg><rdg wit="#B">gray</rdg></app> heron</l>`
	faults, err := teiconv.Check([]byte(line), teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, fault := range faults {
		fmt.Println(fault.Line, fault.Code)
	}
	// Output: 1 cited-twice
}

func ExampleExport() {
	warnings, err := teiconv.Export(os.Stdout, []byte(mill), teiconv.TSV, teiconv.Options{Numbers: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range warnings {
		log.Print(warning)
	}
	// Output:
	// entry	place	lemma	A	B	C
	// 1	1	tired	1	2	2
	// 2	2	soundly	1	1	0
}

func ExampleState() {
	const line = `<l>The <app><lem>grey</lem><rdg wit="#B"><del>old</del> <add>lean</add></rdg></app> heron</l>`
	for _, state := range []teiconv.State{teiconv.FirstState, teiconv.LastState, teiconv.AllStates} {
		edition, err := teiconv.Read([]byte(line), teiconv.Options{State: state})
		if err != nil {
			log.Fatal(err)
		}
		text, err := edition.Text("B")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(state, ": ", text)
	}
	// Output:
	// first: The old heron
	// last: The lean heron
	// all: The old lean heron
}

func ExampleCode() {
	const text = `<div><l n="1">The grey heron</l><listApp><app loc="1"><lem>stork</lem><rdg wit="#B">crane</rdg></app></listApp></div>`
	result, err := teiconv.Convert([]byte(text), teiconv.PSM, teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range result.Warnings {
		if warning.Code == teiconv.CodeLemmaNotFound {
			fmt.Println("a lemma is not in its line")
		}
	}
	// Output: a lemma is not in its line
}

func ExampleImport() {
	printed := teiconv.Printed{Sigla: []string{"A", "B"}, List: []byte("1 grey] old B"), Verse: true}
	result, err := teiconv.Import([]byte("The grey heron"), printed, teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	edition, err := teiconv.Read(result.XML, teiconv.Options{})
	if err != nil {
		log.Fatal(err)
	}
	text, _ := edition.Text("B")
	fmt.Print(text)
	// Output: The old heron
}
