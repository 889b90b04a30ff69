/** A faulty agent: a proxy that tampers with the turns of a sound one. */
import { fieldOf, sectionOf } from "../../shared/canvas/definition.ts";
import { writeField } from "../../shared/canvas/fields.ts";
import { valueCanvas } from "../../shared/canvas/value_canvas.ts";
import { type AiMessage, ValueCanvasClient } from "../../shared/client/mod.ts";
import { partsOf, placeAsked } from "../../tools/examiner/places.ts";
import { examine } from "../../tools/examiner/run.ts";
import { loadScenarios, pickScenarios } from "../../tools/examiner/scenarios.ts";
import { ScriptedPlayer } from "../../tools/examiner/scripted_player.ts";
import type { TestStack } from "../support/stack.ts";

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
        const [id, field] = partsOf(place);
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

/** Examines the stack's agent with the scripted player, with a fault planted if one is given. */
export function examineStack(
  stack: TestStack,
  id: string,
  { plant, maxTurns }: { plant?: Plant; maxTurns?: number } = {},
) {
  const owner = { url: stack.url, apiKey: stack.secretKey, userId: crypto.randomUUID() };
  const sound = new ValueCanvasClient(owner);
  const client = plant
    ? new ValueCanvasClient({ ...owner, fetch: faultyFetch(sound, plant) })
    : sound;
  const chosen = scenario(id);
  return examine(chosen, { client, player: new ScriptedPlayer(chosen), maxTurns });
}
