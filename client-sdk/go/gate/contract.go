package gate

import (
	"slices"

	pb "almanac.example/client/almanacv1"
)

// instrument is a future, a calendar spread or an option. Options that are alike share one.
type instrument struct {
	terms *orderTerms
	// findings are those of every order in it.
	findings Verdict
	// place is that of its contract, or of its near leg, in the listing.
	place int32
	// farPlace is that of the far leg of a spread that has a definition, or else 0.
	farPlace int32
	// limited says whether price limits apply, as they do to a future.
	limited bool
}

// contract is a ListedContract laid out for look-ups: a future or a series. It is immutable.
type contract struct {
	byKey  table[*instrument]
	place  int32
	doubts Verdict
	// outright is the future itself, or the series with no strike.
	outright *instrument
	// listed serves addedStrikes. The other two serve what the message does not name.
	listed, other, offGrid *instrument
	// addedStrikes have come since the series was sent whole. They are in hundredths, ascending.
	addedStrikes []int64
	grids        *grids
	byID         map[int64]*instrument
}

// grids is what a listing says of all its contracts.
type grids struct {
	future, spread, option *orderTerms
	// strikeIntervals are in hundredths.
	strikeIntervals []int64
}

func (d *decoder) grids(listing *pb.DayListing) *grids {
	g := &grids{
		future: d.uniformTerms(listing.GetFutureTick()),
		spread: d.uniformTerms(listing.GetSpreadTick()),
		option: d.terms(&pb.InstrumentTerms{Ticks: listing.GetOptionTicks()}),
	}
	for _, interval := range listing.GetStrikeIntervals() {
		if hundredths := int64(d.price(interval, 0) / (Point / 100)); hundredths > 0 {
			g.strikeIntervals = append(g.strikeIntervals, hundredths)
		} else {
			d.fail("a strike interval is %s", interval.GetValue())
		}
	}
	return g
}

func (g *grids) hasStrike(strike int64) bool {
	for _, interval := range g.strikeIntervals {
		if strike%interval == 0 {
			return true
		}
	}
	return len(g.strikeIntervals) == 0
}

func (d *decoder) contract(message *pb.ListedContract, place int32, isFuture bool, grids *grids) *contract {
	c := &contract{place: place, doubts: ofDoubts(message.GetDoubts()...), grids: grids, byID: map[int64]*instrument{}}
	var terms []*orderTerms
	for _, one := range message.GetTerms() {
		terms = append(terms, d.terms(one))
	}
	usual := grids.option
	if len(terms) > 0 {
		usual = terms[0]
	} else if isFuture {
		usual = grids.spread
	}
	shared := map[instrument]*instrument{}
	share := func(one instrument) *instrument {
		if shared[one] == nil {
			shared[one] = new(one)
		}
		return shared[one]
	}
	with := func(findings Verdict) *instrument {
		return share(instrument{terms: usual, findings: c.doubts | findings, place: place})
	}

	named, unnamed := ofDoubts(message.GetNamedStrikeDoubts()...), ofDoubts(message.GetOtherStrikeDoubts()...)
	c.listed = with(named)
	c.other = with(when(message.GetStrikesRecorded(), NotListed) | unnamed | ofDoubts(message.GetOnGridDoubts()...))
	c.offGrid = with(OffStrikeGrid | unnamed)
	c.outright = with(ofDoubts(message.GetUncheckedStrikeDoubts()...))
	if isFuture {
		c.outright = &instrument{terms: grids.future, findings: c.doubts, place: place, limited: true}
	}

	byKey := map[int64]*instrument{}
	for _, strike := range message.GetListedStrikes() {
		byKey[2*strike], byKey[2*strike+1] = c.listed, c.listed
	}
	for _, strike := range message.GetRemovedStrikes() {
		onGrid := grids.hasStrike(strike)
		removed := with(when(onGrid, NotListed) | when(!onGrid, OffStrikeGrid) | named)
		byKey[2*strike], byKey[2*strike+1] = removed, removed
	}
	for _, key := range message.GetDisputedOptions() {
		byKey[key] = with(ExchangeDisagrees | named)
	}
	for _, key := range message.GetRemovedOptions() {
		byKey[key] = with(NotListed | named)
	}

	ids, termPlaces := message.GetSecurityIds(), message.GetInstrumentTerms()
	for i, key := range message.GetInstrumentKeys() {
		if i >= len(ids) || i >= len(termPlaces) || termPlaces[i] < 0 || int(termPlaces[i]) >= len(terms) {
			d.fail("an instrument of %s has no id or terms", message.GetId())
			break
		}
		var own instrument
		switch {
		case key == 0:
			own = *c.outright
		case isFuture:
			own = instrument{findings: c.doubts, place: place, farPlace: firstPlace + int32(key) - 1}
		case byKey[key] != nil:
			own = *byKey[key]
		default:
			own = *c.unnamedOption(key)
		}
		own.terms = terms[termPlaces[i]]
		byKey[key] = share(own)
		c.byID[ids[i]] = byKey[key]
		if key == 0 {
			c.outright = byKey[key]
		}
	}
	c.byKey = newTable(byKey)
	return c
}

// withStrikes returns the same series with more strikes listed. The two share their tables.
func (c contract) withStrikes(more []int64) *contract {
	c.addedStrikes = slices.Concat(c.addedStrikes, more)
	slices.Sort(c.addedStrikes)
	return &c
}

func (c *contract) option(key int64) *instrument {
	if named := c.byKey.get(key); named != nil {
		return named
	}
	return c.unnamedOption(key)
}

func (c *contract) unnamedOption(key int64) *instrument {
	if _, added := slices.BinarySearch(c.addedStrikes, key/2); added {
		return c.listed
	}
	if c.grids.hasStrike(key / 2) {
		return c.other
	}
	return c.offGrid
}

func (c *contract) spreadTo(far *contract) *instrument {
	if defined := c.byKey.get(int64(far.place - firstPlace + 1)); defined != nil {
		return defined
	}
	return c.other
}
