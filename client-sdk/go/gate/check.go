package gate

// check returns an order's reasons and doubts on a sheet that covers its time. The symbol is the
// order's own, already split.
func (s *sheet) check(order *Order, symbol symbol, time int64) Verdict {
	if len(order.Legs) > 0 && s.hasRepeatedLeg(order.Legs) {
		return NotListed
	}
	findings := s.checkReading(order, symbol, time)
	if s.exchange != nil && s.exchange.checkReading(order, symbol, time).Accepted() != findings.Accepted() {
		findings |= ReadingsDiffer
	}
	return findings
}

func (s *sheet) checkReading(order *Order, symbol symbol, time int64) Verdict {
	switch {
	case len(order.Legs) > 0:
		return s.checkLegs(order, time)
	case order.SecurityID != 0:
		return s.checkID(order, time)
	}
	found, far := s.listing.find(symbol)
	return s.checkInstrument(found, far, order, time)
}

func (s *sheet) checkID(order *Order, time int64) Verdict {
	found := s.listing.byID.get(order.SecurityID)
	switch {
	case found == nil:
		return NotListed | s.listing.unknownIDDoubts
	case found.place == expiredFuture:
		return Expired
	case found.farPlace != 0:
		return s.checkInstrument(found, s.listing.contracts[found.farPlace], order, time)
	}
	return s.checkInstrument(found, nil, order, time)
}

// checkInstrument takes the far leg of a calendar spread, which trades only while both of its legs
// do. Globex lists none whose far leg is named first.
func (s *sheet) checkInstrument(found *instrument, far *contract, order *Order, time int64) Verdict {
	switch {
	case found == nil:
		return NotListed
	case far == nil:
		return found.check(s.spanAt(found.place, time), order, order.Quantity, false)
	case found.place >= firstPlace && far.place != unlistedFuture && found.place >= far.place:
		return NotListed
	}
	near := found.check(s.spanAt(found.place, time), order, order.Quantity, true)
	return near | s.spanAt(far.place, time).findings | far.doubts
}

func (s *sheet) checkLegs(order *Order, time int64) Verdict {
	var findings Verdict
	for _, leg := range order.Legs {
		option, _ := s.listing.find(split(leg.Symbol))
		quantity := int64(max(leg.Ratio, -leg.Ratio)) * order.Quantity
		findings |= option.check(s.spanAt(option.place, time), order, quantity, true)
	}
	return findings
}

// hasRepeatedLeg compares places, as a series has several spellings.
func (s *sheet) hasRepeatedLeg(legs []Leg) bool {
	var seen [maxLegs]struct {
		place int32
		key   int64
	}
	for i, leg := range legs {
		symbol := split(leg.Symbol)
		seen[i].place, seen[i].key = s.listing.findSeries(symbol.name).place, optionKey(symbol.rest)
		for _, earlier := range seen[:i] {
			if earlier == seen[i] && earlier.place >= firstPlace {
				return true
			}
		}
	}
	return false
}

// check holds an order to one instrument. A spread's price may be zero or negative, and has no limits.
func (i *instrument) check(span *span, order *Order, quantity int64, ofSpread bool) Verdict {
	terms := i.terms
	findings := span.findings | i.findings |
		when(quantity > terms.maxQuantity, OverMaxQuantity) | when(quantity > terms.uncheckedOver, QuantityUnchecked)
	if order.Market {
		return findings
	}
	findings |= terms.doubts | when(!terms.isOnTick(order.Price) || (!ofSpread && order.Price <= 0), OffTick)
	if i.limited {
		findings |= span.checkLimits(order.Price)
	}
	return findings
}
