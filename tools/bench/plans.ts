/** Stands in for the REST API, and has Postgres explain every statement that an RPC runs. */
import postgres from "postgres";
import type { Thread } from "./thread.ts";

interface PlanNode {
  "Node Type": string;
  Schema?: string;
  "Relation Name"?: string;
  "Actual Rows": number;
  "Actual Loops": number;
  "Rows Removed by Filter"?: number;
  Plans?: PlanNode[];
}

export interface Scan {
  table: string;
  sequential: boolean;
  /** Kept or not. */
  rowsRead: number;
}

export interface ExplainedCall {
  rpc: string;
  scans: Scan[];
}

export interface Explainer extends AsyncDisposable {
  /** The value for SUPABASE_URL. */
  url: string;
  /** The calls since the last time. */
  take(): ExplainedCall[];
}

const EXPLAIN_EVERYTHING = `
  load 'auto_explain';
  set auto_explain.log_min_duration = 0;
  set auto_explain.log_nested_statements = on;
  set auto_explain.log_analyze = on;
  set auto_explain.log_verbose = on;
  set auto_explain.log_timing = off;
  set auto_explain.log_format = json;
  set auto_explain.log_level = notice`;

function scansIn(node: PlanNode): Scan[] {
  const { "Node Type": type, "Relation Name": name, Plans: children = [] } = node;
  const rowsRead = (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) *
    node["Actual Loops"];
  const own = name && type.endsWith("Scan")
    ? [{ table: `${node.Schema}.${name}`, sequential: type === "Seq Scan", rowsRead }]
    : [];
  return [...own, ...children.flatMap(scansIn)];
}

export function rowsRead(calls: readonly ExplainedCall[]): number {
  return calls.flatMap(({ scans }) => scans).reduce((sum, scan) => sum + scan.rowsRead, 0);
}

/** Takes one call at a time. Anything but an RPC goes on to `apiUrl`. */
export async function startExplainer(databaseUrl: string, apiUrl: string): Promise<Explainer> {
  const calls: ExplainedCall[] = [];
  const sql = postgres(databaseUrl, {
    max: 1,
    onnotice({ message }) {
      const plan = message.match(/ plan:\n(.*)/s)?.[1];
      if (plan) calls.at(-1)?.scans.push(...scansIn(JSON.parse(plan).Plan));
    },
  });
  await sql.unsafe(EXPLAIN_EVERYTHING);
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    const rpc = pathname.match(/^\/rest\/v1\/rpc\/(\w+)$/)?.[1];
    if (!rpc) return await fetch(apiUrl + pathname, request);
    const { args } = await request.json();
    calls.push({ rpc, scans: [] });
    const [{ answer }] = await sql`select public.${sql(rpc)}(${sql.json(args)}) as answer`;
    return Response.json(answer);
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    take: () => calls.splice(0),
    async [Symbol.asyncDispose]() {
      await server.shutdown();
      await sql.end();
    },
  };
}

/** What the workspace does around the turns: lists, opens, edits, syncs, and at last deletes. */
export async function useAndDeleteCanvas(thread: Thread): Promise<void> {
  const { threadId = "" } = thread;
  const client = await thread.client();
  const [{ doc_id }] = await client.listDocuments();
  // Postgres may change to a generic plan at a statement's sixth run.
  for (let run = 1; run <= 7; run++) {
    await client.listDocuments();
    await client.history({ thread_id: threadId, limit: 50 });
    const { draft, version } = await client.getSection(doc_id, "interview");
    const note = { type: "paragraph", content: [{ type: "text", text: `Note ${run}` }] };
    await client.saveSection(doc_id, "interview", {
      content: { type: "doc", content: [...draft?.content.content ?? [], note] },
      base_version: version,
    });
    await client.syncSection(threadId, "interview");
    await client.listRevisions(doc_id, "interview");
  }
  await client.deleteDocument(doc_id);
}
