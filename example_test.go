package teiconv_test

import (
	"errors"
	"fmt"
	"log"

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
