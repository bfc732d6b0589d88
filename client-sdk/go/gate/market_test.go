package gate_test

import (
	"fmt"
	"time"

	"google.golang.org/genproto/googleapis/type/date"
	"google.golang.org/genproto/googleapis/type/decimal"
	"google.golang.org/protobuf/types/known/timestamppb"

	pb "almanac.example/client/almanacv1"
	"almanac.example/client/gate"
)

const strikesPerSeries = 250

var (
	dayStart = timestamppb.New(time.Now().Add(-time.Hour))
	future   = gate.Order{Symbol: "NQH7", Price: 25000 * gate.Point, Quantity: 1}
)

// today is a message for a made-up day around the present, in which NQH7 has the obstacle.
func today(listing *pb.DayListing, obstacle pb.RejectionReason) *message {
	day := &pb.TradableDay{
		TradeDate: &date.Date{Year: 2026, Month: 12, Day: 21},
		StartTime: dayStart,
		EndTime:   timestamppb.New(dayStart.AsTime().Add(24 * time.Hour)),
		Listing:   listing,
		Schedules: []*pb.Schedule{{Id: "NQH2027", Stretches: []*pb.Stretch{{StartTime: dayStart, Obstacle: obstacle}}}},
	}
	for _, series := range listing.GetSeries() {
		day.Schedules = append(day.Schedules, &pb.Schedule{Id: series.Id, Series: true, Stretches: []*pb.Stretch{{StartTime: dayStart}}})
	}
	return &message{Days: []*pb.TradableDay{day}, Current: true, ResumeToken: obstacle.String()}
}

// market lists NQH7 and so many series, and names every option by its security id, from 1.
func market(series int) (listing *pb.DayListing, options []string) {
	ticks := []*pb.PriceBand{
		{Tick: &decimal.Decimal{Value: "0.05"}, UpTo: &decimal.Decimal{Value: "5"}},
		{Tick: &decimal.Decimal{Value: "0.25"}},
	}
	listing = &pb.DayListing{
		Product:    "NQ",
		FutureTick: &decimal.Decimal{Value: "0.25"},
		Futures:    []*pb.ListedContract{{Id: "NQH2027", Symbols: []string{"NQH7"}}},
	}
	for i := range series {
		code := fmt.Sprintf("Q%d%c", 1+i%4, 'A'+i/4%5)
		name := fmt.Sprintf("%s%c7", code, "FGH"[i/20])
		one := &pb.ListedContract{Id: name, Symbols: []string{name}, StrikesRecorded: true, Terms: []*pb.InstrumentTerms{{MaxQuantity: 3000, Ticks: ticks}}}
		for strike := int64(24000); len(one.ListedStrikes) < strikesPerSeries; strike += 10 {
			one.ListedStrikes = append(one.ListedStrikes, 100*strike)
			for put, right := range "CP" {
				options = append(options, fmt.Sprintf("%s %c%d", name, right, strike))
				one.InstrumentKeys = append(one.InstrumentKeys, 200*strike+int64(put))
				one.SecurityIds = append(one.SecurityIds, int64(len(options)))
				one.InstrumentTerms = append(one.InstrumentTerms, 0)
			}
		}
		listing.SeriesCodes, listing.Series = append(listing.SeriesCodes, code), append(listing.Series, one)
	}
	return listing, options
}

// open is the whole state of a small market that trades.
func open() *message {
	listing, _ := market(1)
	return today(listing, pb.RejectionReason_REJECTION_REASON_UNSPECIFIED)
}

func halt() *message { return today(nil, pb.RejectionReason_REJECTION_REASON_HALTED) }
