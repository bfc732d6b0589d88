MVN := mvn -B -ntp
VERSION := $(shell sed -n 's|^ *<revision>\(.*\)</revision>|\1|p' pom.xml)
TARBALL := dist/almanac-$(VERSION).tar.gz
MODULES := $(addprefix service/,rules formats journal server) $(addprefix client-sdk/,sheet java cli)
# Directories too, so that deleting a file counts as a change.
SOURCES := $(shell find pom.xml README.md docs proto/pom.xml proto/almanac proto/google proto/src service/pom.xml \
	service/src/dist service/src/scripts/assemble client-sdk/gate-cases.json client-sdk/pom.xml $(foreach m,$(MODULES),$m/pom.xml $m/src/main))
CLIENTS := $(MAKE) --no-print-directory -C client-sdk VERSION=$(VERSION)
BENCH := $(MVN) -q -Pbench package -Dmaven.test.skip && \
	java -cp 'service/bench/target/classes:service/bench/target/dependency/*' dev.almanac.bench.Bench
WITH_SERVER := service/src/scripts/with-server

.PHONY: help run dev demo demo-live dist test test-faults test-clients test-cpp test-page bench bench-load lint format generate clean
.PHONY: sdk-java sdk-python sdk-typescript test-releases test-years test-deploy fuzz bench-python bench-gates

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-15s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

run: dist ## Build and start the server
	dist/bin/almanac-server

dev: ## Start the server in Quarkus's dev mode, which reloads changed code
	$(MVN) -q compile quarkus:dev -pl service/server -am

demo: dist ## Start a throw-away server, load real prices, and print the four answers
	@$(WITH_SERVER) service/src/scripts/demo

demo-live: dist ## Play a made crash morning through the follower, printing each change of state and limit
	@$(WITH_SERVER) --now 2026-12-21T08:00 service/src/scripts/demo-live

dist: $(TARBALL) ## Build dist/bin/almanac-server, dist/bin/almanac and the tarball

$(TARBALL): $(SOURCES)
	rm -rf client-sdk/cli/target/lib client-sdk/cli/target/*.jar service/server/target/lib
	$(MVN) -q package -Dmaven.test.skip
	service/src/scripts/assemble $(VERSION)

test: ## Run the tests; needs only a JDK and Maven
	@rm -rf */*/target/surefire-reports
	$(MVN) -q test
	@sed 's/^/CheckOrder and the gate agreed on the new seed /' service/server/target/agreement-seed
	@cat */*/target/surefire-reports/TEST-*.xml | grep -c '<testcase ' | sed 's/$$/ tests passed./'

test-years: ## Simulate years of careless loads, and of a feed; SEED=11 YEARS=2 for others
	$(MVN) test -Dtest='*SimulationTest' -Dsurefire.failIfNoSpecifiedTests=false -Dsimulation.months=12 \
		-Dtests.compiler= -Dtests.quiet=false \
		-Dsimulation.seed=$(or $(SEED),1) -Dsimulation.runs=$(or $(YEARS),10)

test-faults: dist ## Kill, pause and cut off real processes; ROUNDS=10 SEED=7 for a longer mixed run
	$(MVN) test -DexcludedTags=none -Dforks=1 -Dtest='dev.almanac.faults.*Test' -Dsurefire.failIfNoSpecifiedTests=false \
		-Dfaults.rounds=$(or $(ROUNDS),1) -Dfaults.seed=$(or $(SEED),1)
	PATH="$(CURDIR)/dist/bin:$$PATH" $(CLIENTS) -j2 test-faults

test-clients: dist ## Put one table of cases, and the README's snippets, through every language
	$(WITH_SERVER) $(CLIENTS) test

test-cpp: dist ## Generate and build the C++ stubs from the tarball; needs g++, protoc and gRPC
	$(WITH_SERVER) client-sdk/examples/test-cpp $(TARBALL)

test-page: dist ## Drive the web page in headless Chromium
	$(WITH_SERVER) $(CLIENTS) test-page

test-deploy: dist ## Check the systemd units and the alert rules; needs systemd-analyze and promtool
	.ci/test-deploy

fuzz: ## Fuzz each parser with Jazzer; DURATION=600 TARGETS='tables symbols' for others
	$(MVN) -q -Pfuzz package -DskipTests -pl service/tests -am
	service/src/scripts/fuzz $(or $(DURATION),300) $(TARGETS)

test-releases: dist ## Check that the API, SDKs and command line of each release still hold
	$(CLIENTS) tools
	.ci/test-releases

bench: dist ## Measure the speed ratios into target/bench/ratios.csv; needs h2load and Python
	$(CLIENTS) target/databento/installed
	$(BENCH) $(or $(ONLY),ratios)

bench-load: dist ## Measure latency, memory, start-up, growth, fan-out and a five-minute load
	$(BENCH) $(or $(ONLY),latency startup growth watchers catalog soak)

bench-python: dist ## Measure the tagging of a million timestamps beside exchange_calendars
	$(WITH_SERVER) $(CLIENTS) bench-python

bench-gates: dist ## Measure the Go gate beside a map, and the Python gate beside CheckOrder
	$(CLIENTS) bench-gates

lint: ## Run every linter and type checker; needs Python, Node and Go too
	$(MVN) -Plint,bench clean spotless:check test-compile
	$(CLIENTS) lint

format: ## Format every language
	$(MVN) -q -Pbench spotless:apply
	$(CLIENTS) format

generate: ## Generate the Python, TypeScript and Go stubs, their versions, and docs/api.md
	$(CLIENTS) generate

sdk-java: ## Install the Java SDK in the local Maven repository
	$(MVN) -q install -Dmaven.test.skip -pl client-sdk/java -am

sdk-python: ## Build the Python wheel
	$(CLIENTS) wheel

sdk-typescript: ## Build the npm package
	$(CLIENTS) npm-package

clean: ## Remove what was built
	$(MVN) -q -Pbench clean
	rm -rf dist
