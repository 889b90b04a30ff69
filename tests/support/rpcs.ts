import type { StackOptions } from "../../tools/local/stack.ts";

/** Answers one RPC. `pass` sends it on to the database. */
export type RpcFault = (pass: () => Promise<Response>) => Response | Promise<Response>;

/** The call never reaches the database. */
export const refuseRpc = () => Response.json({ message: "Unavailable" }, { status: 503 });

/** The call takes effect, and its caller never learns that. */
export const loseRpcAnswer: RpcFault = (pass) => pass().then(refuseRpc);

/** Lists the RPCs on their way to the database, and lets a test break chosen ones. */
export function watchRpcs() {
  const faults = new Map<string, RpcFault[]>();
  const calls: string[] = [];
  const intercept: StackOptions["intercept"] = async (request, pass) => {
    const name = request.url.match(/\/rest\/v1\/rpc\/(\w+)/)?.[1];
    if (!name) return pass(request);
    calls.push(name);
    const fault = faults.get(name)?.shift();
    if (!fault) return pass(request);
    const { url, method, headers } = request;
    const kept = new Request(url, { method, headers, body: await request.bytes() });
    return fault(() => pass(kept));
  };
  return {
    intercept,
    calls,
    count: (name: string) => calls.filter((called) => called === name).length,
    /** Queues faults, one for each call of this RPC to come. */
    next: (name: string, ...queued: RpcFault[]) => void faults.set(name, queued),
    reset() {
      faults.clear();
      calls.length = 0;
    },
  };
}
