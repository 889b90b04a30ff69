import { existsSync } from "node:fs";
import { join } from "node:path";
import { gatewayError } from "../gateway.ts";
import { mute } from "../mute.ts";
import { FunctionProcess, type FunctionProcessOptions } from "./process.ts";

const HOP_BY_HOP = ["connection", "keep-alive", "transfer-encoding", "upgrade", "expect", "host"];

// Deno warns that a request's signal also aborts after a complete answer, which does no harm here.
mute("warn", (text) => typeof text === "string" && text.includes("--unstable-no-legacy-abort"));

export interface Functions extends AsyncDisposable {
  ready(): Promise<void>;
  pids(): number[];
  /** Answers a request whose path, as the function sees it, is `/<name>/...?query`. */
  call(path: string, request: Request): Promise<Response>;
}

export function listFunctions(dir: string): string[] {
  return [...Deno.readDirSync(dir)].map((entry) => entry.name)
    .filter((name) => existsSync(join(dir, name, "index.ts"))).sort();
}

/** Bodies stream both ways, and a client's departure reaches the function. */
async function forward(url: string, request: Request): Promise<Response> {
  const headers = new Headers(request.headers);
  for (const name of HOP_BY_HOP) headers.delete(name);
  headers.set("accept-encoding", "identity");
  const { method, body, signal } = request;
  try {
    return await fetch(url, { method, headers, body, signal, redirect: "manual" });
  } catch {
    // Not one of the API's codes: as on the hosted gateway, the request's outcome is unknown.
    return gatewayError(502, "function_stopped", "The function stopped before it answered.", true);
  }
}

/** Starts `copies` processes, which take requests in turn. */
export function startFunctions(options: FunctionProcessOptions, copies: number): Functions {
  const names = listFunctions(options.dir);
  const processes = Array.from({ length: copies }, () => new FunctionProcess(options));
  let calls = 0;
  return {
    ready: async () => void await Promise.all(processes.map((process) => process.origin)),
    pids: () => processes.flatMap((process) => process.pid ?? []),
    async call(path, request) {
      if (!names.includes(path.split(/[/?]/)[1])) {
        return gatewayError(404, "not_found", `No such function. There are: ${names.join(", ")}.`);
      }
      const origin = await processes[calls++ % copies].origin;
      return forward(origin + path, request);
    },
    async [Symbol.asyncDispose]() {
      await Promise.all(processes.map((process) => process[Symbol.asyncDispose]()));
    },
  };
}
