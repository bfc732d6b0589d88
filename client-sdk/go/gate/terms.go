package gate

import (
	"cmp"
	"math"

	"google.golang.org/genproto/googleapis/type/decimal"

	pb "almanac.example/client/almanacv1"
)

// Terms is what a caller needs for its own checks of an order's size and of its distance from the market.
type Terms struct {
	// Multiplier is US dollars for one index point, in billionths.
	Multiplier Price
	// PriceBand is how far from the last trade Globex lets a price be, or 0 if no definition says.
	PriceBand Price
	// MaxQuantity is the largest order, or 0 if no definition says.
	MaxQuantity int64
}

// orderTerms is an InstrumentTerms laid out for checks.
type orderTerms struct {
	bands                      []tickBand
	maxQuantity, uncheckedOver int64
	doubts                     Verdict
	stated                     Terms
}

type tickBand struct {
	tick, upTo Price
}

func (d *decoder) terms(message *pb.InstrumentTerms) *orderTerms {
	terms := &orderTerms{
		maxQuantity:   cmp.Or(message.GetMaxQuantity(), math.MaxInt64),
		uncheckedOver: cmp.Or(message.GetUncheckedOver(), math.MaxInt64),
		doubts:        ofDoubts(message.GetDoubts()...),
		stated:        Terms{PriceBand: d.price(message.GetPriceBand(), 0), MaxQuantity: message.GetMaxQuantity()},
	}
	for _, band := range message.GetTicks() {
		tick := d.price(band.GetTick(), 0)
		if tick <= 0 {
			d.fail("a tick is %v", tick)
		}
		terms.bands = append(terms.bands, tickBand{tick, d.price(band.GetUpTo(), math.MaxInt64)})
	}
	return terms
}

// uniformTerms has one tick for every price, or none if that is nil.
func (d *decoder) uniformTerms(tick *decimal.Decimal) *orderTerms {
	if tick == nil {
		return d.terms(nil)
	}
	return d.terms(&pb.InstrumentTerms{Ticks: []*pb.PriceBand{{Tick: tick}}})
}

func (t *orderTerms) isOnTick(price Price) bool {
	// Unsigned, as the least price has no positive twin.
	size := uint64(max(price, -price))
	for _, band := range t.bands {
		if size <= uint64(band.upTo) {
			return size%uint64(band.tick) == 0
		}
	}
	return false
}
