package almanac

import (
	"context"
	"errors"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/metadata"

	pb "almanac.example/client/almanacv1"
)

const maxResponseBytes = 64 << 20

// server is the connection to one address. Its calls carry the token and the reading.
type server struct {
	connection *grpc.ClientConn
	token      string
	reading    pb.Reading
}

func newServer(address string, config Config) (*server, error) {
	if address == "" {
		return nil, errors.New("an address is empty")
	}
	security := insecure.NewCredentials()
	if config.TLS != nil {
		security = credentials.NewTLS(config.TLS)
	}
	connection, err := grpc.NewClient(address,
		grpc.WithTransportCredentials(security),
		grpc.WithDisableServiceConfig(),
		grpc.WithDefaultCallOptions(grpc.MaxCallRecvMsgSize(maxResponseBytes)),
		// Only a ping finds a connection that has gone silent. The server allows one in 10 s.
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 12 * time.Second, Timeout: 5 * time.Second}),
		grpc.WithConnectParams(grpc.ConnectParams{
			Backoff:           backoff.Config{BaseDelay: 200 * time.Millisecond, Multiplier: 1.6, Jitter: 0.2, MaxDelay: time.Second},
			MinConnectTimeout: 5 * time.Second,
		}))
	if err != nil {
		return nil, err
	}
	return &server{connection, config.Token, config.Reading}, nil
}

func (s *server) Invoke(ctx context.Context, method string, request, response any, options ...grpc.CallOption) error {
	return translate(s.connection.Invoke(s.withToken(ctx), method, withReading(request, s.reading), response, options...))
}

func (s *server) NewStream(ctx context.Context, desc *grpc.StreamDesc, method string, options ...grpc.CallOption) (grpc.ClientStream, error) {
	opened, err := s.connection.NewStream(s.withToken(ctx), desc, method, options...)
	if err != nil {
		return nil, translate(err)
	}
	return serverStream{opened, s.reading}, nil
}

func (s *server) withToken(ctx context.Context) context.Context {
	if s.token == "" {
		return ctx
	}
	return metadata.AppendToOutgoingContext(ctx, "authorization", "Bearer "+s.token)
}

type serverStream struct {
	grpc.ClientStream
	reading pb.Reading
}

func (s serverStream) SendMsg(request any) error {
	return translate(s.ClientStream.SendMsg(withReading(request, s.reading)))
}

func (s serverStream) RecvMsg(response any) error {
	return translate(s.ClientStream.RecvMsg(response))
}
