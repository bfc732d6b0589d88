import { setTimeout as sleep } from "node:timers/promises";
import type { DescService } from "@bufbuild/protobuf";
import { type CallOptions, type Client, Code, createClient } from "@connectrpc/connect";
import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";
import { translate } from "./errors.js";
import { type Basis, type Reading, ReadingSchema } from "./gen/almanac/v1/common_pb.js";
import { present, sendWord } from "./wire.js";

export interface Options {
  /** The read token, or the admin token to write as well. */
  token?: string;
  /** `{}` for the system's authorities; add PEM text for others, or for mutual TLS. */
  tls?: { ca?: string; cert?: string; key?: string };
  /** For each call, retries included. Default: 10,000. */
  timeoutMs?: number;
  /** Default: the server's. */
  reading?: "rulebook" | "exchange";
  /** Answer as of this revision of the journal. */
  revision?: bigint;
  /** Fill in each answer's `steps`. */
  explain?: boolean;
  /** Told the revision, reading and notices of each response. */
  onBasis?: (basis: Basis) => void;
}

interface ReadOptions {
  reading: Reading;
  explain?: boolean;
  asOf?: { case: "revision"; value: bigint };
}

const ATTEMPTS = 4;
const PAGE_SIZE = 1000;
const RESUMABLE = [
  Code.Unavailable,
  Code.ResourceExhausted,
  Code.Canceled,
  Code.Aborted,
  Code.Internal,
  Code.Unknown,
];

/** Deadlines, retries, paging and resumption, for any call of the generated clients. */
export class Transport {
  readonly readOptions: ReadOptions;
  readonly #options: Options;
  readonly #headers: Record<string, string>;
  readonly #sessions: Http2SessionManager;
  readonly #closed = new AbortController();

  constructor(target: string, options: Options) {
    this.#options = options;
    this.#headers = options.token ? { authorization: `Bearer ${options.token}` } : {};
    // Pings find a server that went silent under a watch.
    this.#sessions = new Http2SessionManager(
      `${options.tls ? "https" : "http"}://${target}`,
      { pingIntervalMs: 15_000, pingTimeoutMs: 5_000 },
      options.tls,
    );
    this.readOptions = {
      reading: sendWord(ReadingSchema, options.reading),
      explain: options.explain,
      asOf:
        options.revision === undefined ? undefined : { case: "revision", value: options.revision },
    };
  }

  client<S extends DescService>(service: S): Client<S> {
    return createClient(
      service,
      createGrpcTransport({ baseUrl: this.#sessions.authority, sessionManager: this.#sessions }),
    );
  }

  /** It may be retried, so a write needs a request id. */
  async call<Q, R>(
    method: (request: Q, options: CallOptions) => Promise<R>,
    request: Q,
  ): Promise<R> {
    const deadline = Date.now() + (this.#options.timeoutMs ?? 10_000);
    for (let attempt = 1; ; attempt++) {
      try {
        return await method(request, {
          headers: this.#headers,
          timeoutMs: Math.max(1, deadline - Date.now()),
        });
      } catch (failure) {
        const error = translate(failure);
        if (error.code !== Code.Unavailable || attempt === ATTEMPTS) throw error;
        await sleep(Math.random() * 100 * 2 ** attempt);
      }
    }
  }

  /** With the client's reading and revision, unless the request has its own options. */
  async read<Q, R extends { basis?: Basis }>(
    method: (request: Q, options: CallOptions) => Promise<R>,
    request: NoInfer<Q>,
  ): Promise<R> {
    const response = await this.call(method, { options: this.readOptions, ...request });
    this.#options.onBasis?.(present(response.basis));
    return response;
  }

  async *pages<Q, R extends { basis?: Basis; nextPageToken: string }>(
    method: (request: Q, options: CallOptions) => Promise<R>,
    request: NoInfer<Q>,
  ): AsyncGenerator<R> {
    let pageToken = "";
    do {
      const page = await this.read(method, { pageSize: PAGE_SIZE, ...request, pageToken });
      yield page;
      pageToken = page.nextPageToken;
    } while (pageToken);
  }

  /** Throws if it cannot start. After that it resumes until the loop is left or the client closed. */
  async *watch<Q, R extends { basis?: Basis; resumeToken: string }>(
    method: (request: Q, options: CallOptions) => AsyncIterable<R>,
    request: NoInfer<Q>,
  ): AsyncGenerator<R> {
    let resumeToken = "";
    let started = false;
    while (!this.#closed.signal.aborted) {
      const left = new AbortController();
      const signal = AbortSignal.any([left.signal, this.#closed.signal]);
      try {
        for await (const message of method(
          { options: this.readOptions, ...request, resumeToken },
          { headers: this.#headers, signal },
        )) {
          started = true;
          resumeToken = message.resumeToken;
          this.#options.onBasis?.(present(message.basis));
          yield message;
        }
      } catch (failure) {
        const error = translate(failure);
        if (resumeToken && ["INVALID_TOKEN", "UNKNOWN_REVISION"].includes(error.reason)) {
          // The catalog or the store was replaced: start again from the whole set.
          resumeToken = "";
        } else if (!started || !RESUMABLE.includes(error.code)) {
          throw error;
        }
      } finally {
        left.abort();
      }
      await sleep(100 + Math.random() * 400);
    }
  }

  close(): void {
    this.#closed.abort();
    this.#sessions.abort();
  }
}
