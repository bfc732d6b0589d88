// What the larger questions take, and how it is sent. docs/api.md describes each field.
import type { Decimal } from "decimal.js";
import { RightSchema } from "./gen/almanac/v1/common_pb.js";
import { InstructionSchema } from "./gen/almanac/v1/expiry_pb.js";
import { DateOrderSchema, DecimalMarkSchema } from "./gen/almanac/v1/journal_pb.js";
import { DoubtSchema, VenueSchema } from "./gen/almanac/v1/limit_pb.js";
import { type Day, sendDay, sendDecimal, sendTime, sendWord } from "./wire.js";

export type Price = Decimal | string;

/** Settles a one-digit year. Default: the current trade date. */
export interface Dated {
  on?: Day | Date;
}

/** Those that end in a range, those listed on a day, or by default those listed now. */
export interface Selection {
  first?: Day | Date;
  last?: Day | Date;
  listedOn?: Day | Date;
}

export interface OrderTerms {
  at?: Date;
  venue?: "globex" | "clearport";
  netPremium?: Price;
  calendarSpread?: boolean;
  quantity?: bigint;
  /** Makes it an option spread, whose symbol is empty and whose price is the net. A leg that is sold has a negative ratio. */
  legs?: { ratio: number; symbol: string }[];
  strict?: boolean;
  rejectOn?: string[];
  provisionalLimits?: boolean;
  /** A market order, whose price is undefined. */
  market?: boolean;
  preOpen?: boolean;
}

export interface LimitTerms {
  /** Gives a range for each limit that lacks a price, where one can be estimated. */
  provisionalLimits?: boolean;
}

export interface Order extends OrderTerms {
  symbol: string;
  price?: Price;
}

export interface Position {
  account: string;
  symbol: string;
  quantity: bigint;
  exemptQuantity?: bigint;
  listedFor?: string;
  /** An option's, for one long contract. */
  delta?: Price;
  /** The position is in an option, of which `symbol` names only the series, future or product. */
  option?: boolean;
}

export interface FixingTerms extends Dated {
  trades?: { time: Date; price: Price; size: bigint }[];
  quotes?: { time: Date; bid?: Price; ask?: Price }[];
}

export interface ExerciseTerms extends Dated {
  strike?: Price;
  right?: "call" | "put";
  price?: Price;
  quantity?: bigint;
  instruction?: "exercise" | "abandon";
  instructionTime?: Date;
  settlementPrice?: Price;
}

/** The holdings are contracts by member's name. */
export interface AssignmentTerms extends Dated {
  exercises: Record<string, bigint>;
  shorts: Record<string, bigint>;
  seed?: bigint;
  settlementPrice?: Price;
}

export interface Component {
  symbol: string;
  indexShares: Price;
  openingPrice?: Price;
  previousClose?: Price;
  nextOpeningPrice?: Price;
  useNextOpening?: boolean;
}

export interface SettlementTerms extends Dated {
  components?: Component[];
  divisor?: Price;
  position?: bigint;
  previousSettlement?: Price;
}

export interface FileTerms extends Dated {
  whole?: boolean;
  products?: string[];
  fresh?: boolean;
  dateOrder?: "mdy" | "dmy" | "ymd";
  decimalMark?: "point" | "comma";
  zone?: string;
  headings?: Record<string, string>;
}

export interface WriteTerms {
  /** Repeating the call with the same one stores nothing more. */
  requestId?: string;
  /** Refuse, as CONFLICT, if the same fact has changed since this revision. */
  expectedRevision?: bigint;
  /** Told each warning, such as PRICE_JUMP. The price is stored all the same. */
  onNotice?: (notice: { code: string; message: string }) => void;
}

/** In plain JavaScript a day or a time in this place would be passed over, and the answer be today's. */
export function named<Terms extends object>(terms: Terms): Terms {
  if (typeof terms !== "object" || terms instanceof Date)
    throw new TypeError("Give the further arguments by name, in an object");
  return terms;
}

export function dateOf(terms: Dated) {
  return sendDay(named(terms).on);
}

export function range(which: Selection) {
  const { first, last } = named(which);
  return { firstDate: sendDay(first), lastDate: sendDay(last) };
}

export function order(terms: Order) {
  return {
    ...terms,
    price: sendDecimal(terms.price),
    time: sendTime(terms.at),
    venue: sendWord(VenueSchema, terms.venue),
    netPremium: sendDecimal(terms.netPremium),
    rejectOn: terms.rejectOn?.map((doubt) => sendWord(DoubtSchema, doubt) ?? 0),
  };
}

export function fixing(terms: FixingTerms) {
  const { trades, quotes } = terms;
  return {
    date: dateOf(terms),
    trades: trades?.map(({ time, price, size }) => ({
      time: sendTime(time),
      price: sendDecimal(price),
      size,
    })),
    quotes: quotes?.map(({ time, bid, ask }) => ({
      time: sendTime(time),
      bid: sendDecimal(bid),
      ask: sendDecimal(ask),
    })),
  };
}

export function exercise(terms: ExerciseTerms) {
  return {
    date: dateOf(terms),
    strike: sendDecimal(terms.strike),
    right: sendWord(RightSchema, terms.right),
    price: sendDecimal(terms.price),
    quantity: terms.quantity,
    instruction: sendWord(InstructionSchema, terms.instruction),
    instructionTime: sendTime(terms.instructionTime),
    settlementPrice: sendDecimal(terms.settlementPrice),
  };
}

export function assignment(terms: AssignmentTerms) {
  const holdings = (contracts: Record<string, bigint>) =>
    Object.entries(contracts).map(([member, quantity]) => ({ member, quantity }));
  return {
    date: dateOf(terms),
    exercises: holdings(terms.exercises),
    shorts: holdings(terms.shorts),
    seed: terms.seed,
    settlementPrice: sendDecimal(terms.settlementPrice),
  };
}

export function settlement(terms: SettlementTerms) {
  return {
    date: dateOf(terms),
    components: terms.components?.map((stock) => ({
      ...stock,
      indexShares: sendDecimal(stock.indexShares),
      openingPrice: sendDecimal(stock.openingPrice),
      previousClose: sendDecimal(stock.previousClose),
      nextOpeningPrice: sendDecimal(stock.nextOpeningPrice),
    })),
    divisor: sendDecimal(terms.divisor),
    position: terms.position,
    previousSettlement: sendDecimal(terms.previousSettlement),
  };
}

export function file(terms: FileTerms) {
  return {
    ...terms,
    date: dateOf(terms),
    dateOrder: sendWord(DateOrderSchema, terms.dateOrder),
    decimalMark: sendWord(DecimalMarkSchema, terms.decimalMark),
  };
}
