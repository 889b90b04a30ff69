/** Readers of one setting. Each gives undefined if it is not set, and throws if it is wrong. */
import { StartupError } from "./startup_error.ts";

export type Environment = Record<string, string>;

/** `name` is the setting or flag that gave `text`. */
export function parseWholeNumber(name: string, text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new StartupError(`${name} must be a whole number from ${min} to ${max}, not "${text}".`);
}

export function wholeNumber(
  env: Environment,
  name: string,
  min: number,
  max: number,
): number | undefined {
  const text = env[name];
  return text === undefined ? undefined : parseWholeNumber(name, text, min, max);
}

export function trueOrFalse(env: Environment, name: string): boolean | undefined {
  const text = env[name];
  if (text === undefined) return undefined;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  throw new StartupError(`${name} must be true or false, not "${text}".`);
}

/** The message leaves the value out, since it may hold a password. */
export function urlLike(env: Environment, name: string, example: string): string | undefined {
  const text = env[name];
  if (text === undefined) return undefined;
  const scheme = example.split(":")[0].replace(/s$/, "");
  if (new RegExp(`^${scheme}s?://`).test(text) && URL.parse(text)?.hostname) return text;
  throw new StartupError(`${name} must look like ${example}.`);
}
