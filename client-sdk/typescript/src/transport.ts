import { setTimeout as sleep } from "node:timers/promises";
import type { DescService } from "@bufbuild/protobuf";
import {
  type CallOptions,
  type Client,
  Code,
  ConnectError,
  createClient,
} from "@connectrpc/connect";
import { type AlmanacError, translate, Unavailable } from "./errors.js";
import { type Basis, type Reading, ReadingSchema } from "./gen/almanac/v1/common_pb.js";
import { Servers } from "./servers.js";
import { present, sendWord } from "./wire.js";

export interface Options {
  /** The read token, or the admin token to write as well. */
  token?: string;
  /** `{}` for the system's authorities; add PEM text for others, or for mutual TLS. */
  tls?: { ca?: string; cert?: string; key?: string };
  /** For each read, retries included. Default: 10,000. A write has at least 60,000. */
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

/** Told once when a stream is lost, and once when it is back. */
export interface OutageListeners {
  onOutage?: (error: AlmanacError) => void;
  onResume?: () => void;
}

interface ReadOptions {
  reading: Reading;
  explain?: boolean;
  asOf?: { case: "revision"; value: bigint };
}

// Longer than the 20 s for which a server waits for the journal's lock.
const WRITE_MS = 60_000;
const SHORTEST_ATTEMPT_MS = 200;
// Even a stream that greets and then fails, on every server, is not opened in a tight loop.
const LEAST_PAUSE_MS = 50;
const PAGE_SIZE = 1000;

/** Deadlines, retries, paging and resumption, for any call of the generated clients. */
export class Transport {
  readonly readOptions: ReadOptions;
  readonly #options: Options;
  readonly #headers: Record<string, string>;
  readonly #servers: Servers;
  readonly #timeoutMs: number;
  readonly #closed = new AbortController();

  constructor(target: string, options: Options) {
    this.#options = options;
    this.#headers = options.token ? { authorization: `Bearer ${options.token}` } : {};
    this.#servers = new Servers(target, options.tls);
    this.#timeoutMs = options.timeoutMs ?? 10_000;
    this.readOptions = {
      reading: sendWord(ReadingSchema, options.reading),
      explain: options.explain,
      asOf:
        options.revision === undefined ? undefined : { case: "revision", value: options.revision },
    };
  }

  client<S extends DescService>(service: S): Client<S> {
    return createClient(service, this.#servers);
  }

  /** It may be retried, so a write needs a request id. */
  async call<Q, R>(
    method: (request: Q, options: CallOptions) => Promise<R>,
    request: Q,
  ): Promise<R> {
    const isWrite = "requestId" in ((request as { options?: object }).options ?? {});
    const allowed = isWrite ? Math.max(this.#timeoutMs, WRITE_MS) : this.#timeoutMs;
    const began = performance.now();
    const elapsed = () => performance.now() - began;
    let retryUntil = allowed;
    for (let failures = 1; ; failures++) {
      const server = this.#servers.current;
      try {
        const share = Math.min(allowed - elapsed(), allowed / this.#servers.count);
        return await method(request, {
          headers: this.#headers,
          timeoutMs: Math.max(1, Math.floor(share)),
        });
      } catch (failure) {
        const error = translate(failure);
        if (!isPassing(error) || this.#closed.signal.aborted) throw error;
        const pause = this.#servers.moveOn(server, failures);
        retryUntil = Math.min(retryUntil, elapsed() + this.#timeoutMs);
        const until = failures < this.#servers.count ? allowed : retryUntil;
        if (elapsed() + pause + SHORTEST_ATTEMPT_MS > until) throw error;
        await sleep(pause);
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
    listeners: OutageListeners = {},
  ): AsyncGenerator<R> {
    let resumeToken = "";
    let startBy: number | undefined = performance.now() + this.#timeoutMs;
    let failures = 0;
    let inOutage = false;
    while (!this.#closed.signal.aborted) {
      const server = this.#servers.current;
      const left = new AbortController();
      const signal = AbortSignal.any([left.signal, this.#closed.signal]);
      try {
        for await (const message of method(
          { options: this.readOptions, ...request, resumeToken },
          { headers: this.#headers, signal },
        )) {
          if (inOutage) listeners.onResume?.();
          [startBy, failures, inOutage] = [undefined, 0, false];
          resumeToken = message.resumeToken;
          this.#options.onBasis?.(present(message.basis));
          yield message;
        }
      } catch (failure) {
        // A listener's own fault, after which resuming would pass over the message.
        if (!(failure instanceof ConnectError)) throw failure;
        const error = translate(failure);
        if (resumeToken && ["INVALID_TOKEN", "UNKNOWN_REVISION"].includes(error.reason)) {
          // The catalog, the store or the clock was replaced: start from the whole set.
          resumeToken = "";
        } else if (!this.#mayResume(error, startBy, failures)) {
          throw error;
        }
        if (startBy === undefined && !inOutage && !this.#closed.signal.aborted) {
          inOutage = true;
          listeners.onOutage?.(error);
        }
      } finally {
        left.abort();
      }
      await sleep(LEAST_PAUSE_MS + this.#servers.moveOn(server, ++failures));
    }
  }

  #mayResume(error: AlmanacError, startBy: number | undefined, failures: number): boolean {
    // A token that has worked may work again once its file is mended.
    if (startBy === undefined && error.code === Code.Unauthenticated) return true;
    if (startBy === undefined || failures + 1 < this.#servers.count) {
      return isPassing(error) || [Code.ResourceExhausted, Code.Internal].includes(error.code);
    }
    return isPassing(error) && performance.now() < startBy;
  }

  close(): void {
    this.#closed.abort();
    this.#servers.close();
  }
}

/** Node reports a broken connection under several codes, and never with a reason of Almanac's. */
function isPassing(error: AlmanacError): boolean {
  const broken = [Code.Canceled, Code.Aborted, Code.Internal, Code.Unknown];
  return error instanceof Unavailable || (error.reason === "" && broken.includes(error.code));
}
