package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
)

func (r release) writeDeb(processor string) error {
	nfpm := exec.Command(r.nfpm, "package", "--config", "packaging/nfpm.yaml", "--packager", "deb", "--target", dist)
	nfpm.Env = append(os.Environ(), "DEB_ARCH="+processor, "DEB_VERSION="+debianVersion(r.version))
	nfpm.Stdout, nfpm.Stderr = os.Stdout, os.Stderr
	return nfpm.Run()
}

// described is a release, a pre-release name, and what git adds for later commits and changes.
var described = regexp.MustCompile(`^v?(\d+(?:\.\d+)+)(?:-(.+?))??(?:-(\d+-g[0-9a-f]+(?:-dirty)?|dirty))?$`)

// debianVersion spells a version so that dpkg puts a pre-release before its release, later commits
// after it, and a build without a tag before them all.
func debianVersion(version string) string {
	dotted := strings.NewReplacer("-", ".", "_", ".").Replace
	parts := described.FindStringSubmatch(version)
	if parts == nil {
		return "0.0.0+" + dotted(version)
	}
	version = parts[1]
	if parts[2] != "" {
		version += "~" + dotted(parts[2])
	}
	if parts[3] != "" {
		version += "+" + dotted(parts[3])
	}
	return version
}
