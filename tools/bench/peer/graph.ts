/**
 * Our coach as a LangGraph agent. The prompt, the reducer and the receipts are ours; the framework
 * runs the turn, calls the model, streams the reply and stores the state.
 */
import { AIMessage, type BaseMessage } from "@langchain/core/messages";
import {
  Annotation,
  END,
  type LangGraphRunnableConfig,
  MessagesAnnotation,
  START,
  StateGraph,
} from "@langchain/langgraph";
import { NO_SPAN } from "../../../shared/base/telemetry/trace.ts";
import { valueCanvas as definition } from "../../../shared/canvases/value_canvas/mod.ts";
import type { ModelCoachInput, RecentMessage } from "../../../shared/coach/input.ts";
import { withinBudget } from "../../../shared/coach/model/history.ts";
import { modelCoach } from "../../../shared/coach/model/model_coach.ts";
import { directActions } from "../../../shared/coach/reading/direct_actions.ts";
import { narrate } from "../../../shared/coach/replies/narrate.ts";
import { receiptLine, receiptOf } from "../../../shared/coach/replies/receipt.ts";
import { replyData } from "../../../shared/coach/replies/reply_data.ts";
import { completeSections, type Sections } from "../../../shared/draft/section_state.ts";
import { reduce } from "../../../shared/machine/reducer.ts";
import { type Checkpoint, firstCheckpoint } from "../../../shared/machine/state.ts";
import { Meter } from "../../../shared/model/chat_model.ts";
import { Reply } from "../../../shared/operations/turn/reply.ts";
import { model } from "./model.ts";

const State = Annotation.Root({
  ...MessagesAnnotation.spec,
  checkpoint: Annotation<Checkpoint>({
    reducer: (_, next) => next,
    default: () => firstCheckpoint(definition),
  }),
  sections: Annotation<Sections>({
    reducer: (_, next) => next,
    default: () => completeSections(definition, {}),
  }),
});

/** The conversation before the last message, from where the model's view of it starts. */
function recentIn(messages: BaseMessage[], from = 0): RecentMessage[] {
  return messages.slice(from, -1).map(({ type, text, response_metadata }, index) => ({
    position: from + index,
    type: type === "ai" ? "ai" : "human",
    content: text,
    stopped: null,
    custom_data: response_metadata as RecentMessage["custom_data"],
  }));
}

async function coach(
  { messages, checkpoint, sections }: typeof State.State,
  { writer, configurable, signal = new AbortController().signal }: LangGraphRunnableConfig,
): Promise<typeof State.Update> {
  const state = { checkpoint, sections };
  const message = messages[messages.length - 1].text;
  const direct = directActions(definition, checkpoint, message);
  const done = direct && reduce(definition, state, direct);
  const recent = withinBudget(recentIn(messages, checkpoint.history_from));
  const input: ModelCoachInput = {
    definition,
    state: done ?? state,
    message,
    recent,
    memory: "",
    review: null,
    sources: [],
    comments: [],
    evidence: { entries: [], has_room: true },
    handled: done &&
      { receipt: receiptLine(definition, done), isClick: false, wrote: [], wantsToGoOn: false },
  };
  const reply = new Reply((content) => writer?.({ content }));
  const answered = await modelCoach(input, {
    model,
    brief: "full",
    signal,
    meter: new Meter(() => Promise.resolve()),
    span: NO_SPAN,
    onText: (text) => reply.say(text),
  });

  const outcome = reduce(definition, state, direct ?? answered, direct ? answered : []);
  const { paragraphs, textOnly } = narrate(definition, outcome, "model");
  const ids = { thread_id: configurable?.thread_id, doc_id: configurable?.thread_id };
  const id = crypto.randomUUID();
  const custom_data = {
    ...replyData(definition, ids, "model", outcome),
    ...receiptOf(definition, outcome, id),
    text_only: textOnly,
  };
  const content = reply.endingWith(paragraphs);
  reply.showUpTo(content);
  writer?.({ custom_data });
  const isChanged = definition.sections.some(({ id }) => outcome.sections[id] !== sections[id]);
  return {
    messages: [new AIMessage({ id, content, response_metadata: custom_data })],
    checkpoint: { ...outcome.checkpoint, history_from: recent[0]?.position },
    // Only what changed, so that the checkpointer writes no more than it must.
    ...isChanged && { sections: outcome.sections },
  };
}

export const workflow = new StateGraph(State)
  .addNode("coach", coach)
  .addEdge(START, "coach")
  .addEdge("coach", END);
