package locate

import (
	"testing"

	"github.com/teiconv/teiconv/internal/dev/testedition"
)

func TestMain(m *testing.M) {
	testedition.Seed(200)
	m.Run()
}
