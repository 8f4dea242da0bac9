// Packaging turns the programs that "make dist" has built under dist/build into archives, Debian
// packages and a list of checksums in dist. Its arguments are the platforms, such as linux/amd64.
package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	dist   = "dist"
	built  = "dist/build"
	extras = "dist/build/extras" // nfpm.yaml names it too
)

type release struct{ version, nfpm string }

func main() {
	version := flag.String("version", "", "the version that the programs report")
	nfpm := flag.String("nfpm", "nfpm", "the nfpm program")
	flag.Parse()
	if err := (release{cmp.Or(*version, "devel"), *nfpm}).make(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "packaging:", err)
		os.Exit(1)
	}
}

func (r release) make(platforms []string) error {
	if err := writeExtras(); err != nil {
		return err
	}
	for _, platform := range platforms {
		system, processor, _ := strings.Cut(platform, "/")
		if err := r.writeArchive(system, processor); err != nil {
			return err
		}
		if system == "linux" {
			if err := r.writeDeb(processor); err != nil {
				return err
			}
		}
	}
	return writeChecksums()
}

// writeExtras has the program print its own manual page and completion scripts.
func writeExtras() error {
	files := map[string][]string{
		"teiconv.1":    {"man"},
		"teiconv.bash": {"completion", "bash"},
		"teiconv.zsh":  {"completion", "zsh"},
		"teiconv.fish": {"completion", "fish"},
	}
	if err := os.MkdirAll(extras, 0o755); err != nil {
		return err
	}
	for name, args := range files {
		text, err := exec.Command(filepath.Join(built, "host", "teiconv"), args...).Output()
		if err != nil {
			return fmt.Errorf("printing %s: %w", name, err)
		}
		if name == "teiconv.1" { // Debian wants manual pages compressed
			name += ".gz"
			text, err = compress(text)
		}
		if err := errors.Join(err, os.WriteFile(filepath.Join(extras, name), text, 0o644)); err != nil {
			return err
		}
	}
	return nil
}

// writeChecksums writes the form that sha256sum --check reads.
func writeChecksums() error {
	paths, err := filepath.Glob(filepath.Join(dist, "teiconv_*"))
	if err != nil {
		return err
	}
	var list []byte
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		list = fmt.Appendf(list, "%x  %s\n", sha256.Sum256(data), filepath.Base(path))
	}
	return os.WriteFile(filepath.Join(dist, "checksums.txt"), list, 0o644)
}
