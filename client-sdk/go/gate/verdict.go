package gate

import (
	"strings"

	pb "almanac.example/client/almanacv1"
)

// Verdict is what a gate says of an order: a set of reasons and doubts, and whether the gate is
// stale. Bits 1 to 15 are the reasons by their numbers in the API, and the doubts follow by theirs.
type Verdict uint64

const (
	lastReason = 15

	// Stale says that the gate may have missed a change. Any reasons are those of what it last knew.
	Stale Verdict = 1
	// Invalid says that the [Order] breaks a rule of its fields, and was not checked.
	Invalid Verdict = 1 << 63

	rejections = 2<<lastReason - 1 | Invalid
	// AnyDoubt is every doubt. As [Config.RejectOn], it makes a strict gate.
	AnyDoubt = ^rejections
)

// The reasons for which an order fails.
const (
	NotListed       Verdict = 1 << pb.RejectionReason_REJECTION_REASON_NOT_LISTED
	Expired         Verdict = 1 << pb.RejectionReason_REJECTION_REASON_EXPIRED
	Closed          Verdict = 1 << pb.RejectionReason_REJECTION_REASON_CLOSED
	Halted          Verdict = 1 << pb.RejectionReason_REJECTION_REASON_HALTED
	BelowLimit      Verdict = 1 << pb.RejectionReason_REJECTION_REASON_BELOW_LIMIT
	AboveLimit      Verdict = 1 << pb.RejectionReason_REJECTION_REASON_ABOVE_LIMIT
	LimitsUnknown   Verdict = 1 << pb.RejectionReason_REJECTION_REASON_LIMITS_UNKNOWN
	OffStrikeGrid   Verdict = 1 << pb.RejectionReason_REJECTION_REASON_OFF_STRIKE_GRID
	OffTick         Verdict = 1 << pb.RejectionReason_REJECTION_REASON_OFF_TICK
	OverMaxQuantity Verdict = 1 << pb.RejectionReason_REJECTION_REASON_OVER_MAX_QUANTITY
	InDoubt         Verdict = 1 << pb.RejectionReason_REJECTION_REASON_IN_DOUBT
)

// The doubts, which say why a verdict may itself be wrong.
const (
	StrikeUnknown     Verdict = 1 << (lastReason + pb.Doubt_DOUBT_STRIKE_UNKNOWN)
	ListingsStale     Verdict = 1 << (lastReason + pb.Doubt_DOUBT_LISTINGS_STALE)
	TermsUnconfirmed  Verdict = 1 << (lastReason + pb.Doubt_DOUBT_TERMS_UNCONFIRMED)
	ReadingsDiffer    Verdict = 1 << (lastReason + pb.Doubt_DOUBT_READINGS_DIFFER)
	PriceSuspect      Verdict = 1 << (lastReason + pb.Doubt_DOUBT_PRICE_SUSPECT)
	LimitsProvisional Verdict = 1 << (lastReason + pb.Doubt_DOUBT_LIMITS_PROVISIONAL)
	ExchangeDisagrees Verdict = 1 << (lastReason + pb.Doubt_DOUBT_EXCHANGE_DISAGREES)
	QuantityUnchecked Verdict = 1 << (lastReason + pb.Doubt_DOUBT_QUANTITY_UNCHECKED)
	StateUnobserved   Verdict = 1 << (lastReason + pb.Doubt_DOUBT_STATE_UNOBSERVED)
	FeedSilent        Verdict = 1 << (lastReason + pb.Doubt_DOUBT_FEED_SILENT)
)

// Accepted reports whether there is no reason to reject the order, and the gate is not stale. The
// verdict may still have doubts.
func (v Verdict) Accepted() bool { return v&rejections == 0 }

// Has reports whether the verdict has any of those given, as in v.Has(Halted | Stale).
func (v Verdict) Has(anyOf Verdict) bool { return v&anyOf != 0 }

// Reasons returns the reasons that CheckOrder gives, in the API's order.
func (v Verdict) Reasons() []pb.RejectionReason {
	var reasons []pb.RejectionReason
	for number := pb.RejectionReason(1); number <= lastReason; number++ {
		if v.Has(1 << number) {
			reasons = append(reasons, number)
		}
	}
	return reasons
}

// Doubts returns the doubts that CheckOrder gives, in the API's order.
func (v Verdict) Doubts() []pb.Doubt {
	var doubts []pb.Doubt
	for number := pb.Doubt(1); int(number) < len(pb.Doubt_name); number++ {
		if v.Has(1 << (lastReason + number)) {
			doubts = append(doubts, number)
		}
	}
	return doubts
}

// String gives the command line's words, as in "accepted" or "stale off_tick ?strike_unknown".
func (v Verdict) String() string {
	var words []string
	switch {
	case v.Accepted():
		words = append(words, "accepted")
	case v.Has(Invalid):
		words = append(words, "invalid")
	case v.Has(Stale):
		words = append(words, "stale")
	}
	for _, reason := range v.Reasons() {
		words = append(words, strings.TrimPrefix(reason.String(), "REJECTION_REASON_"))
	}
	for _, doubt := range v.Doubts() {
		words = append(words, "?"+strings.TrimPrefix(doubt.String(), "DOUBT_"))
	}
	return strings.ToLower(strings.Join(words, " "))
}

// when returns the findings if the condition holds.
func when(condition bool, findings Verdict) Verdict {
	if condition {
		return findings
	}
	return 0
}

// ofObstacle takes a reason that is newer than this code as Closed, so that it still rejects.
func ofObstacle(reason pb.RejectionReason) Verdict {
	if _, known := pb.RejectionReason_name[int32(reason)]; !known {
		return Closed
	}
	return when(reason != 0, 1<<reason)
}

// ofDoubts takes a doubt that is newer than this code as TermsUnconfirmed.
func ofDoubts(doubts ...pb.Doubt) Verdict {
	var findings Verdict
	for _, doubt := range doubts {
		if _, known := pb.Doubt_name[int32(doubt)]; known {
			findings |= when(doubt != 0, 1<<(lastReason+doubt))
		} else {
			findings |= TermsUnconfirmed
		}
	}
	return findings
}
