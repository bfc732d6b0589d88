MVN := mvn -B -ntp
VERSION := $(shell sed -n 's|^  <version>\(.*\)</version>|\1|p' pom.xml)
TARBALL := dist/almanac-$(VERSION).tar.gz
# Directories too, so that deleting a file counts as a change.
SOURCES := $(shell find pom.xml README.md docs proto/pom.xml proto/almanac proto/src service/pom.xml service/src/main \
	service/src/dist client-sdk/pom.xml $(foreach m,formats java cli,client-sdk/$m/pom.xml client-sdk/$m/src/main))
BUF := npx --yes @bufbuild/buf@1.75.0

.PHONY: help run demo dist test lint format clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-13s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

run: dist ## Build and start the server
	dist/bin/almanac-server

demo: dist ## Start a throw-away server, load real prices, and print the four answers
	@service/src/scripts/with-server service/src/scripts/demo

dist: $(TARBALL) ## Build dist/bin/almanac-server, dist/bin/almanac and the tarball

$(TARBALL): $(SOURCES)
	rm -rf client-sdk/cli/target/lib
	$(MVN) -q package -Dmaven.test.skip
	service/src/scripts/assemble $(VERSION)

test: ## Run the tests; needs only a JDK and Maven
	$(MVN) test

lint: ## Check formatting, Error Prone, NullAway and the protos; needs npx too
	$(MVN) -q -Plint clean spotless:check test-compile
	cd proto && $(BUF) lint && $(BUF) format --diff --exit-code --path almanac

format: ## Format the Java
	$(MVN) -q spotless:apply

clean: ## Remove what was built
	$(MVN) -q clean
	rm -rf dist
