import { Code, ConnectError } from "@connectrpc/connect";
import { ErrorInfoSchema } from "./gen/google/rpc/error_details_pb.js";
import type { Status } from "./gen/google/rpc/status_pb.js";

/** The message is one sentence for people; the class, `code` and `reason` are for programs. */
export class AlmanacError extends Error {
  readonly code: Code;
  readonly reason: string;
  readonly details: Readonly<Record<string, string>>;

  constructor(cause: ConnectError) {
    super(cause.rawMessage, { cause });
    const [info] = cause.findDetails(ErrorInfoSchema);
    this.name = new.target.name;
    this.code = cause.code;
    this.reason = info?.reason ?? "";
    this.details = info?.metadata ?? {};
  }
}

/** The request is malformed or out of range. */
export class InvalidRequest extends AlmanacError {}

/** The product does not exist, or the contract is not listed. */
export class NotFound extends AlmanacError {}

/** The token is missing, wrong, or may only read. */
export class AccessDenied extends AlmanacError {}

/** No server answered in time, or its database is down. */
export class Unavailable extends AlmanacError {}

/** The answer needs a price that is not recorded; `details` has its symbol, kind and date. */
export class MissingPrice extends AlmanacError {}

const byCode: Partial<Record<Code, typeof AlmanacError>> = {
  [Code.InvalidArgument]: InvalidRequest,
  [Code.OutOfRange]: InvalidRequest,
  [Code.NotFound]: NotFound,
  [Code.Unauthenticated]: AccessDenied,
  [Code.PermissionDenied]: AccessDenied,
  [Code.Unavailable]: Unavailable,
  [Code.DeadlineExceeded]: Unavailable,
};

export function translate(failure: unknown): AlmanacError {
  const cause = ConnectError.from(failure);
  const error = new (byCode[cause.code] ?? AlmanacError)(cause);
  return error.reason === "MISSING_PRICE" ? new MissingPrice(cause) : error;
}

/** Such as that of one item in a batch. */
export function ofStatus(status: Status): AlmanacError {
  const error = new ConnectError(status.message, status.code);
  error.details = status.details.map(({ typeUrl, value }) => ({
    type: typeUrl.replace(/.*\//, ""),
    value,
  }));
  return translate(error);
}
