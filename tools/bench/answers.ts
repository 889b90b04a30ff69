/** The mock model's side of a scripted turn, a token at a time. */
import { decode, encode } from "gpt-tokenizer/encoding/o200k_base";
import type { Step } from "../mock_model/mod.ts";
import type { ScriptedTurn } from "./script.ts";

export interface Pace {
  /** Between the tokens of the reply. */
  tokenMs: number;
  /** The least that a call takes. The reply comes at its end. */
  callMs: number;
}

export const INSTANT: Pace = { tokenMs: 0, callMs: 0 };

/** Moments in the call that holds the reply, by `performance.now()`. */
export interface CallTimes {
  called?: number;
  firstWord?: number;
  lastWord?: number;
}

const tokensByText = new Map<string, string[]>();

export function modelTokensOf(text: string): string[] {
  const tokens = tokensByText.get(text) ?? encode(text).map((token) => decode([token]));
  tokensByText.set(text, tokens);
  return tokens;
}

function streamed(
  before: string,
  reply: string,
  after: string,
  pace: Pace,
  times: CallTimes,
): Step {
  times.called = performance.now();
  const words = modelTokensOf(reply);
  const timed = words.flatMap((word) => [...pace.tokenMs ? [pace.tokenMs] : [], {
    // The mock reads a piece only as it sends it.
    get content(): string {
      times.lastWord = performance.now();
      times.firstWord ??= times.lastWord;
      return word;
    },
  }]);
  const wait = pace.callMs - words.length * pace.tokenMs;
  return {
    deltas: [...modelTokensOf(before), ...timed, ...modelTokensOf(after)],
    ...wait > 0 && { wait },
  };
}

/** The actions, what is asked, then the reply. */
export function answerTo(turn: ScriptedTurn, pace: Pace, times: CallTimes = {}): Step {
  const { section, saves, asks, reply } = turn;
  const actions = Object.entries(saves).map(([id, value]) => {
    const field = `${section}.${id}`;
    const items = value.split("\n");
    return items.length > 1
      ? { type: "set_list", field, items }
      : { type: "set_field", field, value };
  });
  const before = JSON.stringify({ actions, asks, reply: "" }).slice(0, -2);
  return streamed(before, JSON.stringify(reply).slice(1, -1), '"}', pace, times);
}
