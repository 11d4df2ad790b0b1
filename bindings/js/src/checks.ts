// Checks of arguments. Types do not protect callers who write plain JavaScript.

import { invalid } from "./error.js";

/** An integer of any size. A `number` must be exact, so it must be below 2^53. */
export type Integer = bigint | number;

/** The name of a built-in class, such as `Float32Array`. It is right for objects of other frames too. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** A value as a message shows it. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  return Object(value) === value ? `a value of type ${classOf(value)}` : String(value);
}

export function integer(name: string, value: unknown): bigint {
  if (typeof value === "bigint") return value;
  if (typeof value !== "number" || !Number.isInteger(value)) {
    throw invalid(`the ${name} must be an integer, not ${show(value)}`);
  }
  if (!Number.isSafeInteger(value)) {
    const message = `the ${name} ${show(value)} is a number beyond 2^53 − 1, so it may have been rounded`;
    throw invalid(message, "write it as a bigint, such as 12345678901234567890n");
  }
  return BigInt(value);
}

export function unsigned(name: string, value: unknown): bigint {
  const exact = integer(name, value);
  if (exact !== BigInt.asUintN(64, exact)) {
    throw invalid(`the ${name} must be from 0 to 2^64 − 1, not ${show(exact)}`);
  }
  return exact;
}

export function string(name: string, value: unknown): string {
  if (typeof value !== "string") throw invalid(`the ${name} must be a string, not ${show(value)}`);
  return value;
}

/** Refuses a misspelled option, which would otherwise change the numbers silently. */
export function checkOptions<T extends object>(options: T, known: readonly (keyof T & string)[]): void {
  const help = () => `the options are ${known.join(", ")}`;
  if (classOf(options) !== "Object") {
    throw invalid(`the options must be an object, not ${show(options)}`, help());
  }
  const unknown = Object.keys(options).find((key) => !known.some((name) => name === key));
  if (unknown !== undefined) throw invalid(`${show(unknown)} is not an option`, help());
}

export function checkClass(name: string, value: unknown, wanted: string): void {
  if (classOf(value) !== wanted) throw invalid(`the ${name} must be a ${wanted}, not ${show(value)}`);
}
