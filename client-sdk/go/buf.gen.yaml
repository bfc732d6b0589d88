version: v2
clean: true
inputs:
  - directory: ../../proto
    paths: [../../proto/almanac]
plugins:
  - local: [go, run, google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12]
    out: almanacv1
    opt: module=almanac.example/client/almanacv1
  - local: [go, run, google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2]
    out: almanacv1
    opt: module=almanac.example/client/almanacv1
