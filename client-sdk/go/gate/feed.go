package gate

import (
	"sync"
	"sync/atomic"
	"time"

	pb "almanac.example/client/almanacv1"
)

// feed is one product's stream, and the state that it has brought. One goroutine applies messages,
// and any may read.
type feed struct {
	state atomic.Pointer[state]
	// trustedUntil is by the machine's clock, in nanoseconds since 1970. It is 0 once the alarm has rung.
	trustedUntil atomic.Int64
	product      string
	config       *Config

	mu          sync.Mutex
	confirmedAt time.Time
	alarm       *time.Timer
}

// state is all that one message leaves. It is immutable, so no check sees half of a message.
type state struct {
	days   []*sheet
	byDate map[tradeDate]*sheet
	// doubts are those on every order in the product.
	doubts   Verdict
	revision int64
}

type tradeDate struct {
	year, month, day int32
}

func newFeed(product string, config *Config) *feed {
	f := &feed{product: product, config: config, confirmedAt: time.Now()}
	f.state.Store(&state{})
	f.alarm = time.AfterFunc(config.Silence, f.expireIfSilent)
	return f
}

// apply reports whether the message had a listing, and so may have brought new codes.
func (f *feed) apply(message *pb.WatchTradableStateResponse) (hadListing bool, err error) {
	held := f.state.Load()
	next := &state{held.days, held.byDate, ofDoubts(message.GetDoubts()...), message.GetBasis().GetRevision()}
	if len(message.GetDays()) > 0 {
		next.days, next.byDate = nil, map[tradeDate]*sheet{}
	}
	var d decoder
	for _, day := range message.GetDays() {
		date := tradeDate{day.GetTradeDate().GetYear(), day.GetTradeDate().GetMonth(), day.GetTradeDate().GetDay()}
		next.byDate[date] = d.sheet(day, held.byDate[date], f.config)
		next.days = append(next.days, next.byDate[date])
		hadListing = hadListing || day.GetListing() != nil
	}
	if d.err == nil {
		f.state.Store(next)
	}
	return hadListing, d.err
}

// dayAt returns nil for an instant that the stream has not reached, or has left behind.
func (s *state) dayAt(time int64) *sheet {
	for _, day := range s.days {
		if time >= day.start && time < day.end {
			return day
		}
	}
	return nil
}

// isStale reports whether a halt may have been missed. The alarm covers a clock that steps back,
// and the clock a process that has just woken from a pause. Reading the clock costs as much as a
// check, and an order that was made while the feed was vouched for does not need it.
func (f *feed) isStale(orderTime int64) bool {
	until := f.trustedUntil.Load()
	return until == 0 || ((orderTime > until || f.config.Clock != nil) && time.Now().UnixNano() > until)
}

func (f *feed) staleness() time.Duration {
	f.mu.Lock()
	defer f.mu.Unlock()
	return time.Since(f.confirmedAt)
}

func (f *feed) confirm() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.confirmedAt = time.Now()
	f.trustedUntil.Store(f.confirmedAt.Add(f.config.Silence).UnixNano())
	f.alarm.Reset(f.config.Silence)
}

func (f *feed) expireIfSilent() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if time.Since(f.confirmedAt) >= f.config.Silence {
		f.trustedUntil.Store(0)
	}
}

// stop marks the feed stale for good. No message may be applied after it.
func (f *feed) stop() {
	f.alarm.Stop()
	f.trustedUntil.Store(0)
}
