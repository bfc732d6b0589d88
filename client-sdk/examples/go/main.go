// Asks Almanac which future a series delivers, through the generated stubs.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"time"

	"almanac.example/client/almanac"
	pb "almanac.example/client/almanacv1"
)

func main() {
	target := flag.String("target", "localhost:9000", "the server's address")
	flag.Parse()
	client, err := almanac.NewClient(*target, almanac.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer client.Close()

	response, err := client.Contracts.GetOptionSeries(context.Background(), &pb.GetOptionSeriesRequest{Symbol: "Q3DM26"})
	if err != nil {
		log.Fatal(err)
	}
	series := response.GetSeries()
	fmt.Println(series.GetLastTradeTime().AsTime().Format(time.DateOnly), series.GetUnderlying())
}
