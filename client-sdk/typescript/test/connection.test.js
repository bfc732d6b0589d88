// Tokens, TLS and resumption, against servers that the tests start and stop.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { AccessDenied, Almanac, AlmanacError } from "almanac-client";
import { temporaryDirectory, withServer } from "./servers.js";

test("a watch resumes across a restart and misses nothing", { timeout: 120_000 }, async (t) => {
  const settings = { ALMANAC_DATA_DIR: temporaryDirectory(t) };
  const told = [];
  let client, updates, series;
  t.after(() => client.close());
  await withServer(settings, async (port) => {
    settings.ALMANAC_GRPC_PORT = port;
    client = new Almanac(`localhost:${port}`);
    updates = client.watchSeries("NQ", {
      onOutage: (error) => told.push(error instanceof AlmanacError),
      onResume: () => told.push("back"),
    });
    const { changes } = (await updates.next()).value;
    series = changes
      .map((change) => change.series)
      .filter((each) => each.family === "end_of_month")[2];
    for await (const status of client.watchStatus("NQ")) {
      assert.match(status.symbol, /^NQ/);
      break;
    }
  });
  await withServer(settings, async (_, almanac) => {
    almanac("closure", "add", series.expiryDate, "--reason", "Drill");
    almanac("closure", "remove", series.expiryDate);
    const moves = [];
    for await (const { changes } of updates) {
      moves.push(
        ...changes.filter((change) => change.type === "changed" && change.series.id === series.id),
      );
      if (moves.length === 2) break;
    }
    assert.ok(moves[0].series.expiryDate < series.expiryDate);
    assert.deepEqual(moves[1].series, series);
    assert.deepEqual(told, [true, "back"]);
  });
});

test("TLS and tokens", { timeout: 120_000 }, async (t) => {
  const directory = temporaryDirectory(t);
  const [cert, key] = [join(directory, "cert.pem"), join(directory, "key.pem")];
  const request =
    "req -x509 -nodes -newkey rsa:2048 -subj /CN=localhost -addext subjectAltName=DNS:localhost";
  execFileSync("openssl", [...request.split(" "), "-out", cert, "-keyout", key], {
    stdio: "ignore",
  });
  const tls = { ca: readFileSync(cert, "utf8") };
  await withServer(
    {
      ALMANAC_DATA_DIR: directory,
      ALMANAC_TLS_CERT: cert,
      ALMANAC_TLS_KEY: key,
      ALMANAC_READ_TOKEN: "reader",
    },
    async (port) => {
      const connect = (options) => new Almanac(`localhost:${port}`, options);
      assert.equal(await connect({ tls, token: "reader" }).isBusinessDay("2026-12-21"), true);
      assert.equal(
        await connect({ tls, token: "admin" }).recordPrice(
          "2026-12-21",
          "NDX",
          "index_close",
          "25000.10",
        ),
        1n,
      );
      await assert.rejects(connect({ tls }).isBusinessDay("2026-12-21"), AccessDenied);
      await assert.rejects(
        connect({ tls: {}, token: "reader", timeoutMs: 1000 }).isBusinessDay("2026-12-21"),
        AlmanacError,
      );
    },
  );
});

test("a write can be repeated, and can expect a revision", async (t) => {
  await withServer({ ALMANAC_DATA_DIR: temporaryDirectory(t) }, async (port) => {
    const client = new Almanac(`localhost:${port}`, { token: "admin" });
    const record = (value, how) =>
      client.recordPrice("2026-12-18", "NDX", "index_close", value, how);
    assert.equal(await record("25000", { requestId: "load" }), 1n);
    assert.equal(await record("25001", { expectedRevision: 1n }), 2n);
    assert.equal(await record("25000", { requestId: "load" }), 1n);
    await assert.rejects(record("25002", { expectedRevision: 1n }), { reason: "CONFLICT" });
    const told = [];
    await client.recordPrice("2026-12-21", "NDX", "index_close", "2500", {
      onNotice: ({ code }) => told.push(code),
    });
    assert.ok(told.includes("PRICE_JUMP"));
    client.close();
  });
});
