import type { DescEnum } from "@bufbuild/protobuf";
import { type Timestamp, timestampFromDate } from "@bufbuild/protobuf/wkt";
import type { Decimal } from "decimal.js";

/**
 * A day of the calendar, as "2026-12-21". A `Date` is an instant, which is on different days in
 * different places, so days come back as text. One passed in stands for its day in UTC.
 */
export type Day = string;

export interface WireDate {
  year: number;
  month: number;
  day: number;
}

export function sendDay(day: Day | Date | undefined): WireDate | undefined {
  if (day === undefined) return undefined;
  const text = typeof day === "string" ? day : day.toISOString().slice(0, 10);
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text);
  if (!parts) throw new RangeError(`"${text}" is not a day such as 2026-12-21`);
  return { year: Number(parts[1]), month: Number(parts[2]), day: Number(parts[3]) };
}

export function readDay(date: WireDate | undefined): Day {
  const { year, month, day } = present(date);
  return new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
}

export function sendTime(time: Date | undefined): Timestamp | undefined {
  if (time !== undefined && !(time instanceof Date)) throw new TypeError("Give a time as a Date");
  return time && timestampFromDate(time);
}

export function sendDecimal(value: Decimal | string | undefined): { value: string } | undefined {
  return value === undefined ? undefined : { value: value.toString() };
}

/** The constant that a word such as "end_of_month" names; no word is the unspecified one. */
export function sendWord(type: DescEnum, word: string | undefined): number {
  if (word === undefined) return 0;
  const constant = type.values.find((value) => value.localName.toLowerCase() === word);
  if (!constant) throw new RangeError(`"${word}" is not a ${type.name}`);
  return constant.number;
}

export function readWord(type: DescEnum, number: number): string {
  return type.value[number]?.localName.toLowerCase() ?? "unknown";
}

export function present<T>(field: T | undefined): T {
  if (field === undefined) throw new Error("The server left out a field that it always sends");
  return field;
}
