# docs/installing.md describes the targets.

# The corpus, the cases and the schema. The tests that need them skip without them.
TEICONV_SHARED ?= $(realpath ../shared)
export TEICONV_SHARED

# The last tag, with the commit if it is a later one; without a tag, the commit alone.
# A source archive has no .git, and must not be named after a repository that it lies in.
VERSION ?= $(if $(wildcard .git),$(shell git describe --tags --always 2>/dev/null)$(DIRTY))
# Unlike describe --dirty, this counts new files, which the compiler reads too.
DIRTY = $(if $(shell git status --porcelain 2>/dev/null),-dirty)

# The tag leaves out urfave/cli's Markdown renderer, which costs start-up time and is never used.
BUILD = CGO_ENABLED=0 go build -trimpath -tags urfave_cli_no_docs -ldflags '-s -w -X main.version=$(VERSION)'
PROGRAM = teiconv$(shell go env GOEXE)

PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
FUZZTIME ?= 10s
CASES ?= 10000
SOAKED ?= ./...

# The tools are built outside the module, so that go.mod holds only what the product needs.
TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/teiconv
LINT_VERSION = v2.15.0
NFPM_VERSION = v2.48.0
LINT = $(TOOLS)/golangci-lint-$(LINT_VERSION)/golangci-lint
NFPM = $(TOOLS)/nfpm-$(NFPM_VERSION)/nfpm

.PHONY: build test lint bench soak fuzz dist clean

build:
	$(BUILD) -o $(PROGRAM) ./cmd/teiconv

# With the corpus, on a slow machine, a package can pass Go's limit of ten minutes.
test:
	go test -timeout 60m $(TESTFLAGS) ./...

lint: $(LINT)
	@files=$$(gofmt -l .) && [ -z "$$files" ] || { echo "gofmt would change:" $$files; exit 1; }
	go vet ./...
	GOOS=windows go vet ./...
	GOOS=darwin go vet ./...
	$(LINT) run
	go mod tidy -diff

bench: build
	go run ./internal/dev/bench -teiconv ./$(PROGRAM) $(BENCHFLAGS)

# Each package that draws random cases gets a seed of its own, unless SEED repeats one.
soak:
	@failed=0; \
	for package in $$(go list -f '{{.ImportPath}} {{.TestImports}} {{.XTestImports}}' $(SOAKED) | awk '/pgregory.net\/rapid/ {print $$1}'); do \
		seed=$(or $(SEED),$$(od -An -N4 -tu4 /dev/urandom | tr -d ' ')); \
		echo "make soak SOAKED=$$package SEED=$$seed CASES=$(CASES)"; \
		go test -timeout 0 $(TESTFLAGS) $$package -rapid.seed=$$seed -rapid.checks=$(CASES) -rapid.nofailfile || failed=1; \
	done; exit $$failed

# Go fuzzes one target at a time. Left alone, it spends a minute on shortening each new input.
fuzz:
	@grep -r --include='*_test.go' -o '^func Fuzz[A-Za-z0-9_]*' . | while IFS=': ' read -r file _ name; do \
		echo "$$name in $${file%/*}"; \
		go test -run '^$$' -fuzz "^$$name$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x "$${file%/*}" || exit 1; \
	done

dist: $(NFPM)
	rm -rf dist
	$(BUILD) -o dist/build/host/ ./cmd/teiconv
	for platform in $(PLATFORMS); do \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} $(BUILD) -o dist/build/$$platform/ ./cmd/teiconv || exit 1; \
	done
	go run ./packaging -version '$(VERSION)' -nfpm $(NFPM) $(PLATFORMS)
	rm -rf dist/build

clean:
	rm -rf teiconv teiconv.exe dist

$(LINT):
	GOBIN=$(@D) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

$(NFPM):
	GOBIN=$(@D) go install github.com/goreleaser/nfpm/v2/cmd/nfpm@$(NFPM_VERSION)
