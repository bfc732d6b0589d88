import { randomUUID } from "node:crypto";
import type { Client } from "@connectrpc/connect";
import {
  AdjustmentSchema,
  CalendarService,
  CalendarViewSchema,
} from "./gen/almanac/v1/calendar_pb.js";
import { ContractService, SymbologySchema } from "./gen/almanac/v1/contract_pb.js";
import { ExpiryService } from "./gen/almanac/v1/expiry_pb.js";
import { GateService } from "./gen/almanac/v1/gate_pb.js";
import { FactTypeSchema, JournalService, PriceKindSchema } from "./gen/almanac/v1/journal_pb.js";
import { type GetPriceLimitsResponse, LimitService } from "./gen/almanac/v1/limit_pb.js";
import { FamilySchema } from "./gen/almanac/v1/product_pb.js";
import * as inputs from "./inputs.js";
import { type Dated, dateOf, named, type Price, range } from "./inputs.js";
import type * as model from "./model.js";
import { native } from "./native.js";
import { type Options, type OutageListeners, Transport } from "./transport.js";
import { type Day, present, readDay, sendDay, sendDecimal, sendTime, sendWord } from "./wire.js";

/** "scheduled" leaves unscheduled closures out of account. */
type View = "actual" | "scheduled";

/**
 * A client with every read of the API. Its methods fail with an `AlmanacError`. The other writes go
 * through a generated client: `client.transport.call(client.journal.importFile, request)`.
 */
export class Almanac {
  readonly transport: Transport;
  readonly calendar: Client<typeof CalendarService>;
  readonly contracts: Client<typeof ContractService>;
  readonly limits: Client<typeof LimitService>;
  readonly gate: Client<typeof GateService>;
  readonly expiry: Client<typeof ExpiryService>;
  readonly journal: Client<typeof JournalService>;

  /** The target is HOST:PORT, or several replicas with commas between. */
  constructor(target = "localhost:9000", options: Options = {}) {
    this.transport = new Transport(target, options);
    this.calendar = this.transport.client(CalendarService);
    this.contracts = this.transport.client(ContractService);
    this.limits = this.transport.client(LimitService);
    this.gate = this.transport.client(GateService);
    this.expiry = this.transport.client(ExpiryService);
    this.journal = this.transport.client(JournalService);
  }

  close(): void {
    this.transport.close();
  }

  async isBusinessDay(day: Day | Date): Promise<boolean> {
    return (await this.day(day)).businessDay;
  }

  async day(day: Day | Date): Promise<model.CalendarDay> {
    return native(await this.transport.read(this.calendar.getDay, { date: sendDay(day) }));
  }

  async *holidays(first: Day | Date, last: Day | Date): AsyncGenerator<model.Holiday> {
    const request = range({ first, last });
    for await (const page of this.transport.pages(this.calendar.listHolidays, request))
      yield* page.holidays.map(native);
  }

  /** Months count from 1. */
  async lastBusinessDay(year: number, month: number, view?: View): Promise<Day> {
    const response = await this.transport.read(this.calendar.getLastBusinessDay, {
      year,
      month,
      view: sendWord(CalendarViewSchema, view),
    });
    return readDay(response.date);
  }

  async adjust(day: Day | Date, adjustment = "following", view?: View): Promise<Day> {
    const response = await this.transport.read(this.calendar.adjustDate, {
      date: sendDay(day),
      adjustment: sendWord(AdjustmentSchema, adjustment),
      view: sendWord(CalendarViewSchema, view),
    });
    return readDay(response.date);
  }

  async addBusinessDays(day: Day | Date, days: number, view?: View): Promise<Day> {
    const response = await this.transport.read(this.calendar.addBusinessDays, {
      date: sendDay(day),
      days,
      view: sendWord(CalendarViewSchema, view),
    });
    return readDay(response.date);
  }

