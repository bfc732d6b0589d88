package almanac_test

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net/http/httptest"
	"slices"
	"testing"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"almanac.example/client/almanac"
	pb "almanac.example/client/almanacv1"
	"almanac.example/client/internal/loopback"
)

// journal hands each call's options to a test's functions.
type journal struct {
	pb.UnimplementedJournalServiceServer
	read  func(context.Context, *pb.ReadOptions) error
	write func(*pb.WriteOptions) error
}

func (j journal) ListFacts(ctx context.Context, request *pb.ListFactsRequest) (*pb.ListFactsResponse, error) {
	return &pb.ListFactsResponse{}, j.read(ctx, request.GetOptions())
}

func (j journal) UndoRevision(_ context.Context, request *pb.UndoRevisionRequest) (*pb.UndoRevisionResponse, error) {
	return &pb.UndoRevisionResponse{}, j.write(request.GetOptions())
}

func serve(t *testing.T, j journal, options ...grpc.ServerOption) string {
	return loopback.Serve(t, &pb.JournalService_ServiceDesc, j, options...)
}

func connect(t *testing.T, target string, config almanac.Config) *almanac.Client {
	client, err := almanac.NewClient(target, config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { client.Close() })
	return client
}

func answer(context.Context, *pb.ReadOptions) error { return nil }

func TestACallHasTheTokenAndTheReadingUnlessItNamesItsOwn(t *testing.T) {
	seen := make(chan string, 1)
	target := serve(t, journal{read: func(ctx context.Context, options *pb.ReadOptions) error {
		seen <- metadata.ValueFromIncomingContext(ctx, "authorization")[0] + " " + options.GetReading().String()
		return nil
	}})
	client := connect(t, target, almanac.Config{Token: "secret", Reading: pb.Reading_READING_EXCHANGE})

	for own, want := range map[pb.Reading]string{
		pb.Reading_READING_UNSPECIFIED: "Bearer secret READING_EXCHANGE",
		pb.Reading_READING_RULEBOOK:    "Bearer secret READING_RULEBOOK",
	} {
		request := &pb.ListFactsRequest{Options: &pb.ReadOptions{Reading: own}}
		if _, err := client.Journal.ListFacts(t.Context(), request); err != nil {
			t.Fatal(err)
		}
		if got := <-seen; got != want || request.Options.Reading != own {
			t.Errorf("the server saw %q, want %q; the request is now %v", got, want, request)
		}
	}
}

func TestARefusalHasItsReasonAndIsNotRetried(t *testing.T) {
	calls := make(chan struct{}, 100)
	refusal, _ := status.New(codes.FailedPrecondition, "No close.").
		WithDetails(&errdetails.ErrorInfo{Reason: "MISSING_PRICE", Metadata: map[string]string{"symbol": "NDX"}})
	target := serve(t, journal{read: func(context.Context, *pb.ReadOptions) error {
		calls <- struct{}{}
		return refusal.Err()
	}})

	_, err := connect(t, target, almanac.Config{}).Journal.ListFacts(t.Context(), &pb.ListFactsRequest{})

	failure, ok := errors.AsType[*almanac.Error](err)
	if !ok || failure.Reason != pb.ErrorReason_ERROR_REASON_MISSING_PRICE || failure.Details["symbol"] != "NDX" ||
		status.Code(err) != codes.FailedPrecondition || len(calls) != 1 {
		t.Errorf("got %#v after %d calls", err, len(calls))
	}
}

func TestAWriteFailsOverWithOneRequestID(t *testing.T) {
	ids := make(chan string, 3)
	replica := func(err error) string {
		return serve(t, journal{write: func(options *pb.WriteOptions) error {
			ids <- options.GetRequestId()
			return err
		}})
	}
	client := connect(t, replica(status.Error(codes.Unavailable, "Stopping."))+", "+replica(nil), almanac.Config{})

	request := &pb.UndoRevisionRequest{Revision: 1}
	for range 2 {
		if _, err := client.Journal.UndoRevision(t.Context(), request); err != nil {
			t.Fatal(err)
		}
	}

	if failed, retried, next := <-ids, <-ids, <-ids; failed == "" || retried != failed || next == failed {
		t.Errorf("the ids were %q, %q and %q", failed, retried, next)
	}
}

func TestAFrozenReplicaIsPassedOver(t *testing.T) {
	frozen := serve(t, journal{read: func(ctx context.Context, _ *pb.ReadOptions) error {
		<-ctx.Done()
		return ctx.Err()
	}})
	client := connect(t, frozen+","+serve(t, journal{read: answer}), almanac.Config{Timeout: 4 * time.Second})

	if _, err := client.Journal.ListFacts(t.Context(), &pb.ListFactsRequest{}); err != nil {
		t.Error(err)
	}
}

func TestTLSTrustsOnlyItsAuthorities(t *testing.T) {
	donor := httptest.NewTLSServer(nil)
	donor.Close()
	target := serve(t, journal{read: answer}, grpc.Creds(credentials.NewServerTLSFromCert(&donor.TLS.Certificates[0])))
	trusted := x509.NewCertPool()
	trusted.AddCert(donor.Certificate())

	var got []codes.Code
	for _, config := range []almanac.Config{
		{TLS: &tls.Config{RootCAs: trusted}},
		{TLS: &tls.Config{RootCAs: x509.NewCertPool()}, Timeout: 2 * time.Second},
	} {
		_, err := connect(t, target, config).Journal.ListFacts(t.Context(), &pb.ListFactsRequest{})
		got = append(got, status.Code(err))
	}

	if want := []codes.Code{codes.OK, codes.Unavailable}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAnEmptyAddressIsRefused(t *testing.T) {
	if _, err := almanac.NewClient("127.0.0.1:1,", almanac.Config{}); err == nil {
		t.Error("got a client")
	}
}
