package gate

import "time"

// Config says what a gate follows and how it judges. Only Products is needed.
type Config struct {
	// Products are codes, such as "NQ".
	Products []string
	// Silence is how long the gate trusts a silent server. A heartbeat comes every five seconds,
	// so allow more. Default: 15 s.
	Silence time.Duration
	// Clock says when an order with no time arrives, as [almanac.Client.ServerClock] does for a
	// sandbox. Default: this machine's.
	Clock func() time.Time

	// RejectOn has the doubts that reject an order as [InDoubt], such as PriceSuspect | FeedSilent,
	// or [AnyDoubt].
	RejectOn Verdict
	// ProvisionalLimits takes a limit that lacks a price as a range.
	ProvisionalLimits bool
	// PreOpen also passes an order while Globex takes orders without matching them.
	PreOpen bool

	// OnOutage is told when a product's stream is lost. It and the next two run on that product's
	// goroutine, so they must not block or call [Gate.Close].
	OnOutage func(product string, err error)
	// OnResume is told when the stream is back.
	OnResume func(product string)
	// OnFailure is told when a stream has stopped for good. Default: an error in package slog's log.
	OnFailure func(product string, err error)
}