  /** Both ends count. */
  async countBusinessDays(first: Day | Date, last: Day | Date, view?: View): Promise<number> {
    const response = await this.transport.read(this.calendar.countBusinessDays, {
      ...range({ first, last }),
      view: sendWord(CalendarViewSchema, view),
    });
    return response.count;
  }

  async session(product: string, at?: Date): Promise<model.SessionState> {
    return native(
      await this.transport.read(this.calendar.getSession, { product, time: sendTime(at) }),
    );
  }

  async *sessions(
    product: string,
    first: Day | Date,
    last: Day | Date,
  ): AsyncGenerator<model.Session> {
    const request = { product, ...range({ first, last }) };
    for await (const page of this.transport.pages(this.calendar.listSessions, request))
      yield* page.sessions.map(native);
  }

  async *products(on?: Day | Date): AsyncGenerator<model.Product> {
    const request = { date: sendDay(on) };
    for await (const page of this.transport.pages(this.contracts.listProducts, request))
      yield* page.products.map(native);
  }

  async product(product: string, on?: Day | Date): Promise<model.Product> {
    const response = await this.transport.read(this.contracts.getProduct, {
      product,
      date: sendDay(on),
    });
    return native(response.product);
  }

  async *futures(product: string, which: inputs.Selection = {}): AsyncGenerator<model.Future> {
    const request = { product, ...range(which), listedOn: sendDay(which.listedOn) };
    for await (const page of this.transport.pages(this.contracts.listFutures, request))
      yield* page.futures.map(native);
  }

  /** A product's code means its lead month. */
  async getFuture(symbol: string, on?: Day | Date): Promise<model.Future> {
    const response = await this.transport.read(this.contracts.getFuture, {
      symbol,
      date: sendDay(on),
    });
    return native(response.future);
  }

  /** CME's roll dates, or your own: so many Business Days before each last trade. */
  async rolls(
    product: string,
    first: Day | Date,
    last: Day | Date,
    { businessDaysBefore }: { businessDaysBefore?: number } = {},
  ): Promise<model.Rolls> {
    return native(
      await this.transport.read(this.contracts.listRolls, {
        product,
        ...range({ first, last }),
        businessDaysBefore,
      }),
    );
  }

  async *series(
    product: string,
    which: inputs.Selection & { families?: string[] } = {},
  ): AsyncGenerator<model.Series> {
    const request = {
      product,
      ...range(which),
      listedOn: sendDay(which.listedOn),
      families: families(which),
    };
    for await (const page of this.transport.pages(this.contracts.listOptionSeries, request))
      yield* page.series.map(native);
  }

  /** The day settles a one-digit year, here and wherever a symbol is given. */
  async getSeries(symbol: string, on?: Day | Date): Promise<model.Series> {
    const response = await this.transport.read(this.contracts.getOptionSeries, {
      symbol,
      date: sendDay(on),
    });
    return native(response.series);
  }

  async underlying(symbol: string, on?: Day | Date): Promise<model.Future> {
    const response = await this.transport.read(this.contracts.getUnderlying, {
      symbol,
      date: sendDay(on),
    });
    return native(response.future);
  }

  /** Reads symbols in any spelling, and writes each in the one given. */
  async resolve(
    symbols: string[] | string,
    how: Dated & { symbology?: string } = {},
  ): Promise<model.Resolution[]> {
    const response = await this.transport.read(this.contracts.batchResolveSymbols, {
      symbols: [symbols].flat(),
      date: dateOf(how),
      symbology: sendWord(SymbologySchema, how.symbology),
    });
    return response.resolutions.map(native);
  }

  async strikes(
    symbol: string,
    how: Dated & { underlyingPrice?: Price } = {},
  ): Promise<model.Strikes> {
    const request = {
      symbol,
      date: dateOf(how),
      underlyingPrice: sendDecimal(how.underlyingPrice),
    };
    return native(
      await joined(
        this.transport.pages(this.contracts.listStrikes, request),
        (page) => page.strikes,
      ),
    );
  }

