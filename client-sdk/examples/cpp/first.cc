// Asks Almanac which future a series delivers, through the generated stubs.
#include <grpcpp/grpcpp.h>

#include <chrono>
#include <cstdio>

#include "almanac/v1/contract.grpc.pb.h"

int main(int argc, char** argv) {
  auto contracts = almanac::v1::ContractService::NewStub(
      grpc::CreateChannel(argc > 1 ? argv[1] : "localhost:9000", grpc::InsecureChannelCredentials()));

  grpc::ClientContext context;
  context.set_deadline(std::chrono::system_clock::now() + std::chrono::seconds(10));
  almanac::v1::GetOptionSeriesRequest request;
  request.set_symbol("Q3DM26");
  almanac::v1::GetOptionSeriesResponse response;
  grpc::Status status = contracts->GetOptionSeries(&context, request, &response);
  if (!status.ok()) {
    std::fprintf(stderr, "%s\n", status.error_message().c_str());
    return 1;
  }
  const auto& expiry = response.series().expiry_date();
  std::printf("%d-%02d-%02d %s\n", expiry.year(), expiry.month(), expiry.day(),
              response.series().underlying().c_str());
}
