// Restarts, frozen servers and dead links. They are slow, so `make test-faults` runs them.
import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { Almanac } from "almanac-client";
import { relay, temporaryDirectory, withServer } from "./servers.js";

const MONDAY = "2026-12-21";

function connect(t, target) {
  const client = new Almanac(target);
  t.after(() => client.close());
  return client;
}

for (const signal of ["SIGTERM", "SIGKILL"]) {
  test(`no read fails while the only server restarts after ${signal}`, async (t) => {
    const settings = { ALMANAC_DATA_DIR: temporaryDirectory(t) };
    const answers = new Set();
    let reading, done;
    await withServer(settings, async (port, _, server) => {
      settings.ALMANAC_GRPC_PORT = port;
      const client = connect(t, `localhost:${port}`);
      const read = async () => {
        while (!done) answers.add(await client.isBusinessDay(MONDAY));
      };
      await client.isBusinessDay(MONDAY);
      reading = Promise.all([read(), read(), read()]);
      await sleep(200);
      server.kill(signal);
      await once(server, "exit");
    });
    await withServer(settings, async () => {
      done = true;
      await reading;
    });
    assert.deepEqual([...answers], [true]);
  });
}

test("a paused replica is passed over within one deadline", async (t) => {
  await withServer({ ALMANAC_DATA_DIR: temporaryDirectory(t) }, (one, _, server) =>
    withServer({ ALMANAC_DATA_DIR: temporaryDirectory(t) }, async (other) => {
      const client = connect(t, `localhost:${one},localhost:${other}`);
      assert.equal(await client.isBusinessDay(MONDAY), true);
      server.kill("SIGSTOP");
      assert.equal(await client.isBusinessDay(MONDAY), true);
    }),
  );
});

test("a watch is back within 30 seconds of its link going silent", async (t) => {
  await withServer({ ALMANAC_DATA_DIR: temporaryDirectory(t) }, async (port, almanac) => {
    const link = await relay(t, port);
    const updates = connect(t, link.target).watchSeries("NQ");
    const { changes } = (await updates.next()).value;
    const { series } = changes.filter((change) => change.series.family === "end_of_month")[2];
    link.silence();
    almanac("closure", "add", series.expiryDate, "--reason", "Drill");
    const nextExpiry = async () => {
      for await (const { changes } of updates) {
        const move = changes.find((change) => change.series.id === series.id);
        if (move) return move.series.expiryDate;
      }
    };
    const timeUp = sleep(30_000, series.expiryDate, { ref: false });
    assert.ok((await Promise.race([nextExpiry(), timeUp])) < series.expiryDate);
  });
});
