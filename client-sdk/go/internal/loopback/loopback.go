// Package loopback runs gRPC servers for tests.
package loopback

import (
	"net"
	"testing"

	"google.golang.org/grpc"
)

// Serve runs a service until the test ends, and returns its address.
func Serve(t testing.TB, desc *grpc.ServiceDesc, service any, options ...grpc.ServerOption) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	server := grpc.NewServer(options...)
	server.RegisterService(desc, service)
	go server.Serve(listener)
	t.Cleanup(server.Stop)
	return listener.Addr().String()
}
