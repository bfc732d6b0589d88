// The HTTP port, as a Connect client of another's making finds it.
import assert from "node:assert/strict";
import process from "node:process";
import test from "node:test";
import { Code, createClient } from "@connectrpc/connect";
import { createConnectTransport } from "@connectrpc/connect-node";
import { ContractService } from "almanac-client/v1/contract";

for (const httpVersion of ["1.1", "2"]) {
  for (const useHttpGet of [false, true]) {
    for (const useBinaryFormat of [false, true]) {
      const options = { httpVersion, useHttpGet, useBinaryFormat };
      test(`Connect with ${JSON.stringify(options)}`, async () => {
        const baseUrl = process.env.ALMANAC_PAGE;
        const contracts = createClient(
          ContractService,
          createConnectTransport({ baseUrl, idleConnectionTimeoutMs: 100, ...options }),
        );

        assert.equal((await contracts.getUnderlying({ symbol: "Q3DM26" })).future.symbol, "NQU6");
        await assert.rejects(contracts.getUnderlying({ symbol: "QN4G26" }), {
          code: Code.NotFound,
        });
      });
    }
  }
}
