package almanac

import (
	"crypto/rand"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "almanac.example/client/almanacv1"
)

type read interface {
	proto.Message
	GetOptions() *pb.ReadOptions
}

type write interface {
	proto.Message
	GetOptions() *pb.WriteOptions
}

// withReading returns the request with the reading, unless it names its own.
func withReading(request any, reading pb.Reading) any {
	if reading == pb.Reading_READING_UNSPECIFIED {
		return request
	}
	if r, ok := request.(read); ok && r.GetOptions().GetReading() == pb.Reading_READING_UNSPECIFIED {
		return withOptions(r, &pb.ReadOptions{Reading: reading})
	}
	if w, ok := request.(write); ok && w.GetOptions().GetReading() == pb.Reading_READING_UNSPECIFIED {
		return withOptions(w, &pb.WriteOptions{Reading: reading})
	}
	return request
}

// withRequestID gives a write an id if it has none, and reports whether the request is a write.
func withRequestID(request any) (any, bool) {
	w, isWrite := request.(write)
	if isWrite && w.GetOptions().GetRequestId() == "" {
		return withOptions(w, &pb.WriteOptions{RequestId: rand.Text()}), true
	}
	return request, isWrite
}

// withOptions merges into a copy, as the caller may use its request again.
func withOptions(request, options proto.Message) proto.Message {
	copied := request.ProtoReflect().New()
	copied.Set(copied.Descriptor().Fields().ByName("options"), protoreflect.ValueOfMessage(options.ProtoReflect()))
	proto.Merge(copied.Interface(), request)
	return copied.Interface()
}
