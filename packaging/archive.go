package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"
)

// member is a file in an archive.
type member struct {
	name     string
	mode     fs.FileMode
	modified time.Time
	data     []byte
}

func (r release) writeArchive(system, processor string) error {
	program, suffix, pack := "teiconv", ".tar.gz", packTar
	if system == "windows" {
		program, suffix, pack = "teiconv.exe", ".zip", packZip
	}
	name := strings.Join([]string{"teiconv", r.version, system, processor}, "_")
	members, err := gather(name, path.Join(built, system, processor, program))
	if err != nil {
		return err
	}
	archive, err := pack(members)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dist, name+suffix), archive, 0o644)
}

// gather puts the program into a folder with the README and the pages that it links to.
func gather(folder, program string) (members []member, err error) {
	add := func(source, name string, mode fs.FileMode) error {
		data, err := os.ReadFile(source)
		members = append(members, member{path.Join(folder, name), mode, time.Now().Truncate(time.Second), data})
		return err
	}
	err = errors.Join(add(program, path.Base(program), 0o755), add("README.md", "README.md", 0o644),
		fs.WalkDir(os.DirFS("."), "docs", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			return add(name, name, 0o644)
		}))
	return members, err
}

func packTar(members []member) ([]byte, error) {
	var out bytes.Buffer
	archive := tar.NewWriter(&out)
	for _, m := range members {
		if err := archive.WriteHeader(&tar.Header{Name: m.name, Mode: int64(m.mode), ModTime: m.modified, Size: int64(len(m.data))}); err != nil {
			return nil, err
		}
		if _, err := archive.Write(m.data); err != nil {
			return nil, err
		}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	return compress(out.Bytes())
}

func packZip(members []member) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, m := range members {
		header := &zip.FileHeader{Name: m.name, Method: zip.Deflate, Modified: m.modified}
		header.SetMode(m.mode)
		file, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := file.Write(m.data); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

func compress(data []byte) ([]byte, error) {
	var out bytes.Buffer
	compressor := gzip.NewWriter(&out)
	_, err := compressor.Write(data)
	err = errors.Join(err, compressor.Close())
	return out.Bytes(), err
}
