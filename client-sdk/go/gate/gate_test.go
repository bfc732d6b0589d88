package gate_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "almanac.example/client/almanacv1"
	"almanac.example/client/gate"
)

var nq = []string{"NQ"}

func trading(_ *request, out stream) error { return sendAndHold(out, open()) }

func awaitVerdict(t *testing.T, g *gate.Gate, want gate.Verdict) {
	t.Helper()
	await(t, want.String(), func() bool { return g.Check(future) == want })
}

// thenFail greets a new stream and ends it with the error. Any later stream goes to the next script.
func thenFail(err error, next script) script {
	var greeted atomic.Bool
	return func(r *request, out stream) error {
		if greeted.Swap(true) {
			return next(r, out)
		}
		out.Send(open())
		return err
	}
}

func TestALostStreamResumesOnTheNextReplicaFromItsToken(t *testing.T) {
	events := make(chan string, 10)
	client := connect(t, thenFail(status.Error(codes.Unavailable, "Stopping."), trading), func(r *request, out stream) error {
		if r.GetResumeToken() != open().GetResumeToken() || !r.GetCompactSchedules() || !r.GetChangedSeriesOnly() {
			t.Errorf("the second replica was asked %v", r)
		}
		return sendAndHold(out, halt())
	})

	g := start(t, client, gate.Config{
		Products: nq,
		OnOutage: func(product string, err error) { events <- product + " " + status.Code(err).String() },
		OnResume: func(product string) { events <- product + " back" },
	})

	awaitVerdict(t, g, gate.Halted)
	if lost, back := <-events, <-events; lost != "NQ Unavailable" || back != "NQ back" {
		t.Errorf("told %q and %q", lost, back)
	}
}

func TestASilentLinkGoesStaleAndIsOpenedAgain(t *testing.T) {
	mended := make(chan struct{})
	client := connect(t, func(r *request, out stream) error {
		if r.GetResumeToken() == "" {
			return trading(r, out)
		}
		<-mended
		for out.Send(halt()) == nil {
			time.Sleep(20 * time.Millisecond)
		}
		return nil
	})
	g := start(t, client, gate.Config{Products: nq, Silence: 300 * time.Millisecond})

	awaitVerdict(t, g, gate.Stale)
	early := future
	early.Time = dayStart.AsTime()
	await(t, "an earlier order to be stale", func() bool { return g.Check(early) == gate.Stale })
	close(mended)
	awaitVerdict(t, g, gate.Halted)
}

func TestHeartbeatsThatAreNotCurrentVouchForNothing(t *testing.T) {
	client := connect(t, func(r *request, out stream) error {
		if r.GetResumeToken() == "" {
			out.Send(open())
		}
		for out.Send(&message{ResumeToken: "cut off"}) == nil {
			time.Sleep(20 * time.Millisecond)
		}
		return nil
	})

	awaitVerdict(t, start(t, client, gate.Config{Products: nq, Silence: 300 * time.Millisecond}), gate.Stale)
}

func TestAUselessTokenStartsAgainFromTheWholeState(t *testing.T) {
	refusal, _ := status.New(codes.InvalidArgument, "Another catalog.").WithDetails(&errdetails.ErrorInfo{Reason: "INVALID_TOKEN"})
	client := connect(t, thenFail(nil, func(r *request, out stream) error {
		if r.GetResumeToken() != "" {
			return refusal.Err()
		}
		return sendAndHold(out, open(), halt())
	}))

	awaitVerdict(t, start(t, client, gate.Config{Products: nq}), gate.Halted)
}

func TestARefusalOrAMalformedMessageStopsTheGateForGood(t *testing.T) {
	stranger := halt()
	stranger.Days[0].Schedules[0].Id = "ESH2027"
	for want, script := range map[string]script{
		"Withdrawn.": thenFail(status.Error(codes.NotFound, "Withdrawn."), trading),
		"no ESH2027": func(_ *request, out stream) error { return sendAndHold(out, open(), stranger) },
	} {
		told := make(chan error, 1)
		g := start(t, connect(t, script), gate.Config{Products: nq, OnFailure: func(_ string, err error) { told <- err }})

		if err := <-told; !strings.Contains(err.Error(), want) || g.Err() != err || g.Check(future) != gate.Stale {
			t.Errorf("told %v; Err is %v, and the verdict %v", err, g.Err(), g.Check(future))
		}
	}
}

