/** `deno task remove-guests`: deletes the guests who have been idle for a stated time. */
import { parseArgs } from "node:util";
import { openProject, PROJECT_OPTIONS, PROJECT_USAGE, runCommand } from "./command.ts";
import { idleGuests, idleSeconds, removeIfIdle } from "./idle_guests.ts";
import { counted, size } from "./layout.ts";

const USAGE = `Usage: deno task remove-guests --url URL --idle TIME [--dry-run]

Deletes idle guests with all that they hold, for good. It never deletes an account.

  --idle TIME   How long a guest must have shown no sign of life, such as 90d, 12w or 48h.
  --dry-run     List them, and delete nothing.

${PROJECT_USAGE}`;

const OPTIONS = {
  ...PROJECT_OPTIONS,
  idle: { type: "string" },
  "dry-run": { type: "boolean" },
} as const;

function holdings({ documents, bytes }: { documents: number; bytes: number }): string {
  return `${counted(documents, "canvas", "canvases")} and ${size(bytes)}`;
}

await runCommand(async () => {
  const { values: flags } = parseArgs({ args: Deno.args, options: OPTIONS });
  if (flags.help) return console.log(USAGE);
  const seconds = idleSeconds(flags.idle);
  const project = openProject(flags.url, USAGE);
  const isDryRun = flags["dry-run"];
  const verb = isDryRun ? "Would remove" : "Removed";

  const total = { guests: 0, documents: 0, bytes: 0 };
  for await (const guest of idleGuests(project, seconds)) {
    if (!isDryRun && !await removeIfIdle(project, guest.user_id, seconds)) {
      console.log(`Left ${guest.user_id}, who is no longer an idle guest`);
      continue;
    }
    const day = new Date(guest.last_seen).toISOString().slice(0, 10);
    console.log(`${verb} ${guest.user_id}, last seen on ${day}, with ${holdings(guest)}`);
    total.guests++;
    total.documents += guest.documents;
    total.bytes += guest.bytes;
  }
  console.log(
    `${verb} ${counted(total.guests, "guest")} idle for ${flags.idle}, with ${holdings(total)}.` +
      (isDryRun ? " Nothing was changed." : ""),
  );
});
