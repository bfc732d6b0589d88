package main

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/genproto/googleapis/type/date"
	"google.golang.org/genproto/googleapis/type/decimal"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/timestamppb"

	almanac "almanac.example/client/almanacv1"
)

// The shared table, against the server that ALMANAC_TARGET names.
func TestCases(t *testing.T) {
	table, err := os.ReadFile("../../cases.txt")
	if err != nil {
		t.Fatal(err)
	}
	connection, err := grpc.NewClient(os.Getenv("ALMANAC_TARGET"), grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		t.Fatal(err)
	}
	defer connection.Close()
	for line := range strings.Lines(string(table)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		cells := strings.Split(strings.TrimSpace(line), "|")
		answer, err := ask(t.Context(), connection, cells[0], strings.Fields(cells[1]))
		for _, detail := range status.Convert(err).Details() {
			answer = detail.(*errdetails.ErrorInfo).GetReason()
		}
		if fmt.Sprint(answer) != cells[2] {
			t.Errorf("%s: got %v (%v)", cells, answer, err)
		}
	}
}

func ask(ctx context.Context, connection *grpc.ClientConn, question string, args []string) (any, error) {
	calendar := almanac.NewCalendarServiceClient(connection)
	contracts := almanac.NewContractServiceClient(connection)
	limits := almanac.NewLimitServiceClient(connection)
	switch question {
	case "business_day":
		response, err := calendar.GetDay(ctx, &almanac.GetDayRequest{Date: day(args[0])})
		return response.GetBusinessDay(), err
	case "add":
		days, _ := strconv.Atoi(args[1])
		response, err := calendar.AddBusinessDays(ctx, &almanac.AddBusinessDaysRequest{Date: day(args[0]), Days: int32(days)})
		reached := response.GetDate()
		return fmt.Sprintf("%d-%02d-%02d", reached.GetYear(), reached.GetMonth(), reached.GetDay()), err
	case "count_series":
		request := &almanac.ListOptionSeriesRequest{Product: args[0], FirstDate: day(args[1]), LastDate: day(args[2])}
		for count := 0; ; {
			page, err := contracts.ListOptionSeries(ctx, request)
			count += len(page.GetSeries())
			if request.PageToken = page.GetNextPageToken(); request.PageToken == "" {
				return count, err
			}
		}
	case "last_trade":
		response, err := contracts.GetOptionSeries(ctx, &almanac.GetOptionSeriesRequest{Symbol: args[0]})
		return response.GetSeries().GetLastTradeTime().AsTime().Format(time.RFC3339), err
	case "underlying":
		response, err := contracts.GetUnderlying(ctx, &almanac.GetUnderlyingRequest{Symbol: args[0]})
		return response.GetFuture().GetSymbol(), err
	case "first_floor":
		response, err := limits.GetPriceLimits(ctx, &almanac.GetPriceLimitsRequest{Symbol: args[0], Date: day(args[1])})
		if err != nil {
			return nil, err
		}
		return response.GetLevels()[2].GetPrice().GetValue(), nil
	case "state":
		response, err := limits.GetTradingStatus(ctx, &almanac.GetTradingStatusRequest{Symbol: args[0], Time: instant(args[1])})
		return strings.ToLower(strings.TrimPrefix(response.GetStatus().GetState().String(), "TRADING_STATE_")), err
	case "accepted":
		order := &almanac.Order{Symbol: args[0], Price: &decimal.Decimal{Value: args[1]}, Time: instant(args[2])}
		response, err := limits.CheckOrder(ctx, &almanac.CheckOrderRequest{Order: order})
		return response.GetCheck().GetAccepted(), err
	}
	return nil, fmt.Errorf("unknown question %q", question)
}

func day(text string) *date.Date {
	parsed, _ := time.Parse(time.DateOnly, text)
	return &date.Date{Year: int32(parsed.Year()), Month: int32(parsed.Month()), Day: int32(parsed.Day())}
}

func instant(text string) *timestamppb.Timestamp {
	parsed, _ := time.Parse(time.RFC3339, text)
	return timestamppb.New(parsed)
}
