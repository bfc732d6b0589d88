import { randomUUID } from "node:crypto";
import type { Client } from "@connectrpc/connect";
import type { Decimal } from "decimal.js";
import { AdjustmentSchema, CalendarService } from "./gen/almanac/v1/calendar_pb.js";
import { ChangeTypeSchema, ContractService } from "./gen/almanac/v1/contract_pb.js";
import { ExpiryService } from "./gen/almanac/v1/expiry_pb.js";
import { JournalService, PriceKindSchema } from "./gen/almanac/v1/journal_pb.js";
import { LimitService, VenueSchema } from "./gen/almanac/v1/limit_pb.js";
import { FamilySchema } from "./gen/almanac/v1/product_pb.js";
import * as model from "./model.js";
import { type Options, Transport } from "./transport.js";
import {
  type Day,
  present,
  readDay,
  readWord,
  sendDay,
  sendDecimal,
  sendTime,
  sendWord,
} from "./wire.js";

/** Those that end in a range, those listed on a day, or by default those listed now. */
interface Selection {
  first?: Day | Date;
  last?: Day | Date;
  listedOn?: Day | Date;
}

interface WriteTerms {
  /** Repeating the call with the same one stores nothing more. */
  requestId?: string;
  /** Refuse, as CONFLICT, if the same fact has changed since this revision. */
  expectedRevision?: bigint;
}

interface OrderTerms {
  at?: Date;
  venue?: "globex" | "clearport";
  netPremium?: Decimal | string;
  calendarSpread?: boolean;
  quantity?: bigint;
}

/**
 * A client. Its methods fail with an `AlmanacError`. Any other call goes through `transport` and a
 * generated client: `client.transport.read(client.expiry.computeFixing, request)`.
 */
export class Almanac {
  readonly transport: Transport;
  readonly calendar: Client<typeof CalendarService>;
  readonly contracts: Client<typeof ContractService>;
  readonly limits: Client<typeof LimitService>;
  readonly expiry: Client<typeof ExpiryService>;
  readonly journal: Client<typeof JournalService>;

  /** The target is HOST:PORT, or several replicas with commas between. */
  constructor(target = "localhost:9000", options: Options = {}) {
    this.transport = new Transport(target, options);
    this.calendar = this.transport.client(CalendarService);
    this.contracts = this.transport.client(ContractService);
    this.limits = this.transport.client(LimitService);
    this.expiry = this.transport.client(ExpiryService);
    this.journal = this.transport.client(JournalService);
  }

  close(): void {
    this.transport.close();
  }

  async isBusinessDay(day: Day | Date): Promise<boolean> {
    return (await this.transport.read(this.calendar.getDay, { date: sendDay(day) })).businessDay;
  }

  async *holidays(first: Day | Date, last: Day | Date): AsyncGenerator<model.Holiday> {
    for await (const page of this.transport.pages(
      this.calendar.listHolidays,
      range({ first, last }),
    )) {
      yield* page.holidays.map(model.toHoliday);
    }
  }

  /** Months count from 1. */
  async lastBusinessDay(year: number, month: number): Promise<Day> {
    return readDay(
      (await this.transport.read(this.calendar.getLastBusinessDay, { year, month })).date,
    );
  }

  async adjust(day: Day | Date, adjustment = "following"): Promise<Day> {
    const request = { date: sendDay(day), adjustment: sendWord(AdjustmentSchema, adjustment) };
    return readDay((await this.transport.read(this.calendar.adjustDate, request)).date);
  }

  async addBusinessDays(day: Day | Date, days: number): Promise<Day> {
    const request = { date: sendDay(day), days };
    return readDay((await this.transport.read(this.calendar.addBusinessDays, request)).date);
  }

  /** Both ends count. */
  async countBusinessDays(first: Day | Date, last: Day | Date): Promise<number> {
    const request = range({ first, last });
    return (await this.transport.read(this.calendar.countBusinessDays, request)).count;
  }

  async *futures(product: string, which: Selection = {}): AsyncGenerator<model.Future> {
    const request = { product, ...range(which), listedOn: sendDay(which.listedOn) };
    for await (const page of this.transport.pages(this.contracts.listFutures, request)) {
      yield* page.futures.map(model.toFuture);
    }
  }

  async *series(
    product: string,
    which: Selection & { families?: string[] } = {},
  ): AsyncGenerator<model.Series> {
    const families = which.families?.map((family) => sendWord(FamilySchema, family));
    const request = { product, ...range(which), listedOn: sendDay(which.listedOn), families };
    for await (const page of this.transport.pages(this.contracts.listOptionSeries, request)) {
      yield* page.series.map(model.toSeries);
    }
  }

  /** The day settles a one-digit year. */
  async getSeries(symbol: string, on?: Day | Date): Promise<model.Series> {
    const response = await this.transport.read(this.contracts.getOptionSeries, {
      symbol,
      date: sendDay(on),
    });
    return model.toSeries(present(response.series));
  }

  async underlying(symbol: string, on?: Day | Date): Promise<model.Future> {
    const response = await this.transport.read(this.contracts.getUnderlying, {
      symbol,
      date: sendDay(on),
    });
    return model.toFuture(present(response.future));
  }

  async priceLimits(symbol: string, tradeDate?: Day | Date): Promise<model.PriceLimits> {
    const request = { symbol, date: sendDay(tradeDate) };
    return model.toPriceLimits(await this.transport.read(this.limits.getPriceLimits, request));
  }

  async status(symbol: string, at?: Date): Promise<model.Status> {
    const response = await this.transport.read(this.limits.getTradingStatus, {
      symbol,
      time: sendTime(at),
    });
    return model.toStatus(present(response.status));
  }

  async checkOrder(
    symbol: string,
    price: Decimal | string,
    terms: OrderTerms = {},
  ): Promise<model.OrderCheck> {
    const order = {
      symbol,
      price: sendDecimal(price),
      time: sendTime(terms.at),
      venue: sendWord(VenueSchema, terms.venue),
      netPremium: sendDecimal(terms.netPremium),
      calendarSpread: terms.calendarSpread,
      quantity: terms.quantity,
    };
    const response = await this.transport.read(this.limits.checkOrder, { order });
    return model.toOrderCheck(present(response.check));
  }

  /** Needs the admin token. Gives the revision that holds the price. */
  async recordPrice(
    day: Day | Date,
    symbol: string,
    kind: string,
    value: Decimal | string,
    how: WriteTerms = {},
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
    return present(response.result).revision;
  }

  /** The series listed now, then every change. It resumes by itself, missing nothing. */
  async *watchSeries(product: string): AsyncGenerator<model.SeriesUpdate> {
    for await (const message of this.transport.watch(this.contracts.watchOptionSeries, {
      product,
    })) {
      const changes = message.changes.map((change) => ({
        type: readWord(ChangeTypeSchema, change.type),
        series: model.toSeries(present(change.series)),
      }));
      if (message.initial || changes.length > 0) {
        yield { initial: message.initial, revision: present(message.basis).revision, changes };
      }
    }
  }

  /** The status now, then every change. It resumes by itself, missing nothing. */
  async *watchStatus(symbol: string): AsyncGenerator<model.Status> {
    for await (const message of this.transport.watch(this.limits.watchTradingStatus, { symbol })) {
      if (message.status) yield model.toStatus(message.status);
    }
  }
}

function range({ first, last }: Selection) {
  return { firstDate: sendDay(first), lastDate: sendDay(last) };
}
