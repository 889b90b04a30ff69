import { sectionOf } from "../canvas/definition.ts";
import { ApiError } from "../contract/errors.ts";
import { unreadableAnswer } from "../model/ask.ts";
import type { CallContext, ChatModel } from "../model/chat_model.ts";
import { type JsonObject, JsonOutput } from "../model/json_output.ts";
import type { Coach, CoachInput, CoachResult } from "./coach.ts";
import { decisionSchema, outputSchema } from "./output.ts";
import { type Plan, planTurn } from "./plan.ts";
import { buildPrompt } from "./prompt.ts";
import { ReplyGate } from "./reply_gate.ts";

const NOT_JSON = 'it must be one JSON object with "actions", "asks" and "reply"';

/** One model call. The reply streams only once the actions before it have been judged. */
class Attempt {
  plan?: Plan;
  gate?: ReplyGate;
  readonly #input: CoachInput;
  readonly #say: (text: string) => void;
  /** Why the attempt before this one was refused. There is no third. */
  readonly #refused: readonly string[];

  constructor(input: CoachInput, say: (text: string) => void, refused: readonly string[] = []) {
    this.#input = input;
    this.#say = say;
    this.#refused = refused;
  }

  get needsRepair(): boolean {
    return this.#refused.length === 0 && Boolean(this.plan?.problems.length);
  }

  /** Resolves to nothing when the answer is not valid, or is worth asking for again. */
  async run(model: ChatModel, context: CallContext): Promise<CoachResult | undefined> {
    const { agent, state } = this.#input;
    const request = {
      messages: buildPrompt(this.#input, this.#refused),
      schema: outputSchema({ agent, section: sectionOf(agent, state.checkpoint.section) }),
    };
    const output = new JsonOutput({
      key: "reply",
      onOpen: (earlier) => "asks" in earlier && this.#decide(earlier),
      onText: (text) => this.gate?.push(text),
    });
    await model.stream(request, context, (text) => {
      output.push(text);
      return this.needsRepair ? "stop" : undefined;
    });
    if (this.needsRepair) return undefined;

    const whole = output.finish();
    if (typeof whole?.reply !== "string") return undefined;
    // With the keys in another order, nothing could be decided or shown until now.
    if (!this.plan) {
      this.#decide(whole);
      this.gate?.push(whole.reply);
    }
    if (!this.plan || this.needsRepair) return undefined;
    this.gate?.end();
    const { actions, reply } = this.plan;
    return { actions, asked: reply.show === "all" && this.gate?.asked ? reply.asks : undefined };
  }

  #decide(answer: JsonObject): void {
    const decision = decisionSchema.safeParse(answer);
    if (!decision.success) return;
    this.plan = planTurn(this.#input, decision.data);
    const { show } = this.plan.reply;
    if (!this.needsRepair && show !== "nothing") {
      this.gate = new ReplyGate(this.#say, show === "all");
    }
  }
}

/** The coach that makes one streamed model call a turn, and a second only to repair the first. */
export function modelCoach(model: ChatModel, context: CallContext): Coach {
  return async (input, say) => {
    const first = new Attempt(input, say);
    const result = await first.run(model, context);
    if (result) return result;
    if (first.gate?.spoke) throw unreadableAnswer({ model: model.name });

    const problems = first.needsRepair && first.plan ? first.plan.problems : [NOT_JSON];
    const repaired = await new Attempt(input, say, problems).run(model, context).catch((error) => {
      if (!(error instanceof ApiError) || error.status !== 429) throw error;
      // No call is left for a repair, but what was valid in the first answer still counts.
      return first.needsRepair && first.plan ? { actions: first.plan.actions } : undefined;
    });
    if (repaired) return repaired;
    throw unreadableAnswer({ model: model.name });
  };
}
