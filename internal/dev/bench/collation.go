package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// tradition is witnesses that descend from one text. Each is copied from an earlier one, with a slip in 50 words.
type tradition struct {
	witnesses, words int
	period           int // after so many words the text repeats itself
}

func (t tradition) texts() (all [][]string) {
	random := rand.New(rand.NewPCG(1, 2))
	common := rand.NewZipf(random, 1.1, 1, 4095)
	archetype := make([]string, t.words)
	for i := range archetype {
		if archetype[i] = word(int(common.Uint64())); i >= t.period {
			archetype[i] = archetype[i-t.period]
		}
	}
	for all = append(all, archetype); len(all) < t.witnesses; {
		exemplar, own := all[random.IntN(len(all))], []string{}
		for i := 0; i < len(exemplar); i++ {
			switch slip := random.IntN(500); {
			case slip < 5:
				own = append(own, exemplar[i]+"n")
			case slip < 7:
				own = append(own, word(random.IntN(4096)))
			case slip == 7:
				own = append(own, exemplar[i], word(int(common.Uint64())))
			case slip == 8:
				i += random.IntN(1 + random.IntN(8))
			case slip == 9 && i+1 < len(exemplar):
				own, i = append(own, exemplar[i+1], exemplar[i]), i+1
			default:
				own = append(own, exemplar[i])
			}
		}
		all = append(all, own)
	}
	return all
}

// collation writes the transcriptions. The command checks by itself that each of them is in its result.
func (b *bench) collation(t tradition) (job, error) {
	folder := filepath.Join(b.folder, fmt.Sprintf("tradition-%d-%d-%d", t.witnesses, t.words, t.period))
	j, err := job{args: []string{b.teiconv, "collate", "-q"}}, os.MkdirAll(folder, 0o777)
	for i, words := range t.texts() {
		const perParagraph = 120
		var text strings.Builder
		for ; len(words) > 0; words = words[min(len(words), perParagraph):] {
			text.WriteString(strings.Join(words[:min(len(words), perParagraph)], " ") + "\n")
		}
		j.args = append(j.args, filepath.Join(folder, fmt.Sprintf("w%d.txt", i+1)))
		if err == nil {
			err = os.WriteFile(j.args[len(j.args)-1], []byte(text.String()), 0o666)
		}
	}
	return j, err
}

func (b *bench) collationRows() []row {
	compared := func(large, small tradition) func() (result, error) {
		return func() (result, error) {
			measured, err := b.collation(large)
			if err != nil {
				return result{}, err
			}
			baseline, err := b.collation(small)
			if err != nil {
				return result{}, err
			}
			return b.compare(measured, baseline, fmt.Sprintf("%d witnesses of %d words", large.witnesses, large.words))
		}
	}
	const n, never = 20_000, 1 << 30
	tenfold := func(name string, period int) row {
		measure := compared(tradition{5, 10 * n, period}, tradition{5, n, period})
		return row{
			section: "size 10n over size n", name: name + "/collate", measure: measure, time: atMost(16), memory: atMost(12),
		}
	}
	return []row{tenfold("tradition", never), tenfold("litany", 40), {
		section: "50 witnesses over 5", name: "50-witnesses/collate",
		measure: compared(tradition{50, n, never}, tradition{5, n, never}), time: atMost(25), memory: atMost(20),
	}}
}