  /** The security master: every listed future, call and put. */
  async instruments(
    product: string,
    how: Dated & { symbology?: string; futuresOnly?: boolean; spreads?: boolean } = {},
  ): Promise<model.Instruments> {
    const request = {
      product,
      date: dateOf(how),
      symbology: sendWord(SymbologySchema, how.symbology),
      futuresOnly: how.futuresOnly,
      spreads: how.spreads,
    };
    return native(
      await joined(
        this.transport.pages(this.contracts.listInstruments, request),
        (page) => page.instruments,
      ),
    );
  }

  async priceLimits(
    symbol: string,
    tradeDate?: Day | Date,
    terms: inputs.LimitTerms = {},
  ): Promise<model.PriceLimits> {
    const response = await this.transport.read(this.limits.getPriceLimits, {
      provisionalLimits: named(terms).provisionalLimits,
      symbol,
      date: sendDay(tradeDate),
    });
    return byLevel(response);
  }

  /** Of every listed future. */
  async allPriceLimits(
    product: string,
    tradeDate?: Day | Date,
    terms: inputs.LimitTerms = {},
  ): Promise<model.PriceLimits[]> {
    const response = await this.transport.read(this.limits.listPriceLimits, {
      provisionalLimits: named(terms).provisionalLimits,
      product,
      date: sendDay(tradeDate),
    });
    return response.limits.map(byLevel);
  }

  /** By default, what the next limits lack, of each product that has any price recorded. */
  async missingPrices(
    products: string[] | string = [],
    tradeDate?: Day | Date,
    also: { definitions?: boolean; months?: number } = {},
  ): Promise<model.PriceGaps> {
    return native(
      await this.transport.read(this.limits.listMissingPrices, {
        products: [products].flat(),
        definitions: named(also).definitions,
        months: also.months,
        date: sendDay(tradeDate),
      }),
    );
  }

  async status(symbol: string, at?: Date): Promise<model.Status> {
    const response = await this.transport.read(this.limits.getTradingStatus, {
      symbol,
      time: sendTime(at),
    });
    return native(response.status);
  }

  async checkOrder(
    symbol: string,
    price: Price | undefined,
    terms: inputs.OrderTerms = {},
  ): Promise<model.OrderCheck> {
    const response = await this.transport.read(this.limits.checkOrder, {
      order: inputs.order({ ...named(terms), symbol, price }),
    });
    return native(response.check);
  }

  /** Up to a thousand, against one revision. */
  async checkOrders(orders: inputs.Order[]): Promise<model.OrderResult[]> {
    const response = await this.transport.read(this.limits.batchCheckOrders, {
      orders: orders.map(inputs.order),
    });
    return response.results.map(native);
  }

  /** `persons` has the accounts that count together, by their owner's name. */
  async checkPositions(
    positions: inputs.Position[],
    how: Dated & { persons?: Record<string, string[]> } = {},
  ): Promise<model.PositionCheck[]> {
    const response = await this.transport.read(this.limits.checkPositions, {
      positions: positions.map((one) => ({ ...one, delta: sendDecimal(one.delta) })),
      date: dateOf(how),
      persons: Object.entries(how.persons ?? {}).map(([name, accounts]) => ({ name, accounts })),
    });
    return response.checks.map(native);
  }

  async referenceInterval(symbol: string, on?: Day | Date): Promise<model.ReferenceInterval> {
    return native(
      await this.transport.read(this.expiry.getReferenceInterval, { symbol, date: sendDay(on) }),
    );
  }

  async fixing(symbol: string, terms: inputs.FixingTerms = {}): Promise<model.Fixing> {
    return native(
      await this.transport.read(this.expiry.computeFixing, { symbol, ...inputs.fixing(terms) }),
    );
  }

  async exercise(symbol: string, terms: inputs.ExerciseTerms = {}): Promise<model.Exercise> {
    return native(
      await this.transport.read(this.expiry.evaluateExercise, {
        symbol,
        ...inputs.exercise(terms),
      }),
    );
  }

