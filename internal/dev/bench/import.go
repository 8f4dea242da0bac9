package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// importRows measure an edition in LaTeX, and a list whose lemmata have to be looked for.
// Under --strict an entry that is not read and placed fails the row.
func (b *bench) importRows() []row {
	const (
		lines = 3_000
		latex = `\pstart %d The \edtext{grey \edtext{heron}{\Afootnote{crane C}}}{\Afootnote{\emph{om.} B}} waits.\pend`
		list  = "%d grey heron] old crane B : om. C || post waits add. here A"
		verse = "%d The grey heron waits."
	)
	// The file has n numbered lines; a list has its text beside it.
	sized := func(name, format string, n int) *input {
		write := func(path, format string) error {
			var text strings.Builder
			for i := range n {
				fmt.Fprintf(&text, format+"\n", i+1)
			}
			return os.WriteFile(path, []byte(text.String()), 0o666)
		}
		in := &input{name: name}
		in.path = func() (string, error) {
			path := filepath.Join(b.folder, fmt.Sprintf("%d-%s", n, name))
			if format == list {
				in.flags = []string{"--verse", "--apparatus", path + ".list"}
				return path, errors.Join(write(path+".list", list), write(path, verse))
			}
			return path, write(path, format)
		}
		return in
	}
	measure := func(name, file, format string) row {
		large := task{in: sized(file, format, 10*lines), args: []string{"import", "--strict", "--sigla", "A,B,C"}}
		return b.growth(name, large, sized(file, format, lines), fmt.Sprintf("n = %d", lines))
	}
	return []row{measure("latex", "edition.tex", latex), measure("list", "text.txt", list)}
}
