# The clients in other languages. Run these through the Makefile at the top.
VENV := $(CURDIR)/target/venv
PYTHON := $(VENV)/bin/python
NODE_MODULES := typescript/node_modules/.package-lock.json
BUF := $(CURDIR)/typescript/node_modules/.bin/buf
PROTOS := $(wildcard ../proto/almanac/v1/*.proto)
PROTOC := $(CURDIR)/target/protoc
GENERATED := python/src/almanac/v1 typescript/src/gen go/almanacv1 ../docs/api.md
PYTHON_FILES := python ../service/src/test/browser ../.ci

.PHONY: generate python-stubs typescript-stubs go-stubs api-docs wheel npm-package lint format test test-page
.PHONY: tools bench-python test-faults python-faults typescript-faults

tools: $(VENV)/installed $(NODE_MODULES)

generate: python-stubs typescript-stubs go-stubs api-docs

python-stubs: $(VENV)/installed $(PROTOC)
	rm -rf python/src/almanac/v1
	PATH="$(VENV)/bin:$$PATH" PYTHONPATH=$(PROTOC) python -m grpc_tools.protoc -I../proto $(PROTOS) \
		$(foreach plugin,python grpc_python mypy mypy_grpc,--$(plugin)_out=$(if $(findstring mypy,$(plugin)),quiet:)python/src)
	touch python/src/almanac/v1/__init__.py

typescript-stubs: $(NODE_MODULES)
	cd typescript && $(BUF) generate

go-stubs: $(NODE_MODULES)
	cd go && $(BUF) generate

api-docs: $(NODE_MODULES)
	cd ../proto && $(BUF) generate

wheel: $(VENV)/installed
	cd python && $(PYTHON) -m hatchling build -t wheel -d ../target

npm-package:
	mkdir -p target
	cd typescript && npm pack --silent --pack-destination ../target

lint: generate
	@! git status --porcelain $(GENERATED) | grep '^.[^ ]' || { echo 'Those were not current; add what `make generate` wrote.'; exit 1; }
	cd ../proto && $(BUF) lint && $(BUF) format --diff --exit-code
	$(VENV)/bin/ruff check --config python/pyproject.toml $(PYTHON_FILES)
	$(VENV)/bin/ruff format --config python/pyproject.toml --check $(PYTHON_FILES)
	cd python && $(VENV)/bin/mypy && $(VENV)/bin/mypy ../../.ci/*.py
	cd typescript && npm run --silent lint
	cd examples/go && test -z "$$(gofmt -l *.go)" && go vet .

format: $(VENV)/installed $(NODE_MODULES)
	$(VENV)/bin/ruff format --config python/pyproject.toml $(PYTHON_FILES)
	cd typescript && npm run --silent format
	gofmt -w examples/go/*.go

# These two need a server: ALMANAC_TARGET, ALMANAC_PAGE and ALMANAC_DATA_DIR name it.
test: $(VENV)/installed $(NODE_MODULES)
	almanac import ../docs/samples/prices.csv
	PYTHONPATH=python/src $(PYTHON) -m pytest -q python/tests
	cd typescript && npm test --silent
	cd examples/go && go test -count=1 .
	examples/test-java-project
	examples/test-installs
	examples/test-readme

test-page: $(VENV)/installed
	$(PYTHON) -m pytest -q ../service/src/test/browser

bench-python: $(VENV)/installed
	$(PYTHON) -m pip install -q exchange_calendars==4.13.4
	PYTHONPATH=python/src $(PYTHON) python/bench/tagging.py

test-faults: python-faults typescript-faults

python-faults: $(VENV)/installed
	PYTHONPATH=python/src $(PYTHON) -m pytest -q python/tests/faults.py

typescript-faults: $(NODE_MODULES)
	cd typescript && npx tsc && node --test test/faults.js

$(VENV)/installed: python/requirements-dev.txt
	python3 -m venv $(VENV)
	$(PYTHON) -m pip install -q -r $<
	touch $@

$(NODE_MODULES): typescript/package-lock.json
	cd typescript && npm ci --silent --ignore-scripts

# Generated code runs only on its own protobuf or a later one, so this is the lowest that is supported.
$(PROTOC): | $(VENV)/installed
	$(PYTHON) -m pip install -q --no-deps --target $@ grpcio-tools==1.62.3
