/** Reads a model's JSON answer, whatever thinking or code fences come around it. */
import { JSONParser } from "@streamparser/json";

export type JsonObject = Record<string, unknown>;

const THINKING_END = /<\/think(?:ing)?>/g;
const OBJECT_START = /^\s*(?:```(?:json)?\s*)?(?=\{)/i;
const LONGEST_LEAD = 200;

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

export interface StreamedKeys {
  /** A top-level list, whose items go to `onItem` as each is completed. */
  listKey?: string;
  onItem?(item: unknown): void;
  /** A top-level string, whose pieces go to `onText`. */
  key: string;
  /** Called once, with the keys that came before it. */
  onOpen(earlier: JsonObject): void;
  onText(text: string): void;
}

/** Follows an answer as it arrives, and streams one list and one string of it. */
export class JsonOutput {
  readonly #streamed: StreamedKeys;
  readonly #earlier: JsonObject = {};
  #text = "";
  #parser?: JSONParser;
  #parsing = true;
  /** Where the object may start: after any thinking seen so far. */
  #start = 0;
  /** How much of the text has been searched for the end of thinking, or given to the parser. */
  #read = 0;
  #emitted?: number;

  constructor(streamed: StreamedKeys) {
    this.#streamed = streamed;
  }

  push(text: string): void {
    this.#text += text;
    this.#parser ??= this.#findObject();
    if (!this.#parser || !this.#parsing) return;
    // The parser works on UTF-8, so half an emoji waits for its other half.
    const whole = this.#text.slice(this.#read).replace(/[\ud800-\udbff]$/, "");
    this.#read += whole.length;
    this.#parser.write(whole);
  }

  /** Only the object that was followed can be the answer, since its start has been acted on. */
  finish(): JsonObject | undefined {
    return this.#parser ? parseObject(this.#text.slice(this.#start)) : extractJson(this.#text);
  }

  #findObject(): JSONParser | undefined {
    while (!OBJECT_START.test(this.#text.slice(this.#start, this.#start + LONGEST_LEAD))) {
      const from = Math.max(this.#start, this.#read - "</thinking>".length);
      const end = this.#text.slice(from).matchAll(THINKING_END).next().value;
      this.#read = end ? (this.#start = from + end.index + end[0].length) : this.#text.length;
      if (!end) return undefined;
    }
    this.#read = this.#text.indexOf("{", this.#start);
    const parser = new JSONParser({
      paths: ["$.*", "$.*.*"],
      emitPartialTokens: true,
      emitPartialValues: true,
    });
    parser.onValue = ({ key, value, partial, stack }) => {
      if (stack.length === 1) return this.#onValue(key, value, partial);
      const isItem = stack[1].key === this.#streamed.listKey && typeof key === "number";
      if (isItem && !partial && this.#parsing) this.#streamed.onItem?.(value);
    };
    // What follows the object, such as a closing fence, is for `finish` to judge.
    parser.onError = () => this.#parsing = false;
    return parser;
  }

  #onValue(key: unknown, value: unknown, partial: boolean | undefined): void {
    if (typeof key !== "string" || !this.#parsing) return;
    if (key !== this.#streamed.key) {
      if (!partial) this.#earlier[key] = value;
    } else if (typeof value === "string") {
      if (this.#emitted === undefined) this.#streamed.onOpen({ ...this.#earlier });
      const fresh = value.slice(this.#emitted);
      this.#emitted = Math.max(value.length, this.#emitted ?? 0);
      this.#parsing = Boolean(partial);
      if (fresh) this.#streamed.onText(fresh);
    }
  }
}
