/** The faults behind the functions: in the model, and on the way to the database. */
import type { Answer, CoachOutput, ModelRequest } from "../mock_model/mod.ts";
import type { Ledger } from "./ledger.ts";
import { marksIn, type TurnFault, userOf } from "./plan.ts";

type Pass = (request: Request) => Promise<Response>;

/** What the saboteur is told about a turn before it is sent. */
export interface Target {
  fault?: TurnFault;
  /** The field that the turn answers. */
  field?: string;
  /** Runs before the turn's first commit goes on to the database. */
  beforeCommit?(): Promise<void>;
}

const MODEL_FAULTS: Partial<Record<TurnFault, (output: CoachOutput) => Answer>> = {
  "model error": () => ({ status: 503 }),
  "model stalls": (output) => ({ text: JSON.stringify(output).slice(0, -8), end: "stall" }),
  "model breaks off": (output) => ({ text: JSON.stringify(output).slice(0, -8), end: "reset" }),
  "model answers in prose": () => ({ text: "I have saved that for you." }),
  "model thinks aloud, keys reversed": ({ reply, asks, actions }) => ({
    text: `<think>Hm.</think>\`\`\`json\n${JSON.stringify({ reply, asks, actions })}\n\`\`\``,
  }),
};

function unavailable(): Response {
  return Response.json({ message: "Unavailable" }, { status: 503 });
}

export class Saboteur {
  readonly targets = new Map<string, Target>();
  readonly #ledger: Ledger;
  /** The commits that are held back, by request id. */
  readonly #held = new Map<string, { run_id: string; deliver(): Promise<Response> }>();

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  /** A model that files the owner's message under the asked field, unless its turn has a fault. */
  answer({ prompt }: ModelRequest): Answer {
    const mark = marksIn(prompt).at(-1);
    if (mark) this.#ledger.requireOwn(userOf(mark), prompt, "a prompt");
    // After a rating or a click, the prompt's marks are all from earlier turns.
    if (!mark || !prompt.endsWith(mark)) return { reply: "On we go.", gapMs: 10 };
    const { field, fault } = this.targets.get(mark) ?? {};
    const output = {
      actions: field ? [{ type: "set_field", field, value: mark }] : [],
      asks: [],
      reply: `Thank you for ${mark}. That helps.`,
    };
    const misbehave = fault && MODEL_FAULTS[fault];
    return misbehave && this.#strike(mark, fault) ? misbehave(output) : { ...output, gapMs: 10 };
  }

  async intercept(request: Request, pass: Pass): Promise<Response> {
    if (!request.url.endsWith("/rpc/commit_turn")) return await pass(request);
    const { url, method, headers } = request;
    const body = await request.text();
    const deliver = (): Promise<Response> => pass(new Request(url, { method, headers, body }));
    const { request_id: mark, run_id } = JSON.parse(body).args;
    const late = this.#held.get(mark);
    if (late?.run_id === run_id) return unavailable();
    // The worst moment for it: the section versions still match, so only the fence is in its way.
    this.#held.delete(mark);
    await late?.deliver();

    const target = this.targets.get(mark) ?? {};
    const { beforeCommit } = target;
    target.beforeCommit = undefined;
    await beforeCommit?.();
    if (this.#strike(mark, "commit refused once")) return unavailable();
    if (this.#strike(mark, "commit's answer lost")) return await deliver().then(unavailable);
    if (!this.#strike(mark, "commit delayed until its retry runs")) return await deliver();
    this.#held.set(mark, { run_id, deliver });
    return unavailable();
  }

  #strike(mark: string, fault: TurnFault): boolean {
    const target = this.targets.get(mark);
    if (target?.fault !== fault) return false;
    target.fault = undefined;
    this.#ledger.struck(fault);
    return true;
  }
}
