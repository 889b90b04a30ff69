/** The prompt, with what changes least first, so that a provider's cache reaches far. */
import type { BriefName } from "../../base/settings.ts";
import type { PromptMessage } from "../../model/chat_model.ts";
import type { CoachTask, ModelCoachInput } from "../input.ts";
import { COMMENTS_TASK } from "./comments_block.ts";
import { EVIDENCE_TASK } from "./evidence_brief.ts";
import { conversation, describeClick, transcript } from "./history.ts";
import { situation } from "./situation.ts";
import { exampleTurns, nextTask } from "./small_prompt.ts";
import { sourcesText, TASKS_ON_SOURCES } from "./sources.ts";
import { systemPrompt } from "./system_prompt.ts";

const TASKS: Record<CoachTask, string> = {
  ...TASKS_ON_SOURCES,
  onEvidence: EVIDENCE_TASK,
  onComments: COMMENTS_TASK,
};

function ownersMessage({ message, handled }: ModelCoachInput): string {
  if (!handled) return `The owner says:\n${message}`;
  return [
    `The owner says:\n${handled.isClick ? describeClick(message) : message}`,
    `The app has acted on that already, as the canvas shows. ${handled.receipt}`.trim(),
    "Carry on from there.",
  ].join("\n");
}

function taskMessage({ message }: ModelCoachInput, task: CoachTask): string {
  return `The owner says:\n${describeClick(message)}\n${TASKS[task]}`;
}

/** The turns before the last message, and the paragraphs of that message. */
function layout(input: ModelCoachInput, brief: BriefName): [PromptMessage[], string[]] {
  const task = input.handled?.task;
  if (brief === "short") {
    // A small model has no room for the sources, so it has nothing to say of them.
    const last = [
      transcript(input.recent),
      situation(input),
      ...task && task !== "fromSources"
        ? [taskMessage(input, task)]
        : [ownersMessage(input), nextTask(input)],
    ];
    return [exampleTurns(input.definition), last];
  }
  const turns = conversation(input.recent);
  const unanswered = turns.at(-1)?.role === "user" ? turns.pop()?.content : undefined;
  const pending = unanswered ? `The owner said, and got no answer:\n${unanswered}` : "";
  const last = [situation(input), pending, task ? taskMessage(input, task) : ownersMessage(input)];
  const sources = sourcesText(input.sources);
  if (turns.length === 0) return [turns, [sources, ...last]];
  if (sources) turns[0].content = `${sources}\n\n${turns[0].content}`;
  return [turns, last];
}

export function buildPrompt(input: ModelCoachInput, brief: BriefName): PromptMessage[] {
  const [turns, last] = layout(input, brief);
  // This call reads the cache up to the earlier of these, and the next call up to the later.
  for (const turn of turns.filter(({ role }) => role === "user").slice(-2)) turn.cache = true;
  return [
    { role: "system", content: systemPrompt(input.definition, brief), cache: true },
    ...turns,
    { role: "user", content: last.filter((text) => text).join("\n\n") },
  ];
}

/** The prompt again, with the reasons why its answer was refused. */
export function withProblems(
  prompt: PromptMessage[],
  problems: readonly string[],
): PromptMessage[] {
  const refusal = `The app refused your answer to this: ${problems.join("; ")}. ` +
    "None of it was applied or shown. Answer again, with every action that is still right.";
  return prompt.with(-1, { role: "user", content: `${prompt.at(-1)?.content}\n\n${refusal}` });
}
