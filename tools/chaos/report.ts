import { type Ledger, type Violation, VIOLATIONS } from "./ledger.ts";
import { SYSTEM_FAULTS, TURN_FAULTS } from "./plan.ts";

const LABELS: Record<Violation, string> = {
  lost: "lost",
  doubled: "doubled",
  crossed: "crossed between users",
  stuck: "stuck threads",
  unstopped: "took effect after a stop",
  unexpected: "unexpected errors",
};
const EXAMPLES = 3;

function row(count: number, label: string): string {
  return `${String(count).padStart(7)}  ${label}`;
}

export function report({ turns, edits, faults, retries, violations }: Ledger): string {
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
    row(retries, "retries"),
    "Faults",
    ...[...SYSTEM_FAULTS, ...TURN_FAULTS].map((fault) => row(faults.get(fault) ?? 0, fault)),
    "Found",
    ...VIOLATIONS.flatMap((kind) => {
      const found = violations.filter((violation) => violation.kind === kind);
      const examples = found.slice(0, EXAMPLES).map(({ what }) => `           ${what}`);
      return [row(found.length, LABELS[kind]), ...examples];
    }),
  ].join("\n");
}
