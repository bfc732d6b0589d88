// Fails when the API gains a read or a field that the facade lacks. The questions here must between
// them set every field of every request, and a change to any field of a response must change the answer.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http2";
import { test } from "node:test";
import { inspect } from "node:util";
import { fromJson, ScalarType, toJson } from "@bufbuild/protobuf";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { Almanac } from "almanac-client";

const exempt = new Set(readFileSync("../not-in-facades.txt", "utf8").split("\n"));
const files = await Promise.all(
  readdirSync("../../proto/almanac/v1").map(
    (name) => import(`almanac-client/v1/${name.replace(".proto", "")}`),
  ),
);
const reads = files
  .flatMap(Object.values)
  .flatMap((one) => (one.kind === "service" ? one.methods : []))
  .filter((method) => !exempt.has(method.name));

const [on, at] = ["2026-12-21", new Date("2026-12-21T15:00Z")];
const order = {
  at,
  venue: "globex",
  netPremium: "1",
  calendarSpread: true,
  quantity: 1n,
  legs: [{ ratio: 1, symbol: "S" }],
  strict: true,
  rejectOn: ["price_suspect"],
  provisionalLimits: true,
  market: true,
  preOpen: true,
};
const selection = { first: on, last: on, listedOn: on };
const stock = {
  symbol: "T",
  indexShares: "1",
  openingPrice: "1",
  previousClose: "1",
  nextOpeningPrice: "1",
  useNextOpening: true,
};
const questions = [
  (client) => client.day(on),
  (client) => client.holidays(on, on),
  (client) => client.lastBusinessDay(2026, 12, "scheduled"),
  (client) => client.adjust(on, "following", "scheduled"),
  (client) => client.addBusinessDays(on, 1, "scheduled"),
  (client) => client.countBusinessDays(on, on, "scheduled"),
  (client) => client.session("P", at),
  (client) => client.sessions("P", on, on),
  (client) => client.products(on),
  (client) => client.product("P", on),
  (client) => client.futures("P", selection),
  (client) => client.getFuture("S", on),
  (client) => client.rolls("P", on, on, { businessDaysBefore: 1 }),
  (client) => client.series("P", { ...selection, families: ["monday"] }),
  (client) => client.getSeries("S", on),
  (client) => client.underlying("S", on),
  (client) => client.resolve(["S"], { on, symbology: "cqg" }),
  (client) => client.strikes("S", { on, underlyingPrice: "1" }),
  (client) => client.instruments("P", { on, symbology: "cqg", futuresOnly: true, spreads: true }),
  (client) => client.priceLimits("S", on, { provisionalLimits: true }),
  (client) => client.allPriceLimits("P", on, { provisionalLimits: true }),
  (client) => client.missingPrices(["P"], on, { definitions: true, months: 1 }),
  (client) => client.status("S", at),
  (client) => client.checkOrder("S", "1", order),
  (client) => client.checkOrders([{ symbol: "S", price: "1", ...order }]),
  (client) =>
    client.checkPositions(
      [
        {
          account: "A",
          symbol: "S",
          quantity: 1n,
          exemptQuantity: 1n,
          listedFor: "N",
          delta: "0.5",
          option: true,
        },
      ],
      { on, persons: { N: ["A"] } },
    ),
  (client) => client.referenceInterval("S", on),
  (client) =>
    client.fixing("S", {
      on,
      trades: [{ time: at, price: "1", size: 1n }],
      quotes: [{ time: at, bid: "1", ask: "1" }],
    }),
  (client) =>
    client.exercise("S", {
      on,
      strike: "1",
      right: "put",
      price: "1",
      quantity: 1n,
      instruction: "abandon",
      instructionTime: at,
      settlementPrice: "1",
    }),
  (client) =>
    client.assign("S", {
      on,
      exercises: { M: 1n },
      shorts: { M: 1n },
      seed: 1n,
      settlementPrice: "1",
    }),
  (client) =>
    client.finalSettlement("S", {
      on,
      components: [stock],
      divisor: "1",
      position: 1n,
      previousSettlement: "1",
    }),
  (client) =>
    client.reconcile(new Uint8Array(1), {
      on,
      whole: true,
      products: ["P"],
      fresh: true,
      dateOrder: "dmy",
      decimalMark: "comma",
      zone: "UTC",
      headings: { a: "b" },
    }),
  (client) => client.facts({ first: on, last: on, type: "price", history: true }),
  (client) => client.watchSeries("P", { families: ["monday"] }),
  (client) => client.watchStatus("S"),
  (client) => client.watchTradableState("P"),
];

const fields = (type) =>
  type.fields.filter(({ name }) => !exempt.has(name) && !exempt.has(`${type.name}.${name}`));
const isOurs = (field) => field.message?.typeName.startsWith("almanac.");
const leaves = (type) =>
  fields(type).flatMap((field) =>
    (isOurs(field) ? leaves(field.message) : [[]]).map((rest) => [field, ...rest]),
  );
const isSet = (json, path) =>
  path.reduce((value, field) => [value].flat()[0]?.[field.jsonName], json) !== undefined;

/** As JSON. Every field has its first value, but for the end of the path, which also wins its oneof. */
function filled(type, [varied, ...rest], variant) {
  const chosen = fields(type).filter(
    (field) =>
      !field.oneof || field === (varied?.oneof === field.oneof ? varied : field.oneof.fields[0]),
  );
  return Object.fromEntries(
    chosen.map((field) => {
      const one = field === varied ? value(field, rest, variant) : value(field, [], 1);
      return [field.name, field.fieldKind === "list" ? [one] : one];
    }),
  );
}

function value(field, rest, n) {
  if (isOurs(field)) return filled(field.message, rest, n);
  if (field.message) {
    return {
      Date: { year: 2026, month: 1, day: n },
      Decimal: { value: `${n}` },
      TimeOfDay: { hours: n },
      Timestamp: `2026-01-0${n}T00:00:00Z`,
      Status: { code: 3, message: `${n}` },
    }[field.message.name];
  }
  return { [ScalarType.STRING]: `${n}`, [ScalarType.BOOL]: n === 1 }[field.scalar] ?? n;
}

test("every read and every field is in the facade", async (t) => {
  let last, varied;
  const routes = (router) =>
    reads.forEach((method) => {
      const answer = (request) => {
        last = { method, request: toJson(method.input, request) };
        return fromJson(method.output, { ...filled(method.output, ...varied), basis: {} });
      };
      router.rpc(
        method,
        method.methodKind === "unary"
          ? answer
          : async function* (request) {
              yield answer(request);
            },
      );
    });
  const server = createServer(connectNodeAdapter({ routes })).listen(0, "127.0.0.1");
  await once(server, "listening");
  const client = new Almanac(`127.0.0.1:${server.address().port}`);
  t.after(() => {
    client.close();
    server.close();
  });
  const ask = async (question, ...variation) => {
    varied = variation;
    let answer = await question(client);
    if (answer[Symbol.asyncIterator]) {
      const items = answer;
      answer = (await items.next()).value;
      await items.return();
    }
    return inspect(answer, { depth: null });
  };

  const lacking = new Set(reads);
  for (const question of questions) {
    await ask(question, [], 1);
    const { method, request } = last;
    lacking.delete(method);
    leaves(method.input)
      .filter((path) => !isSet(request, path))
      .forEach((path) => lacking.add(path.at(-1)));
    for (const path of leaves(method.output)) {
      if ((await ask(question, path, 1)) === (await ask(question, path, 2)))
        lacking.add(path.at(-1));
    }
  }
  assert.deepEqual([...lacking].map(String), []);
});
