import type { Database } from "./database.ts";
import { messageOf } from "./startup_error.ts";

const PRUNE_EVENTS = "delete from realtime.messages where inserted_at < now() - interval '3 days'";

/** What a hosted project does in the background: drops old Realtime events, and reuses space. */
export async function startHousekeeping(
  database: Database,
  log: (line: string) => void,
  everySeconds = 300,
): Promise<Disposable> {
  const prune = (): Promise<void> => database.withSession((session) => session.exec(PRUNE_EVENTS));
  await prune();
  let round: Promise<void> | undefined;
  const timer = setInterval(() => {
    round ??= prune().then(database.reclaimSpace)
      .catch((error) => log(`Housekeeping failed, and will be tried again: ${messageOf(error)}`))
      .finally(() => round = undefined);
  }, everySeconds * 1000);
  return { [Symbol.dispose]: () => clearInterval(timer) };
}
