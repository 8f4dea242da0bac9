package view

import (
	"slices"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// BenchmarkPage times the longest edition of the corpus, the one with the most entries, and a
// made-up one with many witnesses. In the browser the time runs until the result is drawn.
func BenchmarkPage(b *testing.B) {
	paths := corpus(b)
	size, entries := make([]int, len(paths)), make([]int, len(paths))
	for i, path := range paths {
		doc := load(b, path).Doc
		size[i], entries[i] = len(doc.Src), len(doc.Apps)
	}
	for _, edition := range []struct{ name, path string }{
		{"longest", paths[slices.Index(size, slices.Max(size))]},
		{"most-entries", paths[slices.Index(entries, slices.Max(entries))]},
		{"200-witnesses", longEdition(b, 2000, 200)},
	} {
		b.Run(edition.name, func(b *testing.B) { benchmarkEdition(b, edition.path) })
	}
}

func benchmarkEdition(b *testing.B, path string) {
	html := render(b, path)
	address := save(b, html)
	page := sharedTab(b)
	open := func() {
		page.do(chromedp.Navigate(address))
		page.settle(1)
	}
	open()
	b.Run("write", func(b *testing.B) {
		for b.Loop() {
			render(b, path)
		}
		b.ReportMetric(float64(len(html)), "page-bytes")
	})
	b.Run("open", func(b *testing.B) {
		for b.Loop() {
			open()
		}
	})
	b.Run("switch", func(b *testing.B) {
		var inSight time.Duration
		for i := 1; b.Loop(); i++ {
			start := time.Now()
			page.pickWitness(i)
			page.settle(1)
			inSight += time.Since(start)
			page.awaitSheets()
		}
		b.ReportMetric(float64(inSight.Milliseconds())/float64(b.N), "ms-until-drawn/op")
	})
	b.Run("heat-map", func(b *testing.B) {
		for b.Loop() {
			page.eval(`(link => {
				document.getElementById("map").replaceChildren();
				if (link.ariaExpanded === "true") link.click();
				link.click();
			})(document.querySelector("a[href='#agreement']"))`)
			page.settle(1)
		}
	})
}