  async assign(symbol: string, terms: inputs.AssignmentTerms): Promise<model.Assignments> {
    return native(
      await this.transport.read(this.expiry.assignExercises, {
        symbol,
        ...inputs.assignment(terms),
      }),
    );
  }

  async finalSettlement(
    symbol: string,
    terms: inputs.SettlementTerms = {},
  ): Promise<model.FinalSettlement> {
    return native(
      await this.transport.read(this.expiry.computeFinalSettlement, {
        symbol,
        ...inputs.settlement(terms),
      }),
    );
  }

  /** Compares a file of the exchange's, of at most 16 MiB, with Almanac's answers. */
  async reconcile(
    content: Uint8Array,
    terms: inputs.FileTerms = {},
  ): Promise<model.Reconciliation> {
    return native(
      await this.transport.read(this.journal.reconcile, { content, ...inputs.file(terms) }),
    );
  }

  async *facts(
    which: { first?: Day | Date; last?: Day | Date; type?: string; history?: boolean } = {},
  ): AsyncGenerator<model.JournalEntry> {
    const request = {
      ...range(which),
      type: sendWord(FactTypeSchema, which.type),
      history: which.history,
    };
    for await (const page of this.transport.pages(this.journal.listFacts, request))
      yield* page.entries.map(native);
  }

  /** Needs the admin token. Gives the revision that holds the price. */
  async recordPrice(
    day: Day | Date,
    symbol: string,
    kind: string,
    value: Price,
    how: inputs.WriteTerms = {},
  ): Promise<bigint> {
    const price = {
      date: sendDay(day),
      symbol,
      kind: sendWord(PriceKindSchema, kind),
      value: sendDecimal(value),
    };
    const response = await this.transport.call(this.journal.recordFacts, {
      facts: [{ fact: { case: "price", value: price } }],
      options: {
        requestId: how.requestId ?? randomUUID(),
        expectedRevision: how.expectedRevision,
        reading: this.transport.readOptions.reading,
      },
    });
    const { notices, revision } = present(response.result);
    notices.forEach(({ code, message }) => how.onNotice?.({ code, message }));
    return revision;
  }

  /** The series listed now, then every change. Every watch resumes by itself, missing nothing. */
  async *watchSeries(
    product: string,
    how: OutageListeners & { families?: string[] } = {},
  ): AsyncGenerator<model.SeriesUpdate> {
    const request = { product, families: families(how) };
    for await (const message of this.transport.watch(
      this.contracts.watchOptionSeries,
      request,
      how,
    )) {
      if (message.initial || message.changes.length > 0)
        yield { ...native(message), revision: present(message.basis).revision };
    }
  }

  /** The status now, then every change. */
  async *watchStatus(symbol: string, how: OutageListeners = {}): AsyncGenerator<model.Status> {
    for await (const message of this.transport.watch(
      this.limits.watchTradingStatus,
      { symbol },
      how,
    )) {
      if (message.status) yield native(message.status);
    }
  }

  /** The data for an order gate, as docs/gate.md describes it. A heartbeat has no days. */
  async *watchTradableState(
    product: string,
    how: OutageListeners = {},
  ): AsyncGenerator<model.TradableUpdate> {
    for await (const message of this.transport.watch(
      this.gate.watchTradableState,
      { product },
      how,
    ))
      yield native(message);
  }
}

function families(which: { families?: string[] }) {
  return which.families?.map((family) => sendWord(FamilySchema, family));
}

function byLevel(response: GetPriceLimitsResponse): model.PriceLimits {
  const limits = native(response);
  const levels = Object.fromEntries(limits.levels.map((limit) => [limit.level, limit]));
  return { ...limits, levels: levels as model.PriceLimits["levels"] };
}

/** The first page, with the later ones' items. */
async function joined<Page, Item>(
  pages: AsyncIterable<Page>,
  items: (page: Page) => Item[],
): Promise<Page> {
  let whole: Page | undefined;
  for await (const page of pages) {
    if (whole) items(whole).push(...items(page));
    whole ??= page;
  }
  return present(whole);
}
