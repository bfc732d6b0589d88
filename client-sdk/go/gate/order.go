package gate

import "time"

const (
	// The most legs that Globex takes in one strategy.
	maxLegs     = 40
	maxRatio    = 1000
	maxQuantity = 1_000_000_000_000
)

// Order is an order to check. It names its instrument by one of Symbol, SecurityID and Legs.
type Order struct {
	// Symbol is in Globex's spelling: "NQH7", "NQH7-NQM7", "Q3AZ6" or "Q3AZ6 C25000".
	Symbol string
	// SecurityID is the id that an imported definition gave the instrument.
	SecurityID int64
	// Legs are 2 to 40 different options of one product, as one order.
	Legs []Leg
	// Price is, for Legs, their net price: positive for a debit and negative for a credit.
	Price Price
	// Market marks a market order, which has no Price and is held to no tick or limit.
	Market bool
	// Quantity is from 1 to a million million.
	Quantity int64
	// Time is when the order would arrive. Default: now, by the gate's clock.
	Time time.Time
}

// Leg is an option that one spread buys Ratio of, or sells if that is negative.
type Leg struct {
	Ratio  int
	Symbol string
}

func (o *Order) isValid() bool {
	if o.Quantity < 1 || o.Quantity > maxQuantity || (o.Market && o.Price != 0) {
		return false
	}
	if len(o.Legs) > 0 {
		return o.Symbol == "" && o.SecurityID == 0
	}
	return o.Symbol == "" || o.SecurityID == 0
}
