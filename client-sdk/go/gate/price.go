package gate

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Price counts billionths of an index point, as CME's own feed does.
type Price int64

// Point is one index point, so 25000.25 is 25000*Point + Point/4.
const Point Price = 1_000_000_000

const decimals = 9

var plainDecimal = regexp.MustCompile(`^([+-]?\d{1,9})(?:\.(\d+))?$`)

// ParsePrice reads a plain decimal under a billion, such as "25000.25". One that is finer than a
// billionth becomes an odd number beside it, which is on no tick and on the same side of every limit.
func ParsePrice(text string) (Price, error) {
	parts := plainDecimal.FindStringSubmatch(text)
	if parts == nil {
		return 0, fmt.Errorf("gate: %q is not a plain decimal under a billion", text)
	}
	fraction := parts[2] + strings.Repeat("0", decimals)
	price, err := strconv.ParseInt(parts[1]+fraction[:decimals], 10, 64)
	if strings.Trim(fraction[decimals:], "0") != "" {
		if text[0] == '-' {
			price--
		}
		price |= 1
	}
	return Price(price), err
}

// String gives the price in index points, such as "25000.25".
func (p Price) String() string {
	sign, size := "", uint64(p)
	if p < 0 {
		sign, size = "-", -size
	}
	text := fmt.Sprintf("%s%d.%09d", sign, size/uint64(Point), size%uint64(Point))
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}
