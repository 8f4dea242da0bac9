package export_test

import (
	"testing"

	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func TestMain(m *testing.M) {
	testedition.Seed(40)
	m.Run()
}
