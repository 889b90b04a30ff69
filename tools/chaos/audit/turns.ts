import type { Stack } from "../../local/stack.ts";
import type { Ledger, ToldTurn } from "../ledger.ts";

interface MessageRow {
  user_id: string;
  id: string;
  type: "human" | "ai";
  content: string;
  request_id: string | null;
  /** The request of the nearest earlier user message in its thread. */
  follows: string | null;
}

function auditMessages(ledger: Ledger, turn: ToldTurn, rows: readonly MessageRow[]): void {
  const { mark, replies, stopped, received, typed } = turn;
  const [asked, answered] = ["human", "ai"].map((type) => rows.filter((row) => row.type === type));
  if (received && !asked.some(({ content }) => !typed || content === mark)) {
    ledger.found("lost", `the message ${mark} is not in its thread`);
  }
  if (
    replies.some((told) =>
      !answered.some(({ id, content }) => id === told.id && content === told.content)
    )
  ) {
    ledger.found("lost", `the reply to ${mark} is not stored as it was told`);
  }
  if (asked.length > 1 || answered.length > 1) {
    ledger.found("doubled", `${mark} has ${asked.length} messages and ${answered.length} replies`);
  } else if (answered.some(({ follows }) => follows !== mark)) {
    ledger.found("doubled", `${mark} was answered after a later turn had begun`);
  }
  if (stopped && answered.length > 0) {
    ledger.found("unstopped", `${mark} was stopped, yet took effect`);
  }
}

export async function auditTurns({ sql }: Stack, ledger: Ledger): Promise<void> {
  const messages = await sql<MessageRow>(
    `select user_id, id, type, content, request_id, (
       select h.request_id from messages h
       where h.thread_id = m.thread_id and h.position < m.position and h.type = 'human'
       order by h.position desc limit 1) as follows
     from messages m`,
  );
  const byRequest = Map.groupBy(messages, ({ request_id }) => request_id);
  for (const turn of ledger.turns) auditMessages(ledger, turn, byRequest.get(turn.mark) ?? []);
  const running = await sql<{ request_id: string }>(
    "select request_id from turns t where private.status_of(t) = 'running'",
  );
  for (const { request_id } of running) {
    ledger.found("stuck", `${request_id} still holds its thread`);
  }
}
