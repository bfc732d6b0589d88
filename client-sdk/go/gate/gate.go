// Package gate checks Globex orders in memory, with CheckOrder's reasons and doubts.
//
// A gate holds the server's data for this trade date and the next, so the clock alone moves it
// across an expiry, a close or a scheduled change of limit. docs/gate.md has the rules.
package gate

import (
	"context"
	"math"
	"sync"
	"sync/atomic"
	"time"
)

// Gate is safe for concurrent use. A check takes no lock, does no I/O and allocates nothing.
type Gate struct {
	config Config
	feeds  []*feed
	byCode atomic.Pointer[table[*feed]]

	cancel  context.CancelFunc
	running sync.WaitGroup
	mu      sync.Mutex
	err     error
}

// Check returns the verdict on an order.
func (g *Gate) Check(order Order) Verdict {
	if !order.isValid() {
		return Invalid
	}
	time := g.nanos(order.Time)
	var symbol symbol
	var feed *feed
	switch {
	case len(order.Legs) > 0:
		feed = g.feedOfLegs(order.Legs)
	case order.SecurityID != 0:
		return g.checkID(&order, time)
	default:
		symbol = split(order.Symbol)
		feed = g.byCode.Load().get(symbol.code)
	}
	if feed == nil {
		return g.unreadable()
	}
	// Read before the state, so that a gate which has just caught up never vouches for the old one.
	stale := when(feed.isStale(time), Stale)
	state := feed.state.Load()
	day := state.dayAt(time)
	if day == nil {
		return Stale
	}
	return g.decide(day.check(&order, symbol, time) | state.doubts | stale)
}

// Terms returns an instrument's terms for the current trade date, unless its contract is not listed.
func (g *Gate) Terms(symbol string) (Terms, bool) {
	parts := split(symbol)
	if feed := g.byCode.Load().get(parts.code); feed != nil {
		if day := feed.state.Load().dayAt(g.nanos(time.Time{})); day != nil {
			found, _ := day.listing.find(parts)
			return termsOf(found, day.listing)
		}
	}
	return Terms{}, false
}

// TermsByID returns the [Gate.Terms] of the instrument that has a security id.
func (g *Gate) TermsByID(securityID int64) (Terms, bool) {
	for _, feed := range g.feeds {
		if day := feed.state.Load().dayAt(g.nanos(time.Time{})); day != nil && day.hasID(securityID) {
			return termsOf(day.listing.byID.get(securityID), day.listing)
		}
	}
	return Terms{}, false
}

// Revision returns the journal revision that every product has reached.
func (g *Gate) Revision() int64 {
	revision := int64(math.MaxInt64)
	for _, feed := range g.feeds {
		revision = min(revision, feed.state.Load().revision)
	}
	return revision
}

// Staleness returns the longest time since a server last vouched for one of the products.
func (g *Gate) Staleness() time.Duration {
	var longest time.Duration
	for _, feed := range g.feeds {
		longest = max(longest, feed.staleness())
	}
	return longest
}

func (g *Gate) checkID(order *Order, time int64) Verdict {
	unknown := NotListed
	for _, feed := range g.feeds {
		stale := when(feed.isStale(time), Stale)
		state := feed.state.Load()
		switch day := state.dayAt(time); {
		case day != nil && day.hasID(order.SecurityID):
			return g.decide(day.check(order, symbol{}, time) | state.doubts | stale)
		case day == nil || stale != 0:
			unknown |= Stale
		default:
			unknown |= day.listing.unknownIDDoubts | state.doubts
		}
	}
	return g.decide(unknown)
}

// feedOfLegs returns nil unless the legs are options of one product that the gate follows.
func (g *Gate) feedOfLegs(legs []Leg) *feed {
	if len(legs) < 2 || len(legs) > maxLegs {
		return nil
	}
	byCode := g.byCode.Load()
	first := byCode.get(split(legs[0].Symbol).code)
	for _, leg := range legs {
		symbol := split(leg.Symbol)
		isRatio := leg.Ratio != 0 && leg.Ratio >= -maxRatio && leg.Ratio <= maxRatio
		if !isRatio || optionKey(symbol.rest) == 0 || byCode.get(symbol.code) != first {
			return nil
		}
	}
	return first
}

func (g *Gate) unreadable() Verdict {
	verdict := NotListed
	for _, feed := range g.feeds {
		verdict |= when(feed.isStale(math.MaxInt64), Stale)
	}
	return verdict
}

func (g *Gate) decide(findings Verdict) Verdict {
	return findings | when(findings.Has(g.config.RejectOn), InDoubt)
}

// nanos returns an order's time in nanoseconds since 1970, or the nearest that fits.
func (g *Gate) nanos(at time.Time) int64 {
	if at.IsZero() {
		if g.config.Clock == nil {
			return time.Now().UnixNano()
		}
		at = g.config.Clock()
	}
	const lastSecond = math.MaxInt64/int64(time.Second) - 1
	return max(0, min(at.Unix(), lastSecond))*int64(time.Second) + int64(at.Nanosecond())
}

func termsOf(found *instrument, listing *listing) (Terms, bool) {
	if found == nil || found.place < firstPlace || listing.multiplier == 0 {
		return Terms{}, false
	}
	terms := found.terms.stated
	terms.Multiplier = listing.multiplier
	return terms, true
}
