import assert from "node:assert/strict";
import { mock } from "node:test";
import { SilenceTimer } from "../../shared/base/time.ts";

/** When the timer calls back, given the milliseconds at which it is restarted or stopped. */
function firings(events: Record<number, number | "stop">) {
  mock.timers.enable({ apis: ["setTimeout", "Date"], now: 0 });
  mock.method(performance, "now", () => Date.now());
  try {
    const fired: number[] = [];
    const timer = new SilenceTimer(() => fired.push(Date.now()));
    while (Date.now() < 100) {
      const event = events[Date.now()];
      if (event === "stop") timer.stop();
      else if (event) timer.restart(event);
      mock.timers.tick(1);
    }
    return fired;
  } finally {
    mock.timers.reset();
    mock.restoreAll();
  }
}

Deno.test("a silence is timed from the last sign of life, by the last limit given", () => {
  assert.deepEqual(firings({ 0: 10, 8: 10, 16: 10 }), [26]);
  assert.deepEqual(firings({ 0: 50, 8: 5 }), [13]);
  assert.deepEqual(firings({ 0: 10, 30: 10 }), [10, 40]);
  assert.deepEqual(firings({ 0: 10, 8: 10, 12: "stop" }), []);
});
