package gate_test

import (
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"

	"almanac.example/client/almanac"
	pb "almanac.example/client/almanacv1"
	"almanac.example/client/gate"
	"almanac.example/client/internal/loopback"
)

type (
	request = pb.WatchTradableStateRequest
	message = pb.WatchTradableStateResponse
	stream  = grpc.ServerStreamingServer[message]
)

// script is what a made-up server does with each stream.
type script func(*request, stream) error

type scripted struct {
	pb.UnimplementedGateServiceServer
	script script
}

func (s scripted) WatchTradableState(r *request, out stream) error { return s.script(r, out) }

// connect returns a client with one replica for each script.
func connect(t testing.TB, scripts ...script) *almanac.Client {
	var targets []string
	for _, one := range scripts {
		targets = append(targets, loopback.Serve(t, &pb.GateService_ServiceDesc, scripted{script: one}))
	}
	client, err := almanac.NewClient(strings.Join(targets, ","), almanac.Config{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { client.Close() })
	return client
}

func start(t testing.TB, client *almanac.Client, config gate.Config) *gate.Gate {
	g, err := gate.Start(t.Context(), client, config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(g.Close)
	return g
}

// sendAndHold sends the messages, and then says nothing until the client leaves.
func sendAndHold(out stream, messages ...*message) error {
	for _, one := range messages {
		if err := out.Send(one); err != nil {
			return err
		}
	}
	<-out.Context().Done()
	return nil
}

func await(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("timed out waiting for %s", what)
		}
	}
}
