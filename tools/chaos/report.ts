import { type Ledger, type Violation, VIOLATIONS } from "./ledger.ts";
import { ERRANDS, FAULTS } from "./plan.ts";

const LABELS: Record<Violation, string> = {
  lost: "lost",
  doubled: "doubled",
  crossed: "crossed between users",
  stuck: "stuck threads",
  unstopped: "took effect after a stop",
  revisions: "revisions missing",
  suggestions: "suggestions dropped or doubled",
  usage: "usage miscounted",
  storage: "storage miscounted",
  remains: "left by deleted users",
  unexpected: "unexpected errors",
};
const EXAMPLES = 3;

function row(count: number, label: string): string {
  return `${String(count).padStart(9)}  ${label}`;
}

export function report(ledger: Ledger): string {
  const { turns, edits, suggestions, errands, tokens, faults, retries, violations } = ledger;
  const answered = turns.filter(({ replies }) => replies.length > 0);
  return [
    "Told to clients",
    row(answered.length, "turns answered"),
    row(
      answered.filter(({ replies }) => replies[0].custom_data.saved.length).length,
      "of them saved to a draft",
    ),
    row(turns.filter(({ stopped }) => stopped).length, "turns stopped"),
    row(edits.length, "edits saved"),
    row(suggestions.length, "suggestions made"),
    row(retries, "retries"),
    "Errands",
    ...ERRANDS.map((errand) => row(errands.get(errand) ?? 0, errand)),
    "Tokens",
    row(tokens?.most ?? 0, "billed by the model"),
    row(tokens?.least ?? 0, "of them due to be settled, whatever the faults"),
    row(tokens?.settled ?? 0, "settled"),
    "Faults",
    ...FAULTS.map((fault) => row(faults.get(fault) ?? 0, fault)),
    "Found",
    ...VIOLATIONS.flatMap((kind) => {
      const found = violations.filter((violation) => violation.kind === kind);
      const examples = found.slice(0, EXAMPLES).map(({ what }) => `             ${what}`);
      return [row(found.length, LABELS[kind]), ...examples];
    }),
  ].join("\n");
}
