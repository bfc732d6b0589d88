// Asks Almanac which future a series delivers, through plain generated stubs.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	almanac "almanac.example/client/almanacv1"
)

func main() {
	target := flag.String("target", "localhost:9000", "the server's address")
	flag.Parse()
	connection, err := grpc.NewClient(*target, grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		log.Fatal(err)
	}
	defer connection.Close()

	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	contracts := almanac.NewContractServiceClient(connection)
	response, err := contracts.GetOptionSeries(ctx, &almanac.GetOptionSeriesRequest{Symbol: "Q3DM26"})
	if err != nil {
		log.Fatal(err)
	}
	series := response.GetSeries()
	fmt.Println(series.GetLastTradeTime().AsTime().Format(time.DateOnly), series.GetUnderlying())
}
