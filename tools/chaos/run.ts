/** Many users on two function processes and a real Postgres, with everything going wrong. */
import { createClient } from "@supabase/supabase-js";
import { ValueCanvasClient } from "../../shared/client/client.ts";
import { type PostgresServer, startPostgresServer } from "../local/postgres_server.ts";
import { type Stack, startStack } from "../local/stack.ts";
import { messageOf } from "../local/startup_error.ts";
import { startMockModel } from "../mock_model/mod.ts";
import { audit } from "./audit.ts";
import { Ledger } from "./ledger.ts";
import { GaveUpError } from "./persist.ts";
import { planSystemFaults, planTurns, type Size, type SystemFault } from "./plan.ts";
import { Saboteur } from "./saboteur.ts";
import { ChaosUser, type World } from "./user.ts";

export interface ChaosOptions extends Size {
  /** Takes the fencing check out of this run's database, to show that the audit can fail. */
  withoutFence?: boolean;
  onProgress?(turnsDone: number): void;
}

/** Short, so that the leases of killed functions run out many times in one run. */
const TURN_TIMEOUT_SECONDS = 4;

/** High enough never to refuse: the limits are still counted on every call. */
const LIMITS = {
  // So that a commit which is held back is given up within seconds.
  DATABASE_WAIT_SECONDS: "5",
  MODEL_CALLS_PER_MINUTE: "100000",
  WRITES_PER_MINUTE: "100000",
  READS_PER_MINUTE: "100000",
  USER_TOKENS_PER_DAY: "10000000000",
  PROJECT_TOKENS_PER_DAY: "10000000000",
};

const NO_FENCE = `
create or replace function private.require_lease(args jsonb) returns public.turns
language sql as $$
  select * from public.turns where user_id = args ->> 'user_id' and request_id = args ->> 'request_id'
$$`;

async function signIn(stack: Stack, world: World, number: number): Promise<ChaosUser> {
  const { url, publishableKey: apiKey } = stack;
  const { auth } = createClient(url, apiKey, {
    auth: { persistSession: false, autoRefreshToken: false },
  });
  const { data: { session }, error } = await auth.signInAnonymously();
  if (!session) throw error;
  const client = new ValueCanvasClient({
    url,
    apiKey,
    accessToken: session.access_token,
    retries: 0,
  });
  return new ChaosUser(world, number, session.user.id, client);
}

async function strike(
  fault: SystemFault,
  stack: Stack,
  postgres: PostgresServer,
  ledger: Ledger,
): Promise<void> {
  if (fault === "function process killed") {
    const pids = stack.functionPids();
    if (pids.length === 0) return;
    Deno.kill(pids[(ledger.faults.get(fault) ?? 0) % pids.length], "SIGKILL");
  } else if (fault === "database restarted") await postgres.restart();
  else {
    await postgres.query(
      `select pg_terminate_backend(pid) from pg_stat_activity
       where backend_type = 'client backend' and pid <> pg_backend_pid()`,
    );
  }
  ledger.struck(fault);
}

export async function runChaos(options: ChaosOptions): Promise<Ledger> {
  const ledger = new Ledger();
  const saboteur = new Saboteur(ledger);
  await using model = await startMockModel((request) => saboteur.answer(request));
  await using postgres = await startPostgresServer({ durable: true });
  await using stack = await startStack({
    databaseUrl: postgres.url,
    functionCopies: 2,
    functionEnv: { ...model.env, ...LIMITS, TURN_TIMEOUT_SECONDS: String(TURN_TIMEOUT_SECONDS) },
    accessTokenSeconds: 86_400,
    intercept: (request, pass) => saboteur.intercept(request, pass),
    log(line) {
      if (line.includes('"internal_error"')) ledger.found("unexpected", line);
    },
  });
  if (options.withoutFence) await stack.exec(NO_FENCE);

  const world: World = { ledger, saboteur, users: [] };
  for (let number = 0; number < options.users; number++) {
    world.users.push(await signIn(stack, world, number));
  }
  const everyUser = (work: (user: ChaosUser) => Promise<void>): Promise<unknown> =>
    Promise.all(world.users.map((user) =>
      work(user).catch((error) => {
        const kind = error instanceof GaveUpError ? "stuck" : "unexpected";
        ledger.found(kind, `user ${user.number}: ${messageOf(error)}`);
      })
    ));

  const plans = planTurns(options);
  const systemFaults = planSystemFaults(options);
  let striking = Promise.resolve();
  let done = 0;
  await everyUser(async (user) => {
    for (const plan of plans[user.number]) {
      await user.play(plan);
      const fault = systemFaults.get(++done);
      if (fault) striking = striking.then(() => strike(fault, stack, postgres, ledger));
      options.onProgress?.(done);
    }
  });
  await striking;
  await everyUser((user) => user.wakeThreads());
  await audit(stack, ledger, new Map(world.users.map(({ id, number }) => [id, number])));
  return ledger;
}
