package gate

import (
	"fmt"

	"google.golang.org/genproto/googleapis/type/decimal"
)

// decoder lays the stream's messages out for checks, and keeps the first fault that it finds in them.
type decoder struct {
	err error
}

func (d *decoder) fail(format string, arguments ...any) {
	if d.err == nil {
		d.err = fmt.Errorf("gate: the stream is malformed: "+format, arguments...)
	}
}

func (d *decoder) price(number *decimal.Decimal, ifAbsent Price) Price {
	if number == nil {
		return ifAbsent
	}
	price, err := ParsePrice(number.GetValue())
	if err != nil {
		d.fail("%q is no price", number.GetValue())
	}
	return price
}
