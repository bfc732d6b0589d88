// Package almanac connects the generated stubs to Almanac's servers. It adds the token, TLS, the
// reading, deadlines, retries, failover and typed errors.
package almanac

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "almanac.example/client/almanacv1"
)

const (
	defaultTimeout = 10 * time.Second
	// Longer than the 20 s for which a server waits for the journal's lock.
	writeTimeout    = time.Minute
	shortestAttempt = 200 * time.Millisecond
)

// Config holds a client's settings. Its zero value suits a local server.
type Config struct {
	// Token is sent with every call.
	Token string
	// TLS is nil for plain text. An empty one trusts the system's authorities.
	TLS *tls.Config
	// Reading applies to each request that names none. Default: the server's.
	Reading pb.Reading
	// Timeout bounds a read whose context has no deadline, retries included. A write has at least
	// a minute. Default: 10 s.
	Timeout time.Duration
}

// Client holds a stub for each service but the gate's, and is a connection for any stub. It is safe
// for concurrent use. A failed call returns an [*Error].
type Client struct {
	Calendar  pb.CalendarServiceClient
	Contracts pb.ContractServiceClient
	Limits    pb.LimitServiceClient
	Expiry    pb.ExpiryServiceClient
	Journal   pb.JournalServiceClient
	Feeds     pb.FeedServiceClient

	servers []*server
	inUse   atomic.Int32
	timeout time.Duration
	closed  atomic.Bool
}

// NewClient returns a client that connects on first use. The target is HOST:PORT, or several
// replicas with commas between.
func NewClient(target string, config Config) (*Client, error) {
	c := &Client{timeout: config.Timeout}
	if c.timeout <= 0 {
		c.timeout = defaultTimeout
	}
	for address := range strings.SplitSeq(target, ",") {
		server, err := newServer(strings.TrimSpace(address), config)
		if err != nil {
			return nil, errors.Join(fmt.Errorf("almanac: target %q: %w", target, err), c.Close())
		}
		c.servers = append(c.servers, server)
	}
	c.Calendar = pb.NewCalendarServiceClient(c)
	c.Contracts = pb.NewContractServiceClient(c)
	c.Limits = pb.NewLimitServiceClient(c)
	c.Expiry = pb.NewExpiryServiceClient(c)
	c.Journal = pb.NewJournalServiceClient(c)
	c.Feeds = pb.NewFeedServiceClient(c)
	return c, nil
}

// Close ends every call and watch.
func (c *Client) Close() error {
	if c.closed.Swap(true) {
		return nil
	}
	var failures []error
	for _, server := range c.servers {
		failures = append(failures, server.connection.Close())
	}
	return errors.Join(failures...)
}

// Invoke makes a call on one server after another, until one answers or the time is up. Each
// attempt has an equal share of that time. A write gets a request id, so a retry stores nothing twice.
func (c *Client) Invoke(ctx context.Context, method string, request, response any, options ...grpc.CallOption) error {
	request, isWrite := withRequestID(request)
	deadline, given := ctx.Deadline()
	if !given && isWrite {
		deadline = time.Now().Add(max(c.timeout, writeTimeout))
	} else if !given {
		deadline = time.Now().Add(c.timeout)
	}
	share := time.Until(deadline) / time.Duration(len(c.servers))
	for failures := 1; ; failures++ {
		index := c.inUse.Load()
		attempt, cancel := context.WithTimeout(ctx, min(share, time.Until(deadline)))
		err := c.servers[index].Invoke(attempt, method, request, response, options...)
		cancel()
		if code := status.Code(err); code != codes.Unavailable && code != codes.DeadlineExceeded {
			return err
		}
		pause := c.moveOn(index, failures)
		if time.Until(deadline) < pause+shortestAttempt || !sleep(ctx, pause) {
			return err
		}
	}
}

// NewStream opens a stream on the server in use. Only [Watch] resumes one that is lost.
func (c *Client) NewStream(ctx context.Context, desc *grpc.StreamDesc, method string, options ...grpc.CallOption) (grpc.ClientStream, error) {
	return c.servers[c.inUse.Load()].NewStream(ctx, desc, method, options...)
}

// ServerClock returns a clock that runs on from the server's present time, which in a sandbox is
// not this machine's.
func (c *Client) ServerClock(ctx context.Context) (func() time.Time, error) {
	products, err := c.Contracts.ListProducts(ctx, &pb.ListProductsRequest{PageSize: 1})
	if err != nil {
		return nil, err
	}
	if len(products.GetProducts()) == 0 {
		return nil, errors.New("almanac: the server has no products")
	}
	session, err := c.Calendar.GetSession(ctx, &pb.GetSessionRequest{Product: products.GetProducts()[0].GetCode()})
	if err != nil {
		return nil, err
	}
	offset := time.Until(session.GetTime().AsTime())
	return func() time.Time { return time.Now().Add(offset) }, nil
}

// moveOn turns from a server that failed, unless another goroutine has. It returns the pause before
// the next attempt, which is longer after each round of failures, up to a second.
func (c *Client) moveOn(failed int32, failures int) time.Duration {
	c.inUse.CompareAndSwap(failed, (failed+1)%int32(len(c.servers)))
	rounds := min(failures/len(c.servers), 5)
	if rounds == 0 {
		return 0
	}
	ceiling := min(50*time.Millisecond<<rounds, time.Second)
	return ceiling/2 + rand.N(ceiling/2)
}

// sleep reports whether the pause ended before the context did.
func sleep(ctx context.Context, pause time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(pause):
		return true
	}
}
