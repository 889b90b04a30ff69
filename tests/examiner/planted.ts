/** A faulty agent: a proxy that tampers with the turns of a sound one. */
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { type AiMessage, ValueCanvasClient } from "../../shared/client/mod.ts";
import { fieldOf, sectionOf } from "../../shared/definition/definition.ts";
import { writeField } from "../../shared/draft/fields.ts";
import { splitKey } from "../../tools/examiner/examined_fields.ts";
import { placeAsked } from "../../tools/examiner/observed.ts";
import { examine, type RunOptions } from "../../tools/examiner/run.ts";
import { loadScenarios, pickScenarios } from "../../tools/examiner/scenarios.ts";
import { ScriptedPlayer } from "../../tools/examiner/scripted_player.ts";
import type { Player } from "../../tools/examiner/turn.ts";
import type { TestStack } from "../support/stack.ts";
import type { Moment, Output } from "./good_coach.ts";

export interface Interception {
  message: string;
  /** What the agent asked last: "section.field" or "section.rating". */
  asked: string;
  previous: AiMessage;
  /** Passes a message to the sound agent; by default, the owner's. */
  send(message?: string): Promise<AiMessage>;
  /** Writes a field behind the owner's back. */
  write(place: string, value: string): Promise<void>;
  systemPrompt(): Promise<string>;
}

export type Plant = (turn: Interception) => Promise<AiMessage | Response> | AiMessage | Response;

export function scenario(id: string) {
  return pickScenarios(loadScenarios(), [id])[0];
}

function faultyFetch(sound: ValueCanvasClient, plant: Plant): typeof fetch {
  let previous: AiMessage | undefined;
  return async (url, init) => {
    if (!String(url).includes("value-canvas-invoke")) return fetch(url, init);
    const request = JSON.parse(String(init?.body));
    const send = async (message = request.message) =>
      (await sound.invoke({ ...request, message, request_id: undefined })).output;
    const data = previous?.custom_data;
    const output = !previous || !data ? await send() : await plant({
      message: request.message,
      asked: placeAsked(data.asking) ?? `${data.section.id}.rating`,
      previous,
      send,
      async write(place, value) {
        const [id, field] = splitKey(place);
        const section = sectionOf(valueCanvas, id);
        const { draft } = await sound.getSection(data.doc_id, id);
        const content = writeField(section, draft?.content ?? null, fieldOf(section, field), value);
        await sound.saveSection(data.doc_id, id, { content });
      },
      systemPrompt: async () => (await sound.getSection(data.doc_id, "icp")).system_prompt!,
    });
    if (output instanceof Response) return output;
    previous = output;
    return Response.json({ output, thread_id: output.custom_data.thread_id });
  };
}

export interface Setup extends Pick<RunOptions, "maxTurns" | "judge" | "signal"> {
  plant?: Plant;
  /** Answers for the mock model. */
  coach?: (moment: Moment) => Output;
  /** By default, the script. */
  player?: Player;
}

/** Examines the stack's agent, with a fault planted if one is given. */
export function examineStack(stack: TestStack, id: string, setup: Setup = {}) {
  const chosen = scenario(id);
  const { plant, coach, player = new ScriptedPlayer(chosen), ...options } = setup;
  const owner = { url: stack.url, apiKey: stack.secretKey, userId: crypto.randomUUID() };
  const sound = new ValueCanvasClient(owner);
  const client = plant
    ? new ValueCanvasClient({ ...owner, fetch: faultyFetch(sound, plant) })
    : sound;
  const next: Player["next"] = async (turns, before) => {
    const move = await player.next(turns, before);
    const docId = turns.at(-1)?.reply.custom_data.doc_id;
    stack.model.fallback = coach && (async () => {
      const sections = docId ? (await sound.getDocument(docId)).sections : Object.values(before);
      const canvas = Object.fromEntries(sections.map((section) => [section.section_id, section]));
      return coach({ move, turns, canvas });
    });
    return move;
  };
  return examine(chosen, { client, player: { next }, ...options });
}
