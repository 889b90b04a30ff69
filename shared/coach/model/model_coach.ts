import { ApiError } from "../../base/errors.ts";
import type { BriefName } from "../../base/settings.ts";
import { cleanText } from "../../base/text/clean.ts";
import type { FieldText } from "../../contract/messages.ts";
import type { Action } from "../../machine/actions.ts";
import { unreadableAnswer } from "../../model/ask.ts";
import type { CallContext, ChatModel, PromptMessage } from "../../model/chat_model.ts";
import { JsonOutput } from "../../model/json_output.ts";
import type { ModelCoachInput } from "../input.ts";
import { changesIn } from "../replies/receipt.ts";
import { asBriefed } from "./evidence_brief.ts";
import { decisionSchema, MOST_ACTIONS, outputSchema } from "./output.ts";
import { draftOffer, type Plan, Planner, replyAction } from "./plan.ts";
import { buildPrompt, withProblems } from "./prompt.ts";

export interface CoachListener {
  /** The next piece of the reply. */
  onText(text: string): void;
  /** All the fields that the answer has written so far. */
  onProvisional?(fields: FieldText[]): void;
}

export interface CoachCall extends CallContext, CoachListener {
  model: ChatModel;
  brief: BriefName;
}

const NOT_JSON = 'it must be one JSON object with "actions", "asks" and "reply"';

/** One answer. Its reply streams only once the actions before it have been judged. */
class Answer {
  plan?: Plan;
  spoke = false;
  readonly #input: ModelCoachInput;
  readonly #call: CoachCall;
  readonly #planner: Planner;
  readonly #isLast: boolean;
  #halfCharacter = "";

  constructor(input: ModelCoachInput, call: CoachCall, isLast: boolean) {
    this.#input = input;
    this.#call = call;
    this.#planner = new Planner(input);
    this.#isLast = isLast;
  }

  get needsRepair(): boolean {
    return !this.#isLast && Boolean(this.plan?.problems.length);
  }

  /** Resolves to nothing when the answer is not valid, or is worth asking for again. */
  async read(messages: PromptMessage[]): Promise<Action[] | undefined> {
    const output = new JsonOutput({
      listKey: "actions",
      onItem: (action) => this.#addAction(action),
      key: "reply",
      onOpen: ({ actions }) => {
        if (Array.isArray(actions) && actions.length <= MOST_ACTIONS) this.#decide(actions);
      },
      onText: (text) => this.#say(text),
    });
    const request = { messages, schema: outputSchema(this.#input.definition) };
    await this.#call.model.stream(request, this.#call, (text) => {
      output.push(text);
      return this.needsRepair || this.#planner.count > MOST_ACTIONS ? "stop" : undefined;
    });

    const whole = this.needsRepair ? undefined : output.finish();
    const decision = decisionSchema.safeParse(whole).data;
    if (!decision || typeof whole?.reply !== "string") return undefined;
    // With the keys in another order, nothing could be decided or shown until now.
    if (!this.plan) {
      this.#decide(decision.actions);
      this.#say(whole.reply);
    }
    if (!this.plan || this.needsRepair) return undefined;
    if (!this.spoke) return this.plan.actions;
    return [
      ...this.plan.actions,
      ...draftOffer(this.#input),
      replyAction(this.#input, decision.asks),
    ];
  }

  #addAction(action: unknown): void {
    this.#planner.add(action);
    if (!this.#call.onProvisional || this.#planner.count > MOST_ACTIONS) return;
    const changes = changesIn(this.#input.definition, this.#planner.plan().outcome);
    if (changes.length === 0) return;
    this.#call.onProvisional(
      changes.map(({ section_id, field_id, place, after }) => (
        { section_id, field_id, place, value: after }
      )),
    );
  }

  #decide(actions: readonly unknown[]): void {
    for (const action of actions.slice(this.#planner.count)) this.#planner.add(action);
    this.plan = this.#planner.plan();
  }

  #say(piece: string): void {
    if (!this.plan || this.needsRepair) return;
    const text = this.#halfCharacter + piece;
    const whole = text.replace(/[\ud800-\udbff]$/, "");
    this.#halfCharacter = text.slice(whole.length);
    const shown = this.spoke ? cleanText(whole) : cleanText(whole).trimStart();
    if (shown === "") return;
    this.spoke = true;
    this.#call.onText(shown);
  }
}

async function answerOrRepair(
  input: ModelCoachInput,
  call: CoachCall,
  [first, second]: readonly Answer[],
): Promise<Action[]> {
  const prompt = buildPrompt(input, call.brief);
  const actions = await first.read(prompt);
  if (actions) return actions;
  if (first.spoke) throw unreadableAnswer({ model: call.model.name });

  call.onProvisional?.([]);
  const plan = first.needsRepair ? first.plan : undefined;
  const repaired = await second.read(withProblems(prompt, plan?.problems ?? [NOT_JSON]))
    .catch((error) => {
      if (!(error instanceof ApiError) || error.status !== 429) throw error;
      // No call is left for a repair, but what was valid in the first answer still counts.
      return plan?.actions;
    });
  if (repaired) return repaired;
  throw unreadableAnswer({ model: call.model.name });
}

/** Makes one streamed model call, and a second only to repair the first. */
export async function modelCoach(given: ModelCoachInput, call: CoachCall): Promise<Action[]> {
  const input = asBriefed(given, call.brief);
  const answers = [new Answer(input, call, false), new Answer(input, call, true)];
  try {
    return await answerOrRepair(input, call, answers);
  } catch (error) {
    const needsModel = !input.handled || input.handled.task === "draftRest";
    if (needsModel || !(error instanceof ApiError)) throw error;
    // What code did with the message stands. So do the actions that a cut reply has begun to tell of.
    const begun = answers.find(({ spoke }) => spoke)?.plan;
    return begun ? [...begun.actions, { type: "notify", notice: "cut_off" }] : [];
  }
}
