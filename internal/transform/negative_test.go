package transform_test

import (
	"testing"

	"github.com/teiconv/teiconv"
)

func TestNegative(t *testing.T) {
	const plain, bare = `<app><lem wit="#A #C">red</lem><rdg wit="#B">black</rdg></app>`, `<app><lem>red</lem><rdg wit="#B">black</rdg></app>`
	for name, kept := range map[string]string{
		"a member that leaves its family": `<app><lem wit="#B">kite</lem><rdg wit="#fam">hawk</rdg></app>`,
		"a mark that is the lemma's":      `<app><lem wit="#D">kite<witEnd/></lem><rdg wit="#B">hawk</rdg></app>`,
		"a witness that only it names":    `<app><lem wit="#E">kite</lem><rdg wit="#B">hawk</rdg></app>`,
		"one of a witness's two readings": `<app><lem wit="#B" varSeq="2">kite</lem><rdg wit="#B" varSeq="1">hawk</rdg></app>`,
	} {
		try(t, teiconv.Steps{Negative: true}, example{name: name, text: "<l>" + plain + " " + kept + "</l>", want: "<l>" + bare + " " + kept + "</l>", warning: teiconv.CodeUncitedWitness})
	}
}
