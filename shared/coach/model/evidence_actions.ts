/** The model's actions on what customers said. They are offered for a canvas type with `tested`. */
import * as z from "zod";
import { clip } from "../../base/text/clean.ts";
import type { EvidenceEntry } from "../../contract/evidence.ts";
import { type Heard, heardShape, proposedEntry } from "../../features/evidence/heard.ts";
import { partFinder, type TestedPart, testedParts } from "../../features/evidence/parts.ts";
import type { Action, EntryChange } from "../../machine/actions.ts";
import { settled } from "../reading/evidence_clicks.ts";
import { firstWith, ownersMessages, quotesIn } from "./customers_words.ts";
import { MOST_WAITING, waitingEntries } from "./evidence_block.ts";
import { type ActionContext, type ModelAction, modelAction, Refusal } from "./model_action.ts";
import { revise, text } from "./writing_actions.ts";

/** After a click the owner has told of no customer, and has said no yes that code has not read. */
function requireOwnersWord({ handled }: ActionContext): void {
  if (handled) throw new Refusal("the owner has said nothing new of the evidence");
}

function requireWaiting(context: ActionContext, number: number): EvidenceEntry {
  const entry = waitingEntries(context)[number - 1];
  if (entry) return entry;
  throw new Refusal(
    `no entry ${number} is waiting; one that was kept can be changed only by the owner, in the Evidence tab`,
  );
}

function change(context: ActionContext, change: EntryChange): Action {
  context.entries.set(change.entry.entry_id, change);
  return { type: "change_entry", change };
}

/** A correction is about what was put to them then, though a part has been reworded since. */
function asTested(parts: TestedPart[], earlier?: EvidenceEntry): TestedPart[] {
  const findPart = partFinder(parts);
  return parts.map((part) => {
    const mark = earlier?.marks.find((mark) => mark.part === part.key && !findPart(mark));
    return mark ? { ...part, wording: mark.wording } : part;
  });
}

/** What the owner has set on a proposed entry outlasts a correction of it. */
function corrected(
  earlier: EvidenceEntry,
  entry: EntryChange["entry"],
  heard: Heard,
): EntryChange["entry"] {
  const usable = quotesIn({
    marks: earlier.marks.filter((mark) => mark.usable),
    raised: earlier.raised.filter((point) => point.usable),
  });
  return {
    entry_id: earlier.entry_id,
    who: entry.who || earlier.who,
    held_on: heard.date ? entry.held_on : earlier.held_on,
    people: entry.people,
    marks: entry.marks.map((mark) => ({ ...mark, usable: usable.includes(mark.quote) })),
    raised: entry.raised.map((point) => ({ ...point, usable: usable.includes(point.text) })),
  };
}

function record(context: ActionContext, heard: Heard, earlier?: EvidenceEntry): Action[] {
  const messages = ownersMessages(context);
  const standing = earlier ? quotesIn(earlier) : [];
  const texts = [...messages, ...standing, earlier?.notes_start ?? ""];
  const drawnOn = new Set([context.message]);
  const parts = asTested(testedParts(context.definition, context.state.sections), earlier);
  const { entry, unfound, faults } = proposedEntry(parts, heard, (quote) => {
    // The model may have been shown only the start of a quote that it means to keep.
    const kept = standing.find((whole) =>
      whole === quote || quote.endsWith("…") && whole.startsWith(quote.slice(0, -1))
    );
    if (kept) return kept;
    const found = firstWith(texts, quote);
    if (found) drawnOn.add(found.text);
    return found?.words;
  });
  const problems = [
    ...faults,
    ...unfound.map((quote) =>
      `the owner's messages do not have the quote ${JSON.stringify(clip(quote, 120))}`
    ),
  ];
  context.problems.push(...problems);
  return [
    change(context, {
      outcome: context.entries.get(earlier?.entry_id ?? "")?.outcome ?? "proposed",
      base_version: earlier?.version ?? 0,
      entry: earlier ? corrected(earlier, entry, heard) : entry,
      notes: messages.filter((message) => drawnOn.has(message)).reverse(),
    }),
    ...problems.length > 0 ? [{ type: "notify", notice: "entry_trimmed" } as const] : [],
  ];
}

export const EVIDENCE_ACTIONS: readonly ModelAction[] = [
  modelAction({
    name: "record_evidence",
    purpose:
      `proposes an entry for what real customers made of the canvas. A mark is {part, yes, partly, no, quote}, counting people, and a raised point is {quote, people}. Quotes are exact. To correct a waiting entry, give it again whole, with its number as "replaces"; otherwise that is null.`,
    shape: { ...heardShape, replaces: z.number().nullable().default(null) },
    run({ replaces, ...heard }, context) {
      requireOwnersWord(context);
      if (replaces) return record(context, heard, requireWaiting(context, replaces));
      if (context.entries.size >= MOST_WAITING) {
        throw new Refusal(`record ${MOST_WAITING} entries at most at once; group the others`);
      }
      return context.evidence?.has_room
        ? record(context, heard)
        : [{ type: "notify", notice: "no_room_for_entry" }];
    },
  }),
  modelAction({
    name: "resolve_evidence",
    purpose: "reports their yes or no to the waiting entry with that number.",
    shape: { entry: z.number(), accept: z.boolean() },
    run({ entry, accept }, context) {
      requireOwnersWord(context);
      const waiting = requireWaiting(context, entry);
      const verdict = settled(waiting, accept);
      // "Yes, but it was three" is a correction and a yes, in either order.
      const correction = context.entries.get(waiting.entry_id);
      return [change(context, { ...verdict, ...correction, outcome: verdict.outcome })];
    },
  }),
  modelAction({
    name: "revise",
    allowedInTasks: true,
    purpose:
      'suggests a new wording for any field, from recorded evidence. It waits for their yes. "quote" is the customers\' exact words that it rests on, or "".',
    shape: { field: z.string(), value: text, quote: z.string().default("") },
    run: ({ field, value, quote }, context) => revise(context, field, value, quote),
  }),
];
