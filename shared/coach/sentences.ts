/** Every fixed sentence and button label. Arguments are Markdown already; labels are plain text. */
import { clip, linesOf } from "../base/text/clean.ts";
import type { SuggestionReason } from "../draft/section_state.ts";
import type { Notice } from "../machine/actions.ts";

export const LABELS = {
  carryOn: "Continue",
  fromSources: "Start from what I brought",
  draftRest: "Draft the rest for me",
  onEvidence: "What does the evidence show?",
  keepEntry: "Keep it as evidence",
  discardEntry: "Discard it",
  acceptAll: (count: number): string =>
    count === 1 ? "Accept the suggestion" : `Accept all ${count} suggestions`,
  rejectAll: (count: number): string =>
    count === 1 ? "Reject the suggestion" : `Reject all ${count} suggestions`,
  approve: "Keep it as it is",
  skip: "Skip",
  later: "Come back to it later",
  leaveEmpty: (label: string): string => `Leave ${label} empty`,
  goTo: (title: string): string => `Go to ${title}`,
  change: (label: string): string => `Change ${label}`,
  undo: "Undo",
  use: (text: string, place: string): string =>
    `Use “${clip(linesOf(text).join(" / "), 160)}” for ${place}`,
  useAsAnswer: "Use it as the answer",
  useAsItems: (count: number): string =>
    `Use it as the answer: add ${count} ${count === 1 ? "item" : "items"}`,
  replaceItem: (number: number): string => `Use it in place of item ${number}`,
  replaceList: "Use it in place of the whole list",
  confirm: (place: string): string => `The figures in ${place} are right`,
  onComments: (place: string): string => `Help me answer the comments on ${place}`,
  workOn: (place: string, finding: string): string => `Work on ${place}. ${clip(finding, 1000)}`,
  accept: (label: string): string => `Accept the suggested ${label}`,
  reject: (label: string): string => `Reject the suggested ${label}`,
} as const;

/** `help` and `show` are missing because they are made from the section itself. */
export const NOTICES: Record<Exclude<Notice, "help" | "show">, string> = {
  off_scale: "I need one whole number on a scale from 0 to 5.",
  needs_rating: "I haven't changed anything. To finish this section I need a rating from 0 to 5.",
  needs_choice: "I haven't changed anything. Name what to change, and I will ask for it.",
  side_question: "Without a language model I can't answer other questions.",
  nothing_asked: "I haven't changed anything.",
  still_waiting: "I haven't saved it yet.",
  not_used: "Then I have left it out.",
  go_ahead: "Go ahead and type it.",
  no_such_item: "The list has no such item, so I haven't changed anything.",
  no_recent_change: "I find no recent change to take back.",
  cannot_skip:
    "The canvas needs this one. A rough answer will do, or say “later” to come back to it.",
  only_one_left: "This is the only question left, and the canvas needs it. A rough answer will do.",
  stale_button: "That was about an earlier version of the draft, so I haven't applied it.",
  incomplete: "That section still has an empty field, so it can't be rated yet.",
  too_large: "That would take this section past its size limit, so it isn't in the draft.",
  nothing_before: "This is the first question, so there is nothing to go back to.",
  nothing_to_undo: "That reply changed nothing in this conversation, so there is nothing to undo.",
  no_evidence:
    "There is no evidence yet. Add what customers said in the Evidence tab, and then ask me again.",
  no_room_for_entry:
    "This canvas has no room for another conversation, so I haven't recorded it. Delete one in the Evidence tab, and tell me again.",
  entry_trimmed:
    "I left out a quote or a count that did not fit what you told me. Your own words are in the entry's notes.",
  entry_settled: "That entry has been kept or removed already, so I haven't changed anything.",
  entry_changed:
    "That entry was changed elsewhere while I was answering, so I left it as it is. You can edit it in the Evidence tab.",
  cut_off: "My reply was cut off there.",
};

export const SUGGESTED: Record<SuggestionReason, (field: string) => string> = {
  edited_meanwhile: (field) =>
    `You edited ${field} while I was answering, so your text stays and my change was not applied. It is a suggestion:`,
  replaces_answer: (field) => `${field} already has an answer, which I kept. Here is a suggestion:`,
  unsupported_fact: (field) =>
    `My wording for ${field} has something that you didn't tell me, so it is only a suggestion:`,
  imported: (field) => `From your text, I suggest this for ${field}:`,
  evidence: (field) => `From what customers said, I suggest this for ${field}:`,
};

