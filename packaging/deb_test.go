package main

import "testing"

func TestDebianVersion(t *testing.T) {
	for version, want := range map[string]string{
		"v1.2.3":                   "1.2.3",
		"v1.2.3-dirty":             "1.2.3+dirty",
		"v1.2.3-4-gabc1234-dirty":  "1.2.3+4.gabc1234.dirty",
		"v2.0.0-rc.1":              "2.0.0~rc.1",
		"v2.0.0-rc.1-12-g0123abcd": "2.0.0~rc.1+12.g0123abcd",
		"8051506":                  "0.0.0+8051506",
		"abc1234-dirty":            "0.0.0+abc1234.dirty",
	} {
		if got := debianVersion(version); got != want {
			t.Errorf("%s: want %s, got %s", version, want, got)
		}
	}
}
