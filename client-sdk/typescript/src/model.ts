// Answers in JavaScript's own types. docs/api.md describes each field under the same name.
import type * as calendar from "./gen/almanac/v1/calendar_pb.js";
import type * as contract from "./gen/almanac/v1/contract_pb.js";
import type * as expiry from "./gen/almanac/v1/expiry_pb.js";
import type * as gate from "./gen/almanac/v1/gate_pb.js";
import type * as journal from "./gen/almanac/v1/journal_pb.js";
import type * as limit from "./gen/almanac/v1/limit_pb.js";
import type * as product from "./gen/almanac/v1/product_pb.js";
import type { Native } from "./native.js";

export type Holiday = Native<calendar.Holiday>;
export type CalendarDay = Native<calendar.GetDayResponse>;
export type SessionState = Native<calendar.GetSessionResponse>;
export type Session = Native<calendar.Session>;
export type Future = Native<contract.Future>;
export type Series = Native<contract.OptionSeries>;
export type Rolls = Native<contract.ListRollsResponse>;
export type Resolution = Native<contract.Resolution>;
export type Strikes = Native<contract.ListStrikesResponse>;
export type Instrument = Native<contract.Instrument>;
export type Instruments = Native<contract.ListInstrumentsResponse>;
export type Product = Native<product.Product>;
export type PriceGaps = Native<limit.ListMissingPricesResponse>;
export type Status = Native<limit.TradingStatus>;
export type OrderCheck = Native<limit.OrderCheck>;
export type OrderResult = Native<limit.OrderResult>;
export type PositionCheck = Native<limit.PositionCheck>;
export type TradableUpdate = Native<gate.WatchTradableStateResponse>;
export type ReferenceInterval = Native<expiry.GetReferenceIntervalResponse>;
export type Fixing = Native<expiry.ComputeFixingResponse>;
export type Exercise = Native<expiry.EvaluateExerciseResponse>;
export type Assignments = Native<expiry.AssignExercisesResponse>;
export type FinalSettlement = Native<expiry.ComputeFinalSettlementResponse>;
export type Reconciliation = Native<journal.ReconcileResponse>;
export type JournalEntry = Native<journal.JournalEntry>;

/** One step of the stream. If `initial`, it is the whole set: drop whatever was held before. */
export type SeriesUpdate = Native<contract.WatchOptionSeriesResponse> & { revision: bigint };

export type PriceLimits = Omit<Native<limit.GetPriceLimitsResponse>, "levels"> & {
  levels: Record<
    "overnight_up" | "overnight_down" | "level_1" | "level_2" | "level_3",
    Native<limit.LimitLevel>
  >;
};
