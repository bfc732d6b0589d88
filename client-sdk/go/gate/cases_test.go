package gate_test

import (
	"encoding/json"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "almanac.example/client/almanacv1"
	"almanac.example/client/gate"
)

type scenario struct {
	Name     string
	Products []string
	Steps    []struct {
		Product, Why, Verdict, TermsOf string
		Message, Order                 json.RawMessage
		Time                           time.Time
		Terms                          *struct {
			Multiplier, PriceBand string
			MaxQuantity           int64
		}
	}
}

// The conformance cases, which every language's gate must pass.
func TestCases(t *testing.T) {
	var cases struct{ Scenarios []scenario }
	text, err := os.ReadFile("../../gate-cases.json")
	if err != nil || json.Unmarshal(text, &cases) != nil || len(cases.Scenarios) == 0 {
		t.Fatal("the cases cannot be read:", err)
	}
	for _, scenario := range cases.Scenarios {
		t.Run(scenario.Name, scenario.play)
	}
}

func (s scenario) play(t *testing.T) {
	var mu sync.Mutex
	sent := map[string][]*message{}
	// Each new stream gets its product's messages so far, and then a heartbeat at revision 1.
	client := connect(t, func(r *request, out stream) error {
		mu.Lock()
		all := sent[r.GetProduct()]
		last := all[len(all)-1]
		all = append(all[:len(all):len(all)], &message{Current: last.Current, Doubts: last.Doubts, Basis: &pb.Basis{Revision: 1}})
		mu.Unlock()
		return sendAndHold(out, all...)
	})
	caughtUp := func(config gate.Config) *gate.Gate {
		config.Products, config.Silence = s.Products, time.Minute
		g := start(t, client, config)
		await(t, "the last heartbeat", func() bool { return g.Revision() == 1 })
		return g
	}

	for _, step := range s.Steps {
		switch {
		case step.Message != nil:
			mu.Lock()
			sent[step.Product] = append(sent[step.Product], parse(t, step.Message, &message{}))
			mu.Unlock()
		case step.Order != nil:
			asked := parse(t, step.Order, &pb.Order{})
			g, order := caughtUp(policyOf(asked)), orderOf(t, asked)
			if got := g.Check(order).String(); got != step.Verdict {
				t.Errorf("%s Got %q, want %q.", step.Why, got, step.Verdict)
			}
			g.Close()
		default:
			g := caughtUp(gate.Config{Clock: func() time.Time { return step.Time }})
			got, found := g.Terms(step.TermsOf)
			if id := idIn(step.TermsOf); id != 0 {
				got, found = g.TermsByID(id)
			}
			var want gate.Terms
			if step.Terms != nil {
				want = gate.Terms{Multiplier: price(t, step.Terms.Multiplier), PriceBand: price(t, step.Terms.PriceBand), MaxQuantity: step.Terms.MaxQuantity}
			}
			if got != want || found != (step.Terms != nil) {
				t.Errorf("%s Got %v, %v; want %v.", step.Why, got, found, want)
			}
			g.Close()
		}
	}
}

func parse[M proto.Message](t *testing.T, text []byte, into M) M {
	if err := protojson.Unmarshal(text, into); err != nil {
		t.Fatal(err)
	}
	return into
}

func policyOf(order *pb.Order) gate.Config {
	config := gate.Config{ProvisionalLimits: order.GetProvisionalLimits(), PreOpen: order.GetPreOpen()}
	if order.GetStrict() {
		config.RejectOn = gate.AnyDoubt
	}
	for _, doubt := range order.GetRejectOn() {
		config.RejectOn |= gate.StrikeUnknown << (doubt - pb.Doubt_DOUBT_STRIKE_UNKNOWN)
	}
	return config
}

func orderOf(t *testing.T, asked *pb.Order) gate.Order {
	order := gate.Order{
		SecurityID: idIn(asked.GetSymbol()),
		Price:      price(t, asked.GetPrice().GetValue()),
		Market:     asked.GetMarket(),
		Quantity:   asked.GetQuantity(),
		Time:       asked.GetTime().AsTime(),
	}
	if order.SecurityID == 0 {
		order.Symbol = asked.GetSymbol()
	}
	for _, leg := range asked.GetLegs() {
		order.Legs = append(order.Legs, gate.Leg{Ratio: int(leg.GetRatio()), Symbol: leg.GetSymbol()})
	}
	return order
}

// idIn returns 0 unless the symbol is such as "id:203".
func idIn(symbol string) int64 {
	id, _ := strconv.ParseInt(strings.TrimPrefix(symbol, "id:"), 10, 64)
	return id
}

// price takes an empty text as 0.
func price(t *testing.T, text string) gate.Price {
	parsed, err := gate.ParsePrice(text)
	if err != nil && text != "" {
		t.Fatal(err)
	}
	return parsed
}
