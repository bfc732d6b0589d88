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
export type { Component, Order, Position } from "./inputs.js";
export type * from "./model.js";
export type { Options, OutageListeners } from "./transport.js";
export type { Day } from "./wire.js";
