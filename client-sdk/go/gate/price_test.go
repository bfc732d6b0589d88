package gate_test

import (
	"testing"

	"almanac.example/client/gate"
)

func TestPricesAreReadAndWritten(t *testing.T) {
	for text, want := range map[string]string{
		"25000.250": "25000.25", "+100": "100", "-0.05": "-0.05", "0": "0", "999999999.999999999": "999999999.999999999",
		"1.0000000001": "1.000000001", "-1.0000000001": "-1.000000001", "-0.0000000001": "-0.000000001",
	} {
		if got := price(t, text).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	for _, text := range []string{"", "1.", ".5", "1e3", "1,000", "NaN", "1000000000", "1\n"} {
		if got, err := gate.ParsePrice(text); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}
