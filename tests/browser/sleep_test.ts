import assert from "node:assert/strict";
import { browserTests, eventually } from "./support/browser.ts";
import { answer, FINISHED, makeCanvas, saveState, shows, typeIn } from "./support/canvas.ts";

const test = browserTests({ accessTokenSeconds: 5 });

test("after a sleep that outlasts the token, the editor catches up and listens again", async (bench) => {
  const { stack } = bench;
  const owner = await stack.signUp();
  const { write, path, holds } = await makeCanvas(stack, { pain_1: FINISHED.pain_1 }, owner);
  // A session of its own, as on another device.
  const supabase = stack.client();
  await supabase.auth.signInWithPassword({ email: owner.email!, password: owner.password! });
  const page = await bench.newPage({ ...owner, supabase });
  bench.allowFailedRequests();

  let asleep = false;
  let events = 0;
  const sockets: { close(): Promise<void> }[] = [];
  await page.routeWebSocket(/realtime/, (socket) => {
    if (asleep) return socket.close();
    sockets.push(socket);
    socket.connectToServer().onMessage((message) => {
      if (String(message).includes("section_changed")) events++;
      socket.send(message);
    });
  });
  await page.goto(`${path}/pain_1`);
  await shows(answer(page, "symptom"), "Binned bread");

  asleep = true;
  await page.context().setOffline(true);
  await Promise.all(sockets.map((socket) => socket.close()));
  const { data } = await owner.supabase.auth.getSession();
  await typeIn(page, "symptom", " daily");
  await shows(saveState(page), "Offline, not saved yet");
  await eventually(() => assert.ok(Date.now() / 1000 > data.session!.expires_at! + 1));
  await write("pain_1", { cost: "Two trays a day" });

  asleep = false;
  await page.context().setOffline(false);
  await shows(answer(page, "cost"), "Two trays a day");
  await holds("pain_1", "symptom", "Binned bread daily");
  events = 0;
  await eventually(async () => {
    await write("pain_2", { cost: crypto.randomUUID() });
    assert.ok(events > 0);
  });
});
