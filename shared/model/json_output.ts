/** Reads a model's JSON answer, whatever thinking or code fences come around it. */
import { JSONParser } from "@streamparser/json";

export type JsonObject = Record<string, unknown>;

const THINKING_END = /<\/think(?:ing)?>/g;
const OBJECT_START = /^\s*(?:```(?:json)?\s*)?(?=\{)/i;

function parseObject(text: string): JsonObject | undefined {
  try {
    return JSON.parse(text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1));
  } catch {
    return undefined;
  }
}

/** The object in a whole answer, or nothing when there is none outside its thinking. */
export function extractJson(text: string): JsonObject | undefined {
  const starts = [
    0,
    ...Array.from(text.matchAll(THINKING_END), (end) => end.index + end[0].length),
  ];
  for (const start of starts.slice(0, 4)) {
    const rest = text.slice(start);
    // Prose may come before the object, but only where no thinking is left.
    const isLast = start === starts.at(-1) && !/^\s*<think/.test(rest);
    const object = isLast || OBJECT_START.test(rest) ? parseObject(rest) : undefined;
    if (object) return object;
  }
  return undefined;
}

export interface StreamedKey {
  key: string;
  /** Called once, with the keys that came before it. */
  onOpen(earlier: JsonObject): void;
  onText(text: string): void;
}

/** Follows an answer as it arrives, and streams the string under one top-level key. */
export class JsonOutput {
  readonly #streamed: StreamedKey;
  readonly #earlier: JsonObject = {};
  #text = "";
  #parser?: JSONParser;
  #parsing = true;
  /** Where the object may start: after any thinking seen so far. */
  #start = 0;
  #emitted?: number;

  constructor(streamed: StreamedKey) {
    this.#streamed = streamed;
  }

  push(text: string): void {
    this.#text += text;
    if (this.#parser) return this.#write(text);
    const tail = Math.max(this.#start, this.#text.length - text.length - "</thinking>".length);
    const end = this.#text.slice(tail).matchAll(THINKING_END).next().value;
    if (end) this.#start = tail + end.index + end[0].length;
    const opening = this.#text.slice(this.#start, this.#start + 200).match(OBJECT_START);
    if (!opening) return;
    this.#parser = new JSONParser({
      paths: ["$.*"],
      emitPartialTokens: true,
      emitPartialValues: true,
    });
    this.#parser.onValue = ({ key, value, partial }) => this.#onValue(key, value, partial);
    // What follows the object, such as a closing fence, is for `finish` to judge.
    this.#parser.onError = () => this.#parsing = false;
    this.#write(this.#text.slice(this.#start + opening[0].length));
  }

  finish(): JsonObject | undefined {
    return extractJson(this.#text);
  }

  #write(text: string): void {
    if (this.#parsing) this.#parser?.write(text);
  }

  #onValue(key: unknown, value: unknown, partial: boolean | undefined): void {
    if (typeof key !== "string") return;
    if (key !== this.#streamed.key) {
      if (!partial) this.#earlier[key] = value;
    } else if (typeof value === "string") {
      if (this.#emitted === undefined) this.#streamed.onOpen({ ...this.#earlier });
      const fresh = value.slice(this.#emitted);
      this.#emitted = Math.max(value.length, this.#emitted ?? 0);
      if (fresh) this.#streamed.onText(fresh);
    }
  }
}