func TestStartFails(t *testing.T) {
	unknown := connect(t, func(*request, stream) error { return status.Error(codes.NotFound, "No such product.") })
	if _, err := gate.Start(t.Context(), unknown, gate.Config{Products: nq}); status.Code(err) != codes.NotFound {
		t.Errorf("an unknown product gave %v", err)
	}
	mute := connect(t, func(_ *request, out stream) error { return sendAndHold(out) })
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := gate.Start(ctx, mute, gate.Config{Products: nq}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a mute server gave %v", err)
	}
	for _, config := range []gate.Config{{}, {Products: nq, Silence: -1}, {Products: nq, RejectOn: gate.Halted}} {
		if _, err := gate.Start(t.Context(), connect(t, trading), config); err == nil {
			t.Errorf("%+v started", config)
		}
	}
}

func TestAGateOutlivesItsStartsContextAndIsStaleOnceClosed(t *testing.T) {
	cancelled := make(chan struct{})
	client := connect(t, func(_ *request, out stream) error {
		out.Send(open())
		<-cancelled
		return sendAndHold(out, halt())
	})
	ctx, cancel := context.WithCancel(t.Context())
	g, err := gate.Start(ctx, client, gate.Config{Products: nq})
	if err != nil {
		t.Fatal(err)
	}
	cancel()
	close(cancelled)
	awaitVerdict(t, g, gate.Halted)

	g.Close()

	if got := g.Check(future); got != gate.Stale|gate.Halted || g.Err() != nil {
		t.Errorf("got %v and %v", got, g.Err())
	}
}

func TestNoCheckSeesHalfOfAMessage(t *testing.T) {
	const messages = 400
	client := connect(t, func(_ *request, out stream) error {
		out.Send(open())
		for revision := int64(1); revision <= messages; revision++ {
			next := open()
			if revision%2 == 0 {
				next = halt()
				next.Doubts = []pb.Doubt{pb.Doubt_DOUBT_FEED_SILENT}
			}
			next.Basis = &pb.Basis{Revision: revision}
			out.Send(next)
		}
		return sendAndHold(out)
	})
	g := start(t, client, gate.Config{Products: nq, Silence: time.Minute})

	var checkers sync.WaitGroup
	for range 3 {
		checkers.Go(func() {
			for g.Revision() < messages && g.Err() == nil {
				if got := g.Check(future); got != 0 && got != gate.Halted|gate.FeedSilent {
					t.Errorf("got %v", got)
					return
				}
			}
		})
	}
	checkers.Wait()
}

func TestACheckAllocatesNothing(t *testing.T) {
	g := start(t, connect(t, trading), gate.Config{Products: nq, RejectOn: gate.AnyDoubt})
	for _, order := range []gate.Order{
		future,
		{Symbol: "q1af7 c24000.5", Price: gate.Point, Quantity: 1},
		{Symbol: "NQH7-NQM7", Quantity: 1},
		{Symbol: "no symbol", Quantity: 1},
		{SecurityID: 7, Market: true, Quantity: 1},
		{SecurityID: -7, Quantity: 1},
		{Legs: []gate.Leg{{1, "Q1AF7 C24000"}, {-1, "Q1AF7 C24010"}}, Quantity: 1},
	} {
		if allocations := testing.AllocsPerRun(1000, func() { g.Check(order) }); allocations != 0 {
			t.Errorf("%+v made %v allocations", order, allocations)
		}
	}
}

func TestOrdersThatOnlyGoCanWrite(t *testing.T) {
	g := start(t, connect(t, trading), gate.Config{Products: nq, Silence: time.Minute})
	for _, c := range []struct {
		order gate.Order
		want  gate.Verdict
	}{
		{gate.Order{Symbol: "NQH7", SecurityID: 7, Quantity: 1}, gate.Invalid},
		{gate.Order{Symbol: "NQH7", Legs: []gate.Leg{{1, "NQH7"}}, Quantity: 1}, gate.Invalid},
		{gate.Order{Symbol: "NQH7", Price: gate.Point, Market: true, Quantity: 1}, gate.Invalid},
		{gate.Order{Symbol: "NQH7", Price: math.MinInt64, Quantity: 1}, gate.OffTick},
		{gate.Order{Symbol: "NQH7", Price: gate.Point, Quantity: 1, Time: time.Now().AddDate(1000, 0, 0)}, gate.Stale},
	} {
		if got := g.Check(c.order); got != c.want || got.Accepted() {
			t.Errorf("%+v: got %v, want %v", c.order, got, c.want)
		}
	}
}
