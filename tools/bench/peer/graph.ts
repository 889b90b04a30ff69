/** The same coach as a LangGraph agent: a node that replies, then a node that decides what to save. */
import { type BaseMessage, SystemMessage, trimMessages } from "@langchain/core/messages";
import { Annotation, END, MessagesAnnotation, START, StateGraph } from "@langchain/langgraph";
import { ChatOpenAI } from "@langchain/openai";
import { z } from "zod";
import { valueCanvas } from "../../../shared/canvases/value_canvas/mod.ts";
import { sectionOf } from "../../../shared/definition/definition.ts";

/** Section id → field id → text. */
type Canvas = Record<string, Record<string, string>>;

const SECTION_IDS = valueCanvas.sections.map(({ id }) => id);
const PASSING_RATING = 3;
const RECENT_MESSAGES = 5;

const State = Annotation.Root({
  ...MessagesAnnotation.spec,
  section: Annotation<string>({ reducer: (_, next) => next, default: () => SECTION_IDS[0] }),
  canvas: Annotation<Canvas>({
    reducer: (all, some) => ({ ...all, ...some }),
    default: () => ({}),
  }),
});

const Decision = z.object({
  updates: z.array(
    z.object({ section: z.enum(SECTION_IDS), field: z.string(), value: z.string() }),
  ),
  rating: z.int().nullable().describe("The owner's rating of this section, from 0 to 5"),
  goTo: z.enum(SECTION_IDS).nullable().describe("A section that the owner asks to open"),
});

const model = Deno.env.get("OPENAI_MODEL");
const coach = new ChatOpenAI({ model });
const decider = new ChatOpenAI({ model, disableStreaming: true })
  .withStructuredOutput(Decision, { name: "decision" }).withConfig({ tags: ["nostream"] });

/** The task, this section and the facts that it draws on, then the last few messages. */
async function prompt(
  task: string,
  state: typeof State.State,
  count: number,
): Promise<BaseMessage[]> {
  const { id, fields, drawsOn } = sectionOf(valueCanvas, state.section);
  const show = (section: string, field: string): string =>
    `${section}.${field} = ${JSON.stringify(state.canvas[section]?.[field] ?? null)}`;
  const system = [
    task,
    ...Object.entries(drawsOn).flatMap(([source, ids]) => ids.map((field) => show(source, field))),
    `The current section is ${id}:`,
    ...fields.map((field) => `${show(id, field.id)} (${field.holds})`),
  ];
  const recent = await trimMessages(state.messages, {
    strategy: "last",
    startOn: "human",
    maxTokens: count,
    tokenCounter: (messages) => messages.length,
  });
  return [new SystemMessage(system.join("\n")), ...recent];
}

async function reply(state: typeof State.State): Promise<typeof State.Update> {
  const task =
    "You coach a business owner through a Value Canvas. In a sentence or two, ask for the next empty field, and push back once on a vague answer. When no field is empty, ask for a rating from 0 to 5.";
  return { messages: [await coach.invoke(await prompt(task, state, RECENT_MESSAGES))] };
}

async function decide(state: typeof State.State): Promise<typeof State.Update> {
  const task =
    "From the last exchange, list the fields that the owner gave, in their own words, with any rating or request for another section.";
  const { updates, rating, goTo } = await decider.invoke(
    await prompt(task, state, RECENT_MESSAGES + 1),
  );
  const canvas: Canvas = {};
  for (const { section, field, value } of updates) {
    canvas[section] = { ...state.canvas[section], ...canvas[section], [field]: value };
  }
  const next = SECTION_IDS[SECTION_IDS.indexOf(state.section) + 1];
  const section = goTo ?? ((rating ?? 0) >= PASSING_RATING ? next : undefined);
  // Only what changed, so that the checkpointer writes no more than it must.
  return { ...updates.length > 0 && { canvas }, ...section && { section } };
}

export const workflow = new StateGraph(State)
  .addNode("reply", reply)
  .addNode("decide", decide)
  .addEdge(START, "reply")
  .addEdge("reply", "decide")
  .addEdge("decide", END);