export const SENTENCES = {
  greeting: (title: string, summary: string, sections: number): string =>
    `Hello! Let's write your ${title}: ${summary}. It has ${sections} short ${
      sections === 1 ? "section" : "sections"
    }, and you can change any answer later.`,
  knowsOrigin: (title: string): string =>
    `It starts from your ${title}, so I won't ask again for what that says. Change any line from it that doesn't sound like you.`,
  worksheetNote:
    "I am the worksheet coach: I use no language model, so I ask set questions and keep your answers as you write them.",
  saved: (fields: string): string => `Saved: ${fields}.`,
  putBack: (fields: string): string => `Put back: ${fields}.`,
  fieldsIn: (count: number, title: string): string =>
    `${count} ${count === 1 ? "field" : "fields"} in ${title}`,
  check: (figures: string): string => `Check: ${figures}.`,
  confirmed: (figures: string): string =>
    figures ? `Confirmed: ${figures}.` : "No figure there is waiting to be checked.",
  remembered: (notes: string): string => `Remembered: ${notes}.`,
  notUndone: (field: string): string => `${field} has changed since, so I left it as it is.`,
  refused: "One of the things that I tried to do was not possible, and has not been done.",
  refusedText: "This could not be saved, so it is not in the draft or in my notes:",
  guessed: (field: string): string => `This is only my guess for ${field}:`,
  suggestionDropped: (field: string): string => `I dropped the suggestion for ${field}.`,
  sourcesChanged: (sections: string): string =>
    `You may want to look again at what builds on this: ${sections}.`,
  approved: (title: string, score: number | null): string =>
    `**${title}** is done${score === null ? "" : `, rated ${score} out of 5`}.`,
  ratedLow: (title: string, score: number): string => `You rated **${title}** ${score} out of 5.`,
  approvalDeferred: "The draft is not the one that you rated, so please look at it once more.",
  opened: (title: string, opening: string): string => `**${title}.** ${opening}`,
  returned: (title: string): string => `We are now on **${title}**.`,
  examples: (examples: string): string => `An invented example: ${examples}`,
  moreExamples: "Here are invented examples. A rough answer in your own words is enough.",
  currentValue: (field: string): string => `${field} now says:`,
  listSoFar: (count: number, min: number, max: number): string =>
    `That makes ${count}, and ${min} to ${max} work best. What comes next? Say “done” when the list is complete.`,
  decide: "Shall I use it? You can also write your own.",
  doubt: (words: string, field: string): string =>
    `I haven't saved “${words}”, as I'm not sure what to do with it for ${field}.`,
  oneChoice: (label: string): string => `${label}? If so, say “use it”.`,
  choices: "Say the letter of what you meant, or just go on:",
  replaces: "What you send now takes its place. Say “cancel” to keep it.",
  listEdits: "What you send now is added. You can also say “change 2 to …”, “remove 3”, or “done”.",
  askRating: (title: string): string =>
    `How would you rate **${title}**, from 0 to 5? Three or more finishes it.`,
  askFit: (sections: string): string =>
    `${sections} changed after you approved this. Does it still fit? If not, name what to change.`,
  askChange: "What would you like to change?",
  nothingWritten: (title: string): string => `Nothing is written in **${title}** yet.`,
  emptyField: "_empty_",
  notes: "Your notes",
  finished: (title: string): string => `**Your ${title} is complete.**`,
  exports: (title: string): string =>
    `It is ready to download. To change anything, name the section, as in “change ${title}”.`,
  whereEvidenceGoes: "Whatever customers say about it goes in the **Evidence** tab.",
  syncChanged: (title: string, fields: string): string =>
    `I see your edit to **${title}**: ${fields} changed.`,
  syncUnchanged: (title: string): string => `I have the latest **${title}**.`,
  syncMissing: (fields: string): string => `Still empty: ${fields}.`,
  syncComplete: "Nothing required is missing.",
  syncHeadings: (fields: string): string =>
    `I can't find a heading for ${fields}. No text is lost, but any that belonged there now counts as part of what is above it.`,
  syncStillOn: (place: string): string => `We are still on **${place}**.`,
  syncEdited: "It has changed since you approved it.",
} as const;
