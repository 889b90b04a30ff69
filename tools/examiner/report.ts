/** One run as Markdown. */
import { linesOf } from "../../shared/base/text/clean.ts";
import { escapeMarkdown } from "../../shared/base/text/escape.ts";
import type { Asking } from "../../shared/client/mod.ts";
import { valueText } from "../../shared/definition/values.ts";
import type { Finding } from "./checks/check.ts";
import { FIELDS } from "./examined_fields.ts";
import { CRITERIA, type SectionMarks } from "./judge.ts";
import type { Imported } from "./notes.ts";
import { placeAsked, sectionsToRate, storedAt } from "./observed.ts";
import { countFaults, COUNTS, resultOf, table } from "./results.ts";
import type { CheckedTurn, Run } from "./run.ts";
import { changesOf, newlyDone } from "./turn.ts";

export interface Cast {
  coach: string;
  player: string;
  judge?: string;
}

function cell(text: string): string {
  return escapeMarkdown(linesOf(text).join(" / ")).replace(/(?<!\\)\|/g, "\\|");
}

function quoted(text: string): string {
  return linesOf(text).map((line) => `> ${escapeMarkdown(line)}`).join("\n>\n");
}

export function describeFinding(finding: Finding): string {
  const name = "fault" in finding ? `FAULT ${finding.fault}` : `remark ${finding.remark}`;
  return `${name}: ${finding.detail}`;
}

export function describeAsking(asking: Asking): string {
  if (asking.kind === "nothing") return "nothing";
  const about = placeAsked(asking) ?? asking.section_id;
  if (asking.kind === "field") return asking.refining ? `more on ${about}` : about;
  return `a ${asking.kind} for ${sectionsToRate(asking).join(" and ") || about}`;
}

function turnSection(turn: CheckedTurn, index: number): string[] {
  const { move, reply, findings, seconds } = turn;
  const { usage } = reply.response_metadata;
  const buttons = reply.custom_data.ui_elements.map(({ label }) => label);
  const action = move.kind === "edit"
    ? `types in ${move.place}`
    : move.label
    ? "presses"
    : "writes";
  const cost = usage?.model_calls
    ? `${usage.prompt_tokens} tokens in, ${usage.completion_tokens} out`
    : "no model call";
  const analysis = [
    ...changesOf(turn).map(({ place, to }) => `Saved ${place}: ${valueText(to)}`),
    ...reply.custom_data.changes.flatMap(({ to_check }) => to_check).map((f) => `Marked ${f}`),
    ...newlyDone(turn).map((id) => `Finished ${id}`),
    ...move.discarded ? [`The script spoke, as the player left a fact out: ${move.discarded}`] : [],
    `Asks for ${describeAsking(reply.custom_data.asking)}` +
    (buttons.length > 0 ? `, with buttons: ${buttons.join(" · ")}` : ""),
    ...findings.length > 0 ? findings.map(describeFinding) : ["Every check passed"],
  ];
  return [
    `### Turn ${index + 1} (${seconds.toFixed(1)} s, ${cost})`,
    `The owner ${action}:`,
    quoted(move.label ?? move.text),
    "The agent:",
    quoted(reply.content),
    analysis.map((line) => `- ${cell(line)}`).join("\n"),
  ];
}

function importSection({ summary, proposals, facts, seconds }: Imported): string[] {
  const kept = proposals.filter(({ accepted }) => accepted).length;
  const rows = proposals.map(({ place, value, accepted }) => [
    place,
    cell(valueText(value)),
    accepted ? "accepted" : "rejected",
  ]);
  return [
    `## Import (${seconds.toFixed(1)} s)`,
    quoted(summary),
    `The notes hold ${facts} facts. The owner accepted ${kept} of ${proposals.length} proposals.`,
    table(["Field", "Proposed", "Decision"], rows),
  ];
}

function canvasTable({ canvas, facts }: Run): string {
  const rows = Array.from(FIELDS.keys(), (place) => {
    const saved = cell(valueText(storedAt(canvas, place)));
    const fact = facts.find((scored) => scored.place === place);
    if (!fact) return [place, saved, "", "not scored", "not scored"];
    const said = fact.strict && fact.match === "kept" ? "" : cell(valueText(fact.value));
    const label = fact.modelLabelled ? " (model-labelled)" : "";
    return [place, saved, said, fact.strict ? "yes" : "no", fact.match + label];
  });
  return table(["Field", "Saved", "The owner said", "Strict", "Allowing paraphrase"], rows);
}

function marksSection(judge: string, sections: readonly SectionMarks[]): string[] {
  const keys = Object.keys(CRITERIA) as (keyof typeof CRITERIA)[];
  const rows = sections.map((judged) =>
    "marks" in judged
      ? [judged.section, ...keys.map((key) => judged.marks[key]), cell(judged.marks.comment)]
      : [judged.section, ...keys.map(() => ""), cell(`The judge failed: ${judged.failure}`)]
  );
  return [
    "## Coaching marks (model-labelled)",
    `These are the opinion of ${cell(judge)}, and no part of the verdict. Whether the coach:`,
    keys.map((key) => `- ${key}: ${CRITERIA[key]}`).join("\n"),
    table(["Section", ...keys, "Comment"], rows),
  ];
}

export function renderReport(run: Run, cast: Cast, marks: readonly SectionMarks[] = []): string {
  const { scenario, imported, turns, ending } = run;
  const result = resultOf(run);
  const findings = [
    ...imported?.findings.map((finding) => `In the import, ${describeFinding(finding)}`) ?? [],
    ...turns.flatMap((turn, index) =>
      turn.findings.map((finding) => `Turn ${index + 1}, ${describeFinding(finding)}`)
    ),
    ...ending.map((finding) => `At the end, ${describeFinding(finding)}`),
  ];
  return [
    `# ${result.passed ? "PASS" : "FAIL"}: ${scenario.id}`,
    cell(`${scenario.business.about} ${scenario.behaviour.about}`),
    table(["Measure", "Value"], [
      ["Started", run.startedAt.toISOString()],
      ["Coach", cell(cast.coach)],
      ["Player", cell(cast.player)],
      ["Held out of tuning", result.held_out ? "yes" : "no"],
      ["Canvas finished", result.finished ? "yes" : "no"],
      ["Faults", countFaults(result.faults)],
      ...Object.entries(COUNTS).map(([name, count]) => [name, count([result])]),
      ["Turns", `${result.turns}, with ${result.model_calls} model calls`],
      ["The coach's tokens", `${result.prompt_tokens} in, ${result.completion_tokens} out`],
      ["Seconds waiting for the agent", String(result.seconds)],
    ]),
    "## Findings",
    findings.map((line) => `- ${cell(line)}`).join("\n") || "None.",
    ...cast.judge ? marksSection(cast.judge, marks) : [],
    ...imported ? importSection(imported) : [],
    "## Conversation",
    ...turns.flatMap(turnSection),
    "## Final canvas",
    canvasTable(run),
  ].join("\n\n") + "\n";
}
