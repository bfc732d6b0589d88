package gate

import (
	"maps"
	"slices"

	pb "almanac.example/client/almanacv1"
)

// Each contract has a place in its listing. After four stand-ins come the futures by month, and
// then the series.
const (
	unlistedFuture int32 = iota
	unlistedSeries
	expiredFuture
	expiredSeries
	firstPlace
)

// listing is a DayListing laid out for look-ups. It is immutable.
type listing struct {
	contracts []*contract
	// The places by symbol.
	futures, series table[int32]
	byID            table[*instrument]
	product         name
	codes           []string
	placeByID       map[contractID]int32
	expiredIDs      []int64
	unknownIDDoubts Verdict
	multiplier      Price
}

// contractID tells a quarterly series from its future, which has the same id.
type contractID struct {
	id       string
	isSeries bool
}

func (d *decoder) listing(message *pb.DayListing) *listing {
	grids := d.grids(message)
	l := &listing{
		contracts: []*contract{
			d.contract(&pb.ListedContract{Doubts: message.GetUnlistedFutureDoubts()}, unlistedFuture, true, grids),
			d.contract(&pb.ListedContract{Doubts: message.GetUnlistedSeriesDoubts()}, unlistedSeries, false, grids),
			d.contract(nil, expiredFuture, true, grids),
			d.contract(nil, expiredSeries, false, grids),
		},
		product:         pack(message.GetProduct()),
		codes:           append([]string{message.GetProduct()}, message.GetSeriesCodes()...),
		placeByID:       map[contractID]int32{},
		expiredIDs:      message.GetExpiredSecurityIds(),
		unknownIDDoubts: ofDoubts(message.GetUnknownIdDoubts()...),
		multiplier:      d.price(message.GetMultiplier(), 0),
	}
	add := func(listed []*pb.ListedContract, isFuture bool, expired []string, expiredPlace int32) table[int32] {
		places := map[name]int32{}
		for _, symbol := range expired {
			places[pack(symbol)] = expiredPlace
		}
		for _, one := range listed {
			place := int32(len(l.contracts))
			l.contracts = append(l.contracts, d.contract(one, place, isFuture, grids))
			l.placeByID[contractID{one.GetId(), !isFuture}] = place
			for _, symbol := range one.GetSymbols() {
				places[pack(symbol)] = place
			}
		}
		return newTable(places)
	}
	l.futures = add(message.GetFutures(), true, message.GetExpiredFutures(), expiredFuture)
	l.series = add(message.GetSeries(), false, message.GetExpiredSeries(), expiredSeries)
	for _, future := range message.GetFutures() {
		if slices.ContainsFunc(future.GetInstrumentKeys(), func(far int64) bool { return far < 0 || far > int64(len(message.GetFutures())) }) {
			d.fail("a spread from %s has no far leg", future.GetId())
		}
	}
	l.indexIDs()
	return l
}

// changedListing returns a listing in which some series take the place of those with the same ids.
func (d *decoder) changedListing(held *listing, changed []*pb.ListedContract) *listing {
	l := *held
	l.contracts = slices.Clone(held.contracts)
	sameIDs := true
	for _, series := range changed {
		place := d.place(held, series.GetId(), true)
		if old := l.contracts[place]; len(series.GetAddedStrikes()) > 0 {
			l.contracts[place] = old.withStrikes(series.GetAddedStrikes())
		} else {
			l.contracts[place], sameIDs = d.contract(series, place, false, old.grids), false
		}
	}
	if !sameIDs {
		l.indexIDs()
	}
	return &l
}

func (d *decoder) place(l *listing, id string, isSeries bool) int32 {
	place, found := l.placeByID[contractID{id, isSeries}]
	if !found {
		d.fail("the listing has no %s", id)
	}
	return place
}

func (l *listing) indexIDs() {
	byID := map[int64]*instrument{}
	for _, id := range l.expiredIDs {
		byID[id] = l.contracts[expiredFuture].outright
	}
	for _, contract := range l.contracts {
		maps.Copy(byID, contract.byID)
	}
	l.byID = newTable(byID)
}

// findFuture relies on an absent name's place being zero, which is unlistedFuture.
func (l *listing) findFuture(n name) *contract { return l.contracts[l.futures.get(n)] }

func (l *listing) findSeries(n name) *contract {
	return l.contracts[max(l.series.get(n), unlistedSeries)]
}

// find returns what a symbol names, or nil if it is malformed, and a calendar spread's far leg.
func (l *listing) find(s symbol) (found *instrument, far *contract) {
	switch {
	case s.rest == "" && s.code == l.product:
		return l.findFuture(s.name).outright, nil
	case s.rest == "":
		return l.findSeries(s.name).outright, nil
	case s.rest[0] == '-':
		far = l.findFuture(pack(s.rest[1:]))
		return l.findFuture(s.name).spreadTo(far), far
	}
	if key := optionKey(s.rest); key != 0 {
		return l.findSeries(s.name).option(key), nil
	}
	return nil, nil
}
