/** Each file in `recordings` is a run kept by `--record`, played again through today's code. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { startRecorder } from "../../tools/examiner/recorder.ts";
import { type Recording, recordingFile, recordingOf } from "../../tools/examiner/recording.ts";
import { readDataFile } from "../../tools/examiner/scenarios.ts";
import { ScriptedPlayer } from "../../tools/examiner/scripted_player.ts";
import type { Player } from "../../tools/examiner/turn.ts";
import { startMockModel } from "../support/mock_model.ts";
import { stackTests, startTestStack, type TestStack } from "../support/stack.ts";
import { goodCoach } from "./good_coach.ts";
import { examineStack, scenario } from "./planted.ts";

const FOLDER = join(import.meta.dirname!, "recordings");
const env = { MODEL_CALLS_PER_MINUTE: "1000", WRITES_PER_MINUTE: "100000" };
const test = stackTests({ model: true, env });

async function replay(stack: TestStack, recording: Recording): Promise<void> {
  const { model, messages, outputs } = recording;
  const script = new ScriptedPlayer(scenario(recording.scenario));
  const player: Player = {
    next(turns, canvas) {
      const move = script.next(turns, canvas);
      return move.gives.length > 0 ? { ...move, text: messages[turns.length] } : move;
    },
  };
  stack.model.next(...outputs.map((text) => ({ text })));
  const run = await examineStack(stack, recording.scenario, { player, maxTurns: messages.length });
  assert.deepEqual(recordingOf(run, model, outputs), recording);
  assert.equal(stack.model.requests.length, outputs.length);
  assert.ok(recording.outcome.finished, "Keep only runs that finish");
}

for (const name of readdirSync(FOLDER)) {
  if (!name.endsWith(".json")) continue;
  test(`the recording ${name} finishes its canvas as it did`, (stack) =>
    replay(stack, readDataFile(join(FOLDER, name), recordingFile)));
}

test("a run that is recorded plays again, and one with an answer changed does not", async (stack) => {
  await using model = await startMockModel();
  await using recorder = startRecorder(model.url);
  await using live = await startTestStack({
    env: { ...env, ...model.env, OPENAI_BASE_URL: recorder.url },
  });
  const run = await examineStack({ ...live, model }, "physio/corrections", { coach: goodCoach });
  const recording = recordingOf(run, "mock", recorder.take());
  assert.ok(
    run.turns.some(({ move, reply }) => move.label && reply.response_metadata.usage?.model_calls),
  );
  await replay(stack, recording);

  stack.model.reset();
  const outputs = recording.outputs.map((text) =>
    text.replace("Weekend Racer", "Stubborn Strider")
  );
  await assert.rejects(replay(stack, { ...recording, outputs }), /correction_lost/);
});

Deno.test("the recorder keeps an answer that is not streamed", async () => {
  const body = { choices: [{ message: { content: "{}" } }] };
  await using model = await startMockModel({ status: 200, body });
  await using recorder = startRecorder(model.url);
  const response = await fetch(`${recorder.url}/chat/completions`, { method: "POST", body: "{}" });
  assert.deepEqual([await response.json(), recorder.take()], [body, ["{}"]]);
});
