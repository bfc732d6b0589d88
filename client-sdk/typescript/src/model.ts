// Answers in JavaScript's own types. docs/api.md describes each field under the same name.
import type { Decimal } from "decimal.js";
import * as calendar from "./gen/almanac/v1/calendar_pb.js";
import type * as common from "./gen/almanac/v1/common_pb.js";
import * as contract from "./gen/almanac/v1/contract_pb.js";
import * as limit from "./gen/almanac/v1/limit_pb.js";
import { FamilySchema } from "./gen/almanac/v1/product_pb.js";
import { type Day, readDay, readDecimal, readTime, readWord } from "./wire.js";

interface Explained {
  notices: { code: string; message: string }[];
  steps: { rule: string; text: string }[];
}

export interface Holiday {
  date: Day;
  kind: string;
  name: string;
}

export interface Future extends Explained {
  id: string;
  symbol: string;
  finalSettlementDate: Day;
  lastTradeTime: Date;
}

export interface Series extends Explained {
  id: string;
  symbol: string;
  family: string;
  style: string;
  nominalDate: Day;
  expiryDate: Day;
  lastTradeTime: Date;
  exerciseDeadline: Date;
  underlying: string;
  firstListingDate?: Day;
}

/** One step of the stream. If `initial`, it is the whole set: drop whatever was held before. */
export interface SeriesUpdate {
  initial: boolean;
  revision: bigint;
  changes: { type: string; series: Series }[];
}

export interface PriceLimits extends Explained {
  symbol: string;
  tradeDate: Day;
  regime: string;
  basePrice: Decimal;
  levels: Record<
    "overnight_up" | "overnight_down" | "level_1" | "level_2" | "level_3",
    { offset: Decimal; price: Decimal }
  >;
}

export interface Status extends Explained {
  symbol: string;
  time: Date;
  state: string;
  lowerLimit?: Decimal;
  upperLimit?: Decimal;
  reason: string;
  nextChangeTime?: Date;
}

export interface OrderCheck extends Explained {
  accepted: boolean;
  rejections: { reason: string; message: string }[];
  validPriceBelow?: Decimal;
  validPriceAbove?: Decimal;
  dollarValue: Decimal;
}

function explained(answer: { notices: common.Notice[]; steps: common.Step[] }): Explained {
  return {
    notices: answer.notices.map(({ code, message }) => ({ code, message })),
    steps: answer.steps.map(({ rule, text }) => ({ rule, text })),
  };
}

export function toHoliday(day: calendar.Holiday): Holiday {
  return {
    date: readDay(day.date),
    kind: readWord(calendar.HolidayKindSchema, day.kind),
    name: day.name,
  };
}

export function toFuture(future: contract.Future): Future {
  return {
    id: future.id,
    symbol: future.symbol,
    finalSettlementDate: readDay(future.finalSettlementDate),
    lastTradeTime: readTime(future.lastTradeTime),
    ...explained(future),
  };
}

export function toSeries(series: contract.OptionSeries): Series {
  return {
    id: series.id,
    symbol: series.symbol,
    family: readWord(FamilySchema, series.family),
    style: readWord(contract.ExerciseStyleSchema, series.style),
    nominalDate: readDay(series.nominalDate),
    expiryDate: readDay(series.expiryDate),
    lastTradeTime: readTime(series.lastTradeTime),
    exerciseDeadline: readTime(series.exerciseDeadline),
    underlying: series.underlying,
    firstListingDate: series.firstListingDate && readDay(series.firstListingDate),
    ...explained(series),
  };
}

export function toPriceLimits(limits: limit.GetPriceLimitsResponse): PriceLimits {
  const levels = limits.levels.map((level) => [
    readWord(limit.LimitNameSchema, level.level),
    { offset: readDecimal(level.offset), price: readDecimal(level.price) },
  ]);
  return {
    symbol: limits.symbol,
    tradeDate: readDay(limits.tradeDate),
    regime: readWord(limit.RegimeSchema, limits.regime),
    basePrice: readDecimal(limits.basePrice),
    levels: Object.fromEntries(levels) as PriceLimits["levels"],
    ...explained(limits),
  };
}

export function toStatus(status: limit.TradingStatus): Status {
  return {
    symbol: status.symbol,
    time: readTime(status.time),
    state: readWord(limit.TradingStateSchema, status.state),
    lowerLimit: status.lowerLimit && readDecimal(status.lowerLimit),
    upperLimit: status.upperLimit && readDecimal(status.upperLimit),
    reason: status.reason,
    nextChangeTime: status.nextChangeTime && readTime(status.nextChangeTime),
    ...explained(status),
  };
}

export function toOrderCheck(check: limit.OrderCheck): OrderCheck {
  return {
    accepted: check.accepted,
    rejections: check.rejections.map(({ reason, message }) => ({
      reason: readWord(limit.RejectionReasonSchema, reason),
      message,
    })),
    validPriceBelow: check.validPriceBelow && readDecimal(check.validPriceBelow),
    validPriceAbove: check.validPriceAbove && readDecimal(check.validPriceAbove),
    dollarValue: readDecimal(check.dollarValue),
    ...explained(check),
  };
}
