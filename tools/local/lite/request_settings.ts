import type { Connection } from "@supabase/lite";

type Transaction = Connection["kysely"];

interface Caller {
  auth?: { role?: string; uid?: string; jwt?: object };
}

interface Rpc {
  method: string;
  path: string;
  requestHeaders?: Record<string, string>;
}

/** The private methods with which Lite tells a transaction who calls it, and how. */
interface Setters {
  applyJwtSessionContext(to: Transaction, caller: Caller, hasCustomRole: boolean): Promise<void>;
  applyRpcRequestGucs(to: Transaction, rpc: Rpc): Promise<void>;
}

async function setLocally(to: Transaction, settings: Record<string, string>): Promise<void> {
  await to.selectNoFrom(({ fn, val, lit }) =>
    Object.entries(settings).map(([name, value]) =>
      fn("set_config", [val(name), val(value), lit(true)]).as(name)
    )
  ).execute();
}

/** Lite sends each setting by itself, which is ten of an RPC's fourteen statements. This sends two. */
export function batchRequestSettings(connection: Connection): void {
  const oneByOne = (connection as Connection & Setters).applyJwtSessionContext.bind(connection);
  const setters: Setters = {
    applyJwtSessionContext(to, caller, hasCustomRole) {
      if (hasCustomRole) return oneByOne(to, caller, hasCustomRole);
      const { uid, jwt } = caller.auth ?? {};
      const role = caller.auth?.role || "anon";
      return setLocally(to, {
        role,
        "request.jwt.claim.sub": uid ?? "",
        "request.jwt.claim.role": role,
        ...jwt && { "request.jwt.claims": JSON.stringify(jwt) },
      });
    },
    applyRpcRequestGucs: (to, { method, path, requestHeaders }) =>
      setLocally(to, {
        "response.status": "",
        "response.headers": "",
        "request.method": method,
        "request.path": path,
        "request.headers": JSON.stringify(requestHeaders ?? {}),
      }),
  };
  Object.assign(connection, setters);
}
