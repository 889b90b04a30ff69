/**
 * A model speaks for the owner. The script still chooses what to do and which facts to give, so
 * that the owner stays consistent and the checks know what each message meant.
 */
import { z } from "zod";
import { valueText } from "../../shared/definition/values.ts";
import type { ExaminerModel } from "./examiner_model.ts";
import { mentions } from "./matching.ts";
import type { Canvas } from "./observed.ts";
import type { Scenario } from "./scenarios.ts";
import { ScriptedPlayer } from "./scripted_player.ts";
import type { OwnerMove, Player, Turn } from "./turn.ts";

const spoken = z.strictObject({ message: z.string().trim().min(1) });

export class ModelPlayer implements Player {
  readonly #script: ScriptedPlayer;
  readonly #model: ExaminerModel;
  readonly #role: string;

  constructor(scenario: Scenario, model: ExaminerModel) {
    this.#script = new ScriptedPlayer(scenario);
    this.#model = model;
    this.#role = [
      "You play a business owner who is chatting with a marketing coach.",
      `About you: ${scenario.story.interview.text}`,
      `Your manner: ${scenario.behaviour.style}`,
      "Reply to the coach as the owner. Say the facts that you are given, keeping their key words.",
      "Add no other fact, figure or name, and do not repeat the question. Answer in JSON.",
      `For "Where do you work?" and the fact "an old mill": {"message": "We're in an old mill."}`,
    ].join("\n");
  }

  async next(turns: readonly Turn[], canvas: Canvas): Promise<OwnerMove> {
    const move = this.#script.next(turns, canvas);
    if (["edit", "pick"].includes(move.kind) || move.gives.length === 0) return move;
    const coach = turns.at(-1)?.reply.content ?? "(nothing yet)";
    const facts = ["change", "dictate"].includes(move.kind)
      ? move.text
      : move.gives.map(({ value }) => valueText(value)).join("\n");
    const request = `The coach wrote:\n${coach}\n\nFacts to say in your reply:\n${facts}`;
    const { message = "(unreadable)" } = await this.#model.ask(this.#role, request, spoken) ?? {};
    const inCharacter = move.gives.every((fact) => mentions(message, fact));
    return inCharacter ? { ...move, text: message } : { ...move, discarded: message };
  }
}
