// The shared table, against the server that ALMANAC_TARGET names.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { env } from "node:process";
import { after, test } from "node:test";
import {
  AccessDenied,
  Almanac,
  AlmanacError,
  Decimal,
  MissingPrice,
  NotFound,
} from "almanac-client";

const client = new Almanac(env.ALMANAC_TARGET);
after(() => client.close());

async function all(items) {
  const collected = [];
  for await (const item of items) collected.push(item);
  return collected;
}

const questions = {
  business_day: (day) => client.isBusinessDay(day),
  add: (day, days) => client.addBusinessDays(new Date(day), Number(days)),
  count_series: async (code, first, last) =>
    (await all(client.series(code, { first, last }))).length,
  last_trade: async (symbol) =>
    (await client.getSeries(symbol)).lastTradeTime.toISOString().replace(".000", ""),
  underlying: async (symbol) => (await client.underlying(symbol)).symbol,
  first_floor: async (symbol, day) => (await client.priceLimits(symbol, day)).levels.level_1.price,
  state: async (symbol, at) => (await client.status(symbol, new Date(at))).state,
  accepted: async (symbol, price, at) =>
    (await client.checkOrder(symbol, new Decimal(price), { at: new Date(at) })).accepted,
};

for (const line of readFileSync("../cases.txt", "utf8").match(/^[^#\n].*/gm)) {
  test(line, async () => {
    const [question, args, expected] = line.split("|");
    const answer = await questions[question](...args.split(" ")).catch((error) =>
      error instanceof AlmanacError ? error.reason : error,
    );
    assert.equal(String(answer), expected);
  });
}

test("calendar and futures", async () => {
  assert.deepEqual(
    (await all(client.holidays("2026-12-01", "2026-12-31"))).map((day) => day.kind),
    ["early_close", "holiday"],
  );
  assert.equal(await client.lastBusinessDay(2027, 5), "2027-05-28");
  assert.equal(await client.adjust("2027-05-31", "modified_following"), "2027-05-28");
  assert.equal(await client.countBusinessDays("2026-01-01", "2026-12-31"), 251);
  assert.deepEqual(
    (await all(client.futures("BIO", { listedOn: "2017-01-06" }))).map((future) => future.symbol),
    ["BIOH7", "BIOM7"],
  );
});

test("errors are typed", async () => {
  const missing = await client.priceLimits("NQM5", "2025-04-08").catch((error) => error);
  assert.ok(missing instanceof MissingPrice);
  assert.deepEqual(
    { ...missing.details },
    { date: "2025-04-07", symbol: "NDX", kind: "index_close" },
  );
  await assert.rejects(client.recordPrice("2025-04-07", "NDX", "index_close", "1"), AccessDenied);
});

test("whole answers, items that fail, and expiry day", async () => {
  assert.equal((await client.getSeries("Q3AZ8", "2018-12-03")).underlyingId, "NQZ2018");
  assert.equal((await client.session("NQ", new Date("2026-12-24T23:00Z"))).tradeDate, "2026-12-28");
  assert.equal(String((await client.product("NQ")).tick.dollars), "5");
  const [future, absent] = await client.resolve(["NQH27", "QN4G26"], { symbology: "tastytrade" });
  assert.equal(future.written, "/NQH7");
  assert.ok(absent.error instanceof NotFound);
  assert.equal(absent.error.reason, "NOT_LISTED");
  const { strikes } = await client.strikes("Q3AZ26", {
    on: "2026-12-21",
    underlyingPrice: "250000",
  });
  assert.ok(
    strikes.length > 1000 && strikes.every((strike, i) => i === 0 || strike.gt(strikes[i - 1])),
  );
  const trades = [
    { time: new Date("2026-12-21T20:59:40Z"), price: "25000", size: 3n },
    { time: new Date("2026-12-21T20:59:50Z"), price: "25001", size: 1n },
  ];
  assert.equal(String((await client.fixing("Q3AZ26", { trades })).price), "25000.25");
});

test("a listener's fault ends a watch, and loses no message in silence", async (t) => {
  const strict = new Almanac(env.ALMANAC_TARGET, { onBasis: () => assert.fail("stale") });
  t.after(() => strict.close());
  await assert.rejects(strict.watchSeries("NQ").next(), /stale/);
});

test("an argument in the wrong place is refused, not passed over", async () => {
  await assert.rejects(all(client.series("NQ", "2025-01-01", "2025-01-31")), /by name/);
  await assert.rejects(client.checkOrder("NQH27", "25000", new Date()), /by name/);
  await assert.rejects(client.strikes("Q3AZ26", "2026-12-21"), /by name/);
  assert.equal((await client.resolve("NQH27")).length, 1);
});
