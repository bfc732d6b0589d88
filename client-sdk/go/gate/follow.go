package gate

import (
	"cmp"
	"context"
	"errors"
	"log/slog"

	"google.golang.org/grpc"

	"almanac.example/client/almanac"
	pb "almanac.example/client/almanacv1"
)

// Start returns a gate once it holds every product, or an error if no server can give one. The
// context bounds only the start: the gate then runs until [Gate.Close].
func Start(ctx context.Context, client *almanac.Client, config Config) (*Gate, error) {
	if len(config.Products) == 0 || config.Silence < 0 || config.RejectOn&^AnyDoubt != 0 {
		return nil, errors.New("gate: a gate needs a product, a silence above zero, and only doubts to reject on")
	}
	config.Silence = cmp.Or(config.Silence, almanac.DefaultSilence)
	g := &Gate{config: config}
	for _, product := range config.Products {
		g.feeds = append(g.feeds, newFeed(product, &g.config))
	}
	g.indexCodes()

	var life context.Context
	life, g.cancel = context.WithCancel(context.WithoutCancel(ctx))
	started := make(chan error, len(g.feeds))
	for _, feed := range g.feeds {
		g.running.Go(func() { g.follow(life, client, feed, started) })
	}
	for range g.feeds {
		var err error
		select {
		case err = <-started:
		case <-ctx.Done():
			err = ctx.Err()
		}
		if err != nil {
			g.Close()
			return nil, err
		}
	}
	return g, nil
}

// Err returns what has stopped a product's stream for good, or nil. That product's verdicts are
// then stale, so start another gate.
func (g *Gate) Err() error {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.err
}

// Close ends the streams. Every later verdict is stale.
func (g *Gate) Close() {
	g.cancel()
	g.running.Wait()
}

// follow sends one result to started: nil after the first message, or why none came.
func (g *Gate) follow(ctx context.Context, client *almanac.Client, feed *feed, started chan<- error) {
	type response = pb.WatchTradableStateResponse
	hasStarted := false
	stream := almanac.Stream[response]{
		Open: func(ctx context.Context, connection grpc.ClientConnInterface, token string) (grpc.ServerStreamingClient[response], error) {
			return pb.NewGateServiceClient(connection).WatchTradableState(ctx, &pb.WatchTradableStateRequest{
				Product: feed.product, ResumeToken: token, ChangedSeriesOnly: true, CompactSchedules: true,
			})
		},
		OnMessage: func(message *response) error {
			err := g.apply(feed, message)
			if err == nil && !hasStarted {
				hasStarted = true
				started <- nil
			}
			return err
		},
		Silence: min(g.config.Silence, almanac.DefaultSilence),
	}
	if g.config.OnOutage != nil {
		stream.OnOutage = func(err error) { g.config.OnOutage(feed.product, err) }
	}
	if g.config.OnResume != nil {
		stream.OnResume = func() { g.config.OnResume(feed.product) }
	}
	err := almanac.Watch(ctx, client, stream)
	feed.stop()
	if !hasStarted {
		started <- err
	} else if ctx.Err() == nil {
		g.fail(feed.product, err)
	}
}

func (g *Gate) apply(feed *feed, message *pb.WatchTradableStateResponse) error {
	hadListing, err := feed.apply(message)
	if err != nil {
		return err
	}
	if hadListing {
		g.indexCodes()
	}
	if message.GetCurrent() {
		feed.confirm()
	}
	return nil
}

func (g *Gate) indexCodes() {
	g.mu.Lock()
	defer g.mu.Unlock()
	byCode := map[name]*feed{}
	for _, feed := range g.feeds {
		for _, day := range feed.state.Load().days {
			for _, code := range day.listing.codes {
				byCode[pack(code)] = feed
			}
		}
	}
	g.byCode.Store(new(newTable(byCode)))
}

func (g *Gate) fail(product string, err error) {
	g.mu.Lock()
	g.err = cmp.Or(g.err, err)
	g.mu.Unlock()
	if g.config.OnFailure != nil {
		g.config.OnFailure(product, err)
	} else {
		slog.Error("The gate has stopped following a product for good, and its verdicts are stale.", "product", product, "error", err)
	}
}
