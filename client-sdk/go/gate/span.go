package gate

import (
	"math"

	pb "almanac.example/client/almanacv1"
)

// span is a Stretch laid out for checks, under one gate's policy.
type span struct {
	start int64
	// findings are those of every order with a leg in the contract.
	findings Verdict
	// priced are those of every outright order in a future that has a price.
	priced          Verdict
	lowest, highest Price
	strips          []strip
}

// strip is a doubt on the prices from one to another, both included.
type strip struct {
	low, high Price
	doubt     Verdict
}

func (d *decoder) span(stretch *pb.Stretch, config *Config) span {
	s := span{start: stretch.GetStartTime().AsTime().UnixNano(), lowest: math.MinInt64, highest: math.MaxInt64}
	if config.PreOpen && stretch.GetPreOpen() != nil {
		stretch = stretch.GetPreOpen()
	}
	s.findings = ofObstacle(stretch.GetObstacle()) | ofDoubts(stretch.GetDoubts()...)
	s.priced = when(stretch.GetPriceSuspect(), PriceSuspect)
	floor := stretch.GetLowerLimit()
	if config.ProvisionalLimits && stretch.GetProvisionalFloor() != nil {
		floor = stretch.GetProvisionalFloor()
	} else if stretch.GetLimitsUnknown() {
		s.priced |= LimitsUnknown
		return s
	}
	s.lowest, s.highest = d.price(floor, math.MinInt64), d.price(stretch.GetUpperLimit(), math.MaxInt64)
	for _, doubt := range stretch.GetPriceDoubts() {
		low, high := d.price(doubt.GetLow(), math.MinInt64), d.price(doubt.GetHigh(), math.MaxInt64)
		s.strips = append(s.strips, strip{low, high, ofDoubts(doubt.GetDoubt())})
	}
	return s
}

// standingSpans is the schedule of a contract that has the same findings all day.
func standingSpans(findings Verdict) []span {
	return []span{{findings: findings, lowest: math.MinInt64, highest: math.MaxInt64}}
}

func (s *span) checkLimits(price Price) Verdict {
	findings := s.priced | when(price < s.lowest, BelowLimit) | when(price > s.highest, AboveLimit)
	for _, strip := range s.strips {
		findings |= when(price >= strip.low && price <= strip.high, strip.doubt)
	}
	return findings
}
