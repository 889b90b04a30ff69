/** The faults behind the functions: in the model, and on the way to the database. */
import { pause } from "../../shared/base/time.ts";
import type { Answer, CoachOutput, ModelRequest } from "../mock_model/mod.ts";
import { toStep } from "../mock_model/script.ts";
import type { TokenRange } from "./bills.ts";
import type { Ledger } from "./ledger.ts";
import { type ErrandFault, marksIn, type TurnFault, userOf } from "./plan.ts";
import { DATABASE_WAIT_SECONDS, LEASE_SECONDS } from "./settings.ts";

type Pass = (request: Request) => Promise<Response>;
type Deliver = () => Promise<Response>;

interface Args {
  user_id: string;
  request_id: string;
  run_id: string;
}

const TURN_RPC = /\/rpc\/(begin_turn|renew_lease|commit_turn)$/;
const ERRAND_RPC = /\/rpc\/(save_sections|save_copy|export_page|delete_account)$/;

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

/** The mock bills a token for four characters, and a function guesses so if it leaves early. */
function costOf({ prompt, body }: ModelRequest, answer: Answer): TokenRange {
  const { status, text, json, end } = toStep(answer);
  if (status) return { least: 0, most: 0 };
  return {
    // A reset can overtake the text before it, and a call that gave nothing is not counted.
    least: end === "reset" ? 0 : Math.floor((prompt.length - body.messages.length) / 4),
    most: Math.ceil(prompt.length / 4) + Math.ceil((text ?? JSON.stringify(json)).length / 4),
  };
}

export class Saboteur {
  readonly targets = new Map<string, Target>();
  /** The model's answers to errands, by the last mark in their prompt. */
  readonly scripts = new Map<string, Answer>();
  /** What awaits a user's next errand, by their id. */
  readonly errandFaults = new Map<string, ErrandFault>();
  readonly #ledger: Ledger;
  /** The commits that are held back, by request id. */
  readonly #held = new Map<string, { run_id: string; deliver: Deliver }>();
  /** The turns whose commits and renewals are stalled, each until its promise resolves. */
  readonly #stalls = new Map<string, Promise<void>>();
  readonly #underWay = new Set<Promise<Response>>();

  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  answer(request: ModelRequest): Answer {
    const { prompt } = request;
    const mark = marksIn(prompt).at(-1);
    const answer = this.scripts.get(mark ?? "") ?? this.#coach(prompt, mark);
    if (mark) this.#ledger.requireOwn(userOf(mark), prompt, "a prompt");
    if (!mark || !this.#ledger.bills.charge(userOf(mark), costOf(request, answer))) {
      this.#ledger.found("usage", `nobody asked for the model call after ${mark}`);
    }
    return answer;
  }

  intercept(request: Request, pass: Pass): Promise<Response> {
    const answer = this.#tamperWith(request, pass);
    this.#underWay.add(answer);
    return answer.finally(() => this.#underWay.delete(answer));
  }

  /** Resolves once every call that was stalled or queued has been through the database. */
  async drained(): Promise<void> {
    while (this.#underWay.size > 0) await Promise.allSettled(this.#underWay);
  }

  /** A model that files the owner's message under the asked field, unless its turn has a fault. */
  #coach(prompt: string, mark?: string): Answer {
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

  async #tamperWith(request: Request, pass: Pass): Promise<Response> {
    const { url, method, headers } = request;
    const rpc = TURN_RPC.exec(url)?.[1];
    if (!rpc && !ERRAND_RPC.test(url)) return await pass(request);
    const body = await request.text();
    const deliver = (): Promise<Response> => pass(new Request(url, { method, headers, body }));
    const args: Args = JSON.parse(body).args;
    if (!rpc) return await this.#errandCall(args, deliver);

    const mark = args.request_id;
    if (rpc === "begin_turn" && this.#strike(mark, "turn's start stalls until it is given up")) {
      await pause((DATABASE_WAIT_SECONDS + 1) * 1000);
    }
    if (rpc === "commit_turn" && this.#strike(mark, "commit stalls until the lease has lapsed")) {
      this.#stalls.set(mark, pause((LEASE_SECONDS + 0.5) * 1000));
    }
    if (rpc !== "begin_turn") await this.#stalls.get(mark);
    return await (rpc === "commit_turn" ? this.#commit(args, deliver) : deliver());
  }

  async #errandCall({ user_id }: Args, deliver: Deliver): Promise<Response> {
    const fault = this.errandFaults.get(user_id);
    if (!fault) return await deliver();
    this.errandFaults.delete(user_id);
    this.#ledger.struck(fault);
    if (fault === "errand's answer lost") await deliver();
    return unavailable();
  }

  async #commit({ request_id: mark, run_id }: Args, deliver: Deliver): Promise<Response> {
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
