package gate_test

import (
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"almanac.example/client/gate"
)

// row is what a desk's own map would hold for an instrument.
type row struct {
	lowest, highest gate.Price
	maxQuantity     int64
}

func (r *row) accepts(order *gate.Order) bool {
	return order.Price >= r.lowest && order.Price <= r.highest && order.Quantity <= r.maxQuantity
}

// BenchmarkCheck checks 20,000 options in random order. Its baselines are a map look-up and three
// comparisons. docs/performance.md has the results.
func BenchmarkCheck(b *testing.B) {
	listing, options := market(40)
	g := start(b, connect(b, func(_ *request, out stream) error {
		for next := today(listing, 0); out.Send(next) == nil; next = (&message{Current: true}) {
			time.Sleep(5 * time.Second)
		}
		return nil
	}), gate.Config{Products: nq})

	rowsBySymbol, rowsByID := map[string]*row{}, map[int64]*row{}
	var bySymbol, byID, untimed []gate.Order
	for i, symbol := range options {
		rowsBySymbol[symbol] = &row{1, 1000 * gate.Point, 3000}
		rowsByID[int64(i+1)] = rowsBySymbol[symbol]
	}
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(len(options)) {
		// An order's symbol comes off the wire, so it is not the map's own key.
		symbol, price := strings.Clone(options[i]), gate.Price(1+i%400)*gate.Point/4
		bySymbol = append(bySymbol, gate.Order{Symbol: symbol, Price: price, Quantity: 1, Time: time.Now()})
		byID = append(byID, gate.Order{SecurityID: int64(i + 1), Price: price, Quantity: 1, Time: time.Now()})
		untimed = append(untimed, gate.Order{Symbol: symbol, Price: price, Quantity: 1})
	}

	run := func(name string, orders []gate.Order, accepts func(*gate.Order) bool) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if i == len(orders) {
					i = 0
				}
				if !accepts(&orders[i]) {
					b.Fatalf("%+v was rejected", orders[i])
				}
			}
		})
	}
	check := func(order *gate.Order) bool { return g.Check(*order).Accepted() }
	run("map_by_symbol", bySymbol, func(order *gate.Order) bool { return rowsBySymbol[order.Symbol].accepts(order) })
	run("gate_by_symbol", bySymbol, check)
	run("gate_reading_the_clock", untimed, check)
	run("map_by_id", byID, func(order *gate.Order) bool { return rowsByID[order.SecurityID].accepts(order) })
	run("gate_by_id", byID, check)
}
