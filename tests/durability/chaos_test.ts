import assert from "node:assert/strict";
import { SYSTEM_FAULTS, TURN_FAULTS } from "../../tools/chaos/plan.ts";
import { report } from "../../tools/chaos/report.ts";
import { runChaos } from "../../tools/chaos/run.ts";
import { postgresTest } from "../support/postgres.ts";

postgresTest(
  "a short chaos run finds nothing, and without the fence it finds doubled turns",
  async () => {
    // Side by side, since each spends much of its time waiting for leases.
    const [fenced, unfenced] = await Promise.all([
      runChaos({ users: 16, turns: 128, seed: 1 }),
      runChaos({ users: 12, turns: 64, seed: 1, withoutFence: true }),
    ]);
    assert.deepEqual(fenced.violations, []);
    assert.deepEqual(new Set(fenced.faults.keys()), new Set([...SYSTEM_FAULTS, ...TURN_FAULTS]));
    assert.equal(fenced.turns.filter(({ replies, stopped }) => stopped || replies[0]).length, 128);
    assert.ok(unfenced.violations.some(({ kind }) => kind === "doubled"), report(unfenced));
  },
);
