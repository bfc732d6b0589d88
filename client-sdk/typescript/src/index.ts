export { Decimal } from "decimal.js";
export { Almanac } from "./client.js";
export {
  AccessDenied,
  AlmanacError,
  InvalidRequest,
  MissingPrice,
  NotFound,
  Unavailable,
} from "./errors.js";
export type {
  Future,
  Holiday,
  OrderCheck,
  PriceLimits,
  Series,
  SeriesUpdate,
  Status,
} from "./model.js";
export type { Options } from "./transport.js";
export type { Day } from "./wire.js";
