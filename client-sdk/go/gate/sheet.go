package gate

import (
	"slices"

	pb "almanac.example/client/almanacv1"
)

// sheet is a TradableDay laid out for checks: one product, reading and trade date. It is immutable.
// Times are in nanoseconds since 1970.
type sheet struct {
	start, end int64
	listing    *listing
	// schedules has each contract's spans, by its place.
	schedules [][]span
	// exchange is the same day under the exchange reading, if this is the rulebook's.
	exchange *sheet
}

// sheet takes a message with no listing as a change to the sheet that is held for its date.
func (d *decoder) sheet(message *pb.TradableDay, held *sheet, config *Config) *sheet {
	s := &sheet{start: message.GetStartTime().AsTime().UnixNano(), end: message.GetEndTime().AsTime().UnixNano()}
	switch {
	case message.GetListing() != nil:
		s.listing = d.listing(message.GetListing())
		s.schedules = make([][]span, len(s.listing.contracts))
		s.schedules[unlistedFuture], s.schedules[unlistedSeries] = standingSpans(NotListed), standingSpans(NotListed)
		s.schedules[expiredFuture], s.schedules[expiredSeries] = standingSpans(Expired), standingSpans(Expired)
	case held != nil:
		s.listing = d.changedListing(held.listing, message.GetChangedSeries())
		s.schedules = slices.Clone(held.schedules)
	default:
		d.fail("a change is to a day that is not held")
		return nil
	}
	for _, schedule := range message.GetSchedules() {
		d.applySchedule(s, schedule, config)
	}
	if slices.ContainsFunc(s.schedules, func(spans []span) bool { return len(spans) == 0 }) {
		d.fail("a contract has no schedule")
	}
	if message.GetExchange() != nil {
		if held != nil {
			held = held.exchange
		}
		s.exchange = d.sheet(message.GetExchange(), held, config)
	}
	return s
}

func (d *decoder) applySchedule(s *sheet, schedule *pb.Schedule, config *Config) {
	place, kept := d.place(s.listing, schedule.GetId(), schedule.GetSeries()), int(schedule.GetKeptStretches())
	if kept < 0 || kept > len(s.schedules[place]) {
		d.fail("%s keeps stretches that are not held", schedule.GetId())
		return
	}
	spans := slices.Clone(s.schedules[place][:kept])
	for _, stretch := range schedule.GetStretches() {
		spans = append(spans, d.span(stretch, config))
	}
	s.schedules[place] = spans
	for _, id := range schedule.GetOtherIds() {
		s.schedules[d.place(s.listing, id, schedule.GetSeries())] = spans
	}
}

func (s *sheet) spanAt(place int32, time int64) *span {
	spans := s.schedules[place]
	last := len(spans) - 1
	for last > 0 && spans[last].start > time {
		last--
	}
	return &spans[last]
}

// hasID reports whether either reading has the security id.
func (s *sheet) hasID(id int64) bool {
	return s.listing.byID.get(id) != nil || (s.exchange != nil && s.exchange.listing.byID.get(id) != nil)
}
