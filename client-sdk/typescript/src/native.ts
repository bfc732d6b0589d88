// Reads any message into JavaScript's own types, field by field, and gives the type of the result.
import { createRegistry, type DescField, type Message } from "@bufbuild/protobuf";
import { type Timestamp, timestampDate } from "@bufbuild/protobuf/wkt";
import { Decimal } from "decimal.js";
import { type AlmanacError, ofStatus } from "./errors.js";
import { file_almanac_v1_calendar } from "./gen/almanac/v1/calendar_pb.js";
import { file_almanac_v1_common } from "./gen/almanac/v1/common_pb.js";
import { file_almanac_v1_contract } from "./gen/almanac/v1/contract_pb.js";
import { file_almanac_v1_definition } from "./gen/almanac/v1/definition_pb.js";
import { file_almanac_v1_expiry } from "./gen/almanac/v1/expiry_pb.js";
import { file_almanac_v1_gate } from "./gen/almanac/v1/gate_pb.js";
import { file_almanac_v1_journal } from "./gen/almanac/v1/journal_pb.js";
import { file_almanac_v1_limit } from "./gen/almanac/v1/limit_pb.js";
import { file_almanac_v1_product } from "./gen/almanac/v1/product_pb.js";
import type { Status } from "./gen/google/rpc/status_pb.js";
import type { Date as WireDate } from "./gen/google/type/date_pb.js";
import type { Decimal as WireDecimal } from "./gen/google/type/decimal_pb.js";
import type { TimeOfDay } from "./gen/google/type/timeofday_pb.js";
import { type Day, present, readDay, readWord } from "./wire.js";

/** The fields that a server may leave out. It always sends the others. */
interface MayBeAbsent {
  "almanac.v1.Assignment": "position";
  "almanac.v1.ClosureFact": "closeTime";
  "almanac.v1.ComputeFinalSettlementResponse": "payment";
  "almanac.v1.ComputeFixingResponse": "interval";
  "almanac.v1.DayListing": "spreadTick" | "multiplier";
  "almanac.v1.EvaluateExerciseResponse": "price";
  "almanac.v1.ExerciseOutcome": "holder" | "writer";
  "almanac.v1.Future": "firstListingDate";
  "almanac.v1.FuturesPosition": "markToMarket";
  "almanac.v1.GetDayResponse": "holiday";
  "almanac.v1.GetReferenceIntervalResponse": "maxSpread";
  "almanac.v1.Holiday": "closeTime";
  "almanac.v1.Instrument":
    "strike" | "tick" | "securityId" | "maxQuantity" | "priceBand" | "asOf" | "activationTime";
  "almanac.v1.InstrumentTerms": "priceBand";
  "almanac.v1.LimitLevel": "range";
  "almanac.v1.ListStrikesResponse": "underlyingPrice" | "asOf";
  "almanac.v1.ListingFact": "statement" | "expiryDate";
  "almanac.v1.MissingDefinitions": "asOf";
  "almanac.v1.OptionSeries": "firstListingDate";
  "almanac.v1.OptionTicks": "fineUpTo";
  "almanac.v1.OrderCheck": "validPriceBelow" | "validPriceAbove";
  "almanac.v1.PositionCheck":
    | "limit"
    | "withinLimit"
    | "headroomLong"
    | "headroomShort"
    | "combinedNet"
    | "accountabilityLevel"
    | "overAccountability"
    | "reportableLevel"
    | "reportable";
  "almanac.v1.PriceBand": "upTo";
  "almanac.v1.PriceDoubt": "low" | "high";
  "almanac.v1.Product": "spreadTick" | "positionLimit" | "monthsListed" | "optionTicks";
  "almanac.v1.ReconcileResponse": "date";
  "almanac.v1.Resolution": "asOf";
  "almanac.v1.Statement": "listedFrom";
  "almanac.v1.Stretch": "obstacle" | "lowerLimit" | "upperLimit" | "provisionalFloor" | "preOpen";
  "almanac.v1.TickBand": "upTo";
  "almanac.v1.TradableDay": "listing" | "exchange";
  "almanac.v1.TradingStatus":
    "lowerLimit" | "upperLimit" | "nextChangeTime" | "lowerLimitRange" | "upperLimitRange";
}

interface Standard {
  "google.protobuf.Timestamp": Date;
  "google.rpc.Status": AlmanacError;
  "google.type.Date": Day;
  "google.type.Decimal": Decimal;
  "google.type.TimeOfDay": string;
}

/** The client deals with these itself. */
const PLUMBING = ["basis", "nextPageToken", "resumeToken"] as const;

type Oneof = { case: string | undefined };
type Absent<M extends Message> = M["$typeName"] extends keyof MayBeAbsent
  ? MayBeAbsent[M["$typeName"]]
  : never;
type Plain<M> = { [K in keyof M]-?: M[K] extends Oneof ? never : K }[Exclude<
  keyof M,
  keyof Message | (typeof PLUMBING)[number]
>];
type Choices<M> = Extract<M[keyof M], { case: string; value: unknown }>;

/** An enum is a word, such as "end_of_month". */
type Value<V> = V extends (infer Item)[]
  ? Value<Item>[]
  : V extends Message
    ? V["$typeName"] extends keyof Standard
      ? Standard[V["$typeName"]]
      : Native<V>
    : V extends number
      ? `${number}` extends `${V}`
        ? number
        : string
      : V;

/** Each member of a oneof is an optional field of its own. */
export type Native<M extends Message> = {
  [K in Exclude<Plain<M>, Absent<M>>]: Value<NonNullable<M[K]>>;
} & { [K in Extract<keyof M, Absent<M>>]?: Value<NonNullable<M[K]>> } & {
  [C in Choices<M> as C["case"]]?: Value<C["value"]>;
};

const registry = createRegistry(
  file_almanac_v1_calendar,
  file_almanac_v1_common,
  file_almanac_v1_contract,
  file_almanac_v1_definition,
  file_almanac_v1_expiry,
  file_almanac_v1_gate,
  file_almanac_v1_journal,
  file_almanac_v1_limit,
  file_almanac_v1_product,
);

const standard: { [Name in keyof Standard]: (message: never) => Standard[Name] } = {
  "google.protobuf.Timestamp": (time: Timestamp) => timestampDate(time),
  "google.rpc.Status": (status: Status) => ofStatus(status),
  "google.type.Date": (date: WireDate) => readDay(date),
  "google.type.Decimal": (number: WireDecimal) => new Decimal(number.value),
  "google.type.TimeOfDay": ({ hours, minutes, seconds }: TimeOfDay) =>
    [hours, minutes, seconds].map((part) => String(part).padStart(2, "0")).join(":"),
};

export function native<M extends Message>(message: M | undefined): Native<M> {
  const fields = present(message) as Record<string, unknown>;
  const entries = present(registry.getMessage(present(message).$typeName))
    .fields.filter((field) => !PLUMBING.some((name) => name === field.localName))
    .map((field) => {
      const choice = field.oneof && (fields[field.oneof.localName] as Oneof & { value: unknown });
      const value = choice
        ? choice.case === field.localName
          ? choice.value
          : undefined
        : fields[field.localName];
      return [
        field.localName,
        Array.isArray(value) ? value.map((item) => read(field, item)) : read(field, value),
      ];
    });
  return Object.fromEntries(entries) as Native<M>;
}

function read(field: DescField, value: unknown): unknown {
  if (field.enum) return value ? readWord(field.enum, value as number) : undefined;
  if (!field.message || value === undefined) return value;
  const name = field.message.typeName;
  return name in standard
    ? standard[name as keyof Standard](value as never)
    : native(value as Message);
}
