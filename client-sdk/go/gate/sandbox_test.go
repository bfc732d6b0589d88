package gate_test

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/genproto/googleapis/type/decimal"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	"almanac.example/client/almanac"
	pb "almanac.example/client/almanacv1"
	"almanac.example/client/gate"
)

type drill struct {
	Commands, Symbols, Options, Prices []string
	Quantities                         []int64
	Times                              []time.Time
}

// `make test-clients` runs this against a new sandbox, to which it writes.
func TestAgreementWithCheckOrder(t *testing.T) {
	if os.Getenv("ALMANAC_DRILL") == "" {
		t.Skip("it needs a sandbox of its own")
	}
	var d drill
	text, err := os.ReadFile("../../gate-drill.json")
	if err != nil || json.Unmarshal(text, &d) != nil {
		t.Fatal("the drill cannot be read:", err)
	}
	var comparisons []func()
	for _, reading := range []pb.Reading{pb.Reading_READING_RULEBOOK, pb.Reading_READING_EXCHANGE} {
		client, err := almanac.NewClient(os.Getenv("ALMANAC_TARGET"), almanac.Config{Reading: reading, Timeout: 2 * time.Minute})
		if err != nil {
			t.Fatal(err)
		}
		defer client.Close()
		for _, policy := range []*pb.Order{{}, {Strict: true, ProvisionalLimits: true, PreOpen: true}} {
			config := policyOf(policy)
			config.Products = []string{"NQ", "ES"}
			g := start(t, client, config)
			defer g.Close()
			random := rand.New(rand.NewPCG(1, uint64(len(comparisons))))
			comparisons = append(comparisons, func() { compare(t, client, g, d.orders(random, policy)) })
		}
	}
	for _, line := range d.Commands {
		command := exec.Command("almanac", strings.Fields(line)...)
		command.Dir = "../.."
		if output, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%s: %s", line, output)
		}
		for _, comparison := range comparisons {
			comparison()
		}
	}
}

func compare(t *testing.T, client *almanac.Client, g *gate.Gate, orders []*pb.Order) {
	response, err := client.Limits.BatchCheckOrders(t.Context(), &pb.BatchCheckOrdersRequest{Orders: orders})
	if err != nil {
		t.Fatal(err)
	}
	await(t, "the server's revision", func() bool { return g.Revision() >= response.GetBasis().GetRevision() })
	refused := 0
	for i, result := range response.GetResults() {
		got, check := g.Check(orderOf(t, orders[i])), result.GetCheck()
		var reasons []pb.RejectionReason
		for _, rejection := range check.GetRejections() {
			reasons = append(reasons, rejection.GetReason())
		}
		slices.Sort(reasons)
		same := slices.Equal(got.Reasons(), slices.Compact(reasons)) && slices.Equal(got.Doubts(), slices.Sorted(slices.Values(check.GetDoubts())))
		if check == nil {
			refused++
		}
		if got.Accepted() != check.GetAccepted() || (check != nil && !same) {
			t.Fatalf("%v: the gate says %v, and the server %v", orders[i], got, result)
		}
	}
	if refused > len(orders)/4 {
		t.Fatalf("the server refused %d orders, so too few were compared", refused)
	}
}

func (d drill) orders(random *rand.Rand, policy *pb.Order) []*pb.Order {
	orders := make([]*pb.Order, 1000)
	for i := range orders {
		order := proto.CloneOf(policy)
		order.Quantity, order.Time = pick(random, d.Quantities), timestamppb.New(pick(random, d.Times))
		order.Price = &decimal.Decimal{Value: pick(random, d.Prices)}
		if i%5 == 0 {
			order.Legs = []*pb.Leg{{Ratio: 1, Symbol: pick(random, d.Options)}, {Ratio: -2, Symbol: pick(random, d.Options)}}
		} else {
			order.Symbol = pick(random, slices.Concat(d.Symbols, d.Options))
		}
		if i%7 == 0 {
			order.Price, order.Market = nil, true
		}
		orders[i] = order
	}
	return orders
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }
