package almanac

import (
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	pb "almanac.example/client/almanacv1"
)

// Error is a failed call. Its text is for people, and its fields are for programs.
type Error struct {
	Code codes.Code
	// Reason is unspecified unless a server refused the call.
	Reason pb.ErrorReason
	// Details names what is at fault, such as a missing price's date, symbol and kind.
	Details map[string]string

	status *status.Status
}

func (e *Error) Error() string { return "almanac: " + e.status.Message() }

// GRPCStatus lets package status read the error.
func (e *Error) GRPCStatus() *status.Status { return e.status }

// translate leaves nil and io.EOF as they are.
func translate(err error) error {
	sent, ok := status.FromError(err)
	if err == nil || !ok {
		return err
	}
	failure := &Error{Code: sent.Code(), status: sent}
	for _, detail := range sent.Details() {
		if info, ok := detail.(*errdetails.ErrorInfo); ok {
			failure.Reason = pb.ErrorReason(pb.ErrorReason_value["ERROR_REASON_"+info.GetReason()])
			failure.Details = info.GetMetadata()
		}
	}
	return failure
}
