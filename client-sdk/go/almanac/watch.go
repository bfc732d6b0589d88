package almanac

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "almanac.example/client/almanacv1"
)

const (
	// DefaultSilence is three missed heartbeats.
	DefaultSilence = 15 * time.Second
	// Longer than the three seconds for which a replica waits for the revision of a token.
	greeting = 5 * time.Second
	// Even a stream that greets and then fails, on every server, is not opened in a tight loop.
	leastPause = 50 * time.Millisecond
)

var (
	errSilent = translate(status.Error(codes.Unavailable, "the server sent no heartbeat"))
	errEnded  = translate(status.Error(codes.Unavailable, "the server ended the stream"))
	errCutOff = translate(status.Error(codes.Unavailable, "the server is cut off from its database"))
	errClosed = translate(status.Error(codes.Canceled, "the client is closed"))
)

// Stream says how to open a stream, and whom to tell. [Watch] calls one function at a time.
type Stream[R any] struct {
	// Open opens the stream on the connection, with the token in its request.
	Open func(ctx context.Context, connection grpc.ClientConnInterface, resumeToken string) (grpc.ServerStreamingClient[R], error)
	// OnMessage takes each message, heartbeats included. An error from it ends the watch.
	OnMessage func(*R) error
	// OnOutage, if set, is told when a stream that has worked is lost.
	OnOutage func(error)
	// OnResume, if set, is told when it is back.
	OnResume func()
	// Silence is how long to wait for the next message before leaving a server. Default: 15 s.
	Silence time.Duration
}

// Message is a pointer to the response of any of Almanac's streams.
type Message[R any] interface {
	*R
	GetResumeToken() string
	GetBasis() *pb.Basis
}

// Watch follows a stream, and resumes it on any of the client's servers. It returns why it has
// stopped: the context's end, a failure to start, or a refusal that no retry can mend.
func Watch[R any, M Message[R]](ctx context.Context, client *Client, stream Stream[R]) error {
	w := watch[R, M]{Stream: stream, client: client, startBy: time.Now().Add(client.timeout)}
	for {
		index := client.inUse.Load()
		lost, fault := w.follow(ctx, client.servers[index])
		switch {
		case fault != nil:
			return fault
		case ctx.Err() != nil:
			return ctx.Err()
		case client.closed.Load():
			return errClosed
		}
		if w.started && !w.inOutage {
			w.inOutage = true
			if w.OnOutage != nil {
				w.OnOutage(lost)
			}
		}
		w.failures++
		if w.token != "" && isTokenUseless(lost) {
			w.token = ""
		} else if !w.mayResume(status.Code(lost)) {
			return lost
		}
		if !sleep(ctx, leastPause+client.moveOn(index, w.failures)) {
			return ctx.Err()
		}
	}
}

type watch[R any, M Message[R]] struct {
	Stream[R]
	client            *Client
	startBy           time.Time
	token             string
	failures          int
	started, inOutage bool
}

// follow reads one stream until it is lost, or the listener has a fault.
func (w *watch[R, M]) follow(ctx context.Context, server *server) (lost, fault error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	hasReplicas, opened, wait := len(w.client.servers) > 1, time.Now(), DefaultSilence
	if hasReplicas {
		wait = greeting
	}
	watchdog := time.AfterFunc(wait, func() { cancel(errSilent) })
	defer watchdog.Stop()

	messages, err := w.Open(ctx, server, w.token)
	for err == nil {
		var message M
		if message, err = messages.Recv(); err != nil {
			break
		}
		watchdog.Stop()
		if err := w.OnMessage(message); err != nil {
			return nil, err
		}
		if w.inOutage && w.OnResume != nil {
			w.OnResume()
		}
		w.token, w.failures, w.started, w.inOutage = message.GetResumeToken(), 0, true, false
		// Another replica may still have its database.
		if hasReplicas && isCutOff(message.GetBasis()) && time.Since(opened) > greeting {
			return errCutOff, nil
		}
		watchdog.Reset(cmp.Or(w.Silence, DefaultSilence))
	}
	if errors.Is(err, io.EOF) {
		return errEnded, nil
	}
	return cmp.Or(context.Cause(ctx), err), nil
}

func (w *watch[R, M]) mayResume(code codes.Code) bool {
	switch code {
	case codes.Unauthenticated:
		// A token that has worked may work again once its file is mended.
		return w.started
	case codes.Unavailable:
		return w.started || w.failures < len(w.client.servers) || time.Now().Before(w.startBy)
	case codes.ResourceExhausted, codes.Canceled, codes.Internal, codes.Unknown:
		return w.started || w.failures < len(w.client.servers)
	}
	return false
}

// isTokenUseless reports whether the catalog, the store or the clock was replaced.
func isTokenUseless(err error) bool {
	failure, ok := errors.AsType[*Error](err)
	return ok && (failure.Reason == pb.ErrorReason_ERROR_REASON_INVALID_TOKEN ||
		failure.Reason == pb.ErrorReason_ERROR_REASON_UNKNOWN_REVISION)
}

func isCutOff(basis *pb.Basis) bool {
	return slices.ContainsFunc(basis.GetNotices(), func(n *pb.Notice) bool { return n.GetCode() == "JOURNAL_STALE" })
}
