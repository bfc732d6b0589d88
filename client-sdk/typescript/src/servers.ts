import type { Transport } from "@connectrpc/connect";
import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";
import { present } from "./wire.js";

/** The connections to a client's servers. A call goes to the one that is in use. */
export class Servers implements Transport {
  readonly #all: { sessions: Http2SessionManager; transport: Transport }[];
  #current = 0;

  constructor(targets: string, tls: { ca?: string; cert?: string; key?: string } | undefined) {
    this.#all = targets.split(",").map((target) => {
      const baseUrl = `${tls ? "https" : "http"}://${target.trim()}`;
      // Pings find a server that went silent. It allows one in 10 s.
      const sessions = new Http2SessionManager(
        baseUrl,
        { pingIntervalMs: 12_000, pingTimeoutMs: 5_000 },
        tls,
      );
      return { sessions, transport: createGrpcTransport({ baseUrl, sessionManager: sessions }) };
    });
  }

  get count(): number {
    return this.#all.length;
  }

  get current(): number {
    return this.#current;
  }

  unary: Transport["unary"] = (...call) => this.#inUse().unary(...call);

  stream: Transport["stream"] = (...call) => this.#inUse().stream(...call);

  /** Turns to the next server, and gives the pause before it: longer after each round. */
  moveOn(failed: number, failures: number): number {
    this.#current = (failed + 1) % this.count;
    const rounds = Math.floor(failures / this.count);
    return rounds && ((1 + Math.random()) / 2) * Math.min(50 * 2 ** rounds, 1_000);
  }

  close(): void {
    for (const { sessions } of this.#all) sessions.abort();
  }

  #inUse(): Transport {
    return present(this.#all[this.#current]).transport;
  }
}
