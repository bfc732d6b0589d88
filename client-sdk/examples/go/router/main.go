// Routes orders through a gate. Each line of the input is an order: QUANTITY PRICE SYMBOL.
package main

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"strconv"
	"strings"

	"almanac.example/client/almanac"
	pb "almanac.example/client/almanacv1"
	"almanac.example/client/gate"
)

func main() {
	target := flag.String("target", "localhost:9000", "the servers' addresses, with commas between")
	sandbox := flag.Bool("sandbox", false, "follow the server's clock")
	flag.Parse()
	if err := route(context.Background(), *target, *sandbox); err != nil {
		log.Fatal(err)
	}
}

func route(ctx context.Context, target string, sandbox bool) error {
	client, err := almanac.NewClient(target, almanac.Config{Token: os.Getenv("ALMANAC_TOKEN"), Reading: pb.Reading_READING_EXCHANGE})
	if err != nil {
		return err
	}
	defer client.Close()

	config := gate.Config{
		Products: []string{"NQ", "ES"},
		RejectOn: gate.PriceSuspect | gate.StrikeUnknown,
		OnOutage: func(product string, err error) { log.Printf("%s is lost: %v", product, err) },
		OnResume: func(product string) { log.Printf("%s is back", product) },
	}
	if sandbox {
		if config.Clock, err = client.ServerClock(ctx); err != nil {
			return err
		}
	}
	orders, err := gate.Start(ctx, client, config)
	if err != nil {
		return err
	}
	defer orders.Close()

	lines := bufio.NewScanner(os.Stdin)
	for lines.Scan() {
		if order, err := parse(lines.Text()); err != nil {
			fmt.Printf("unread %s: %v\n", lines.Text(), err)
		} else if verdict := orders.Check(order); verdict.Accepted() {
			fmt.Printf("sent %s: %v\n", lines.Text(), verdict)
		} else {
			fmt.Printf("held %s: %v\n", lines.Text(), verdict)
		}
	}
	return lines.Err()
}

func parse(line string) (order gate.Order, err error) {
	quantity, rest, _ := strings.Cut(line, " ")
	price, symbol, _ := strings.Cut(rest, " ")
	order.Symbol = symbol
	if order.Quantity, err = strconv.ParseInt(quantity, 10, 64); err == nil {
		order.Price, err = gate.ParsePrice(price)
	}
	return order, err
}
