# Writes docs/api.md from the comments in the protos. Run by `make generate`.
version: v2
inputs:
  - directory: .
    paths: [almanac]
plugins:
  - local: [go, run, github.com/pseudomuto/protoc-gen-doc/cmd/protoc-gen-doc@v1.5.1]
    out: ../docs
    opt: api.md.tmpl,api.md
    strategy: all
