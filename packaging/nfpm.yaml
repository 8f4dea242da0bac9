# deb.go sets the variables. Paths are from the root of the repository.
name: teiconv
arch: ${DEB_ARCH}
version: ${DEB_VERSION}
version_schema: none
section: text
priority: optional
maintainer: teiconv maintainers
description: |-
  make, convert, check and print the critical apparatus of a TEI edition
  Converts between parallel segmentation, double end-point attachment and
  location references. A conversion changes no byte outside the apparatus,
  keeps the text of every witness, and can be undone exactly.
umask: 0o022
contents:
  - src: dist/build/linux/${DEB_ARCH}/teiconv
    dst: /usr/bin/teiconv
    expand: true
    file_info:
      mode: 0o755
  - src: dist/build/extras/teiconv.1.gz
    dst: /usr/share/man/man1/teiconv.1.gz
  - src: dist/build/extras/teiconv.bash
    dst: /usr/share/bash-completion/completions/teiconv
  - src: dist/build/extras/teiconv.zsh
    dst: /usr/share/zsh/vendor-completions/_teiconv
  - src: dist/build/extras/teiconv.fish
    dst: /usr/share/fish/vendor_completions.d/teiconv.fish
  - src: README.md
    dst: /usr/share/doc/teiconv/README.md
  - src: docs/
    dst: /usr/share/doc/teiconv/docs
