/** Steering ready copy, the voice and the owner's own pieces, as an owner works them. */
import assert from "node:assert/strict";
import type { Locator } from "playwright-core";
import { audit } from "./support/audit.ts";
import { browserTests, eventually } from "./support/browser.ts";
import {
  blockSaves,
  button,
  FINISHED,
  gate,
  openCanvas,
  piece,
  saveState,
  shows,
} from "./support/canvas.ts";

const test = browserTests({ model: true });

const writing = (text: string) => ({ json: { text } });
const reads = (box: Locator, wanted: string) =>
  eventually(async () => assert.equal(await box.inputValue(), wanted));
const hasFocus = (control: Locator) => control.and(control.page().locator(":focus")).waitFor();

test("a piece is steered in the owner's voice, and no failure or reload loses a word", async (bench) => {
  const { page, client, id } = await openCanvas(bench, { fields: FINISHED, view: "use" });
  const { model } = bench.stack;
  const [card, voice] = [piece(page, "30-second pitch"), piece(page, "Your voice")];
  const [text, steer, sample] = [
    card.locator("textarea"),
    card.getByLabel("Another change"),
    voice.getByRole("textbox"),
  ];
  const [first, mine, warm, rep] = [
    "I help bakers end binned bread.",
    "I help bakers end binned bread. Ask me how.",
    "I love helping bakers end binned bread. Do ask me how.",
    "You sell flour to bakers, and I help them keep what it earns. Know one who bins too much?",
  ];
  const asked = "For a supplier's rep who calls on <b>bakeries</b> all week, and has heard it all";
  model.next(writing(first));
  await button(card, "Write it").click();
  await reads(text, first);

  bench.allowFailedRequests();
  const unblock = await blockSaves(page);
  await button(voice, "Add a sample").click();
  await hasFocus(sample);
  await sample.fill("Right then. Kettle on. ");
  await steer.fill(asked);
  await shows(saveState(page), "Offline, not saved yet");
  await page.reload();
  await reads(steer, asked);
  await button(card, "Warmer").click();
  await card.getByText("The sample of your writing isn't saved yet").waitFor();
  await client.tools.saveVoice(id, { text: "From another device" });
  await unblock();
  await button(card, "Warmer").click();
  await shows(voice.locator(".versions p"), "Right then. Kettle on. ", "From another device");
  await button(voice, "Keep mine").click();

  await text.fill(mine);
  const wait = gate();
  model.next({ ...writing(warm), wait });
  await button(card, "Warmer").press("Enter");
  await button(card, "Shorter").press("Enter");
  wait.open();
  await reads(text, warm);
  assert.equal(model.requests.length, 2);
  assert.match(model.requests[1].prompt, /Kettle on[^]*Ask me how[^]*"Warmer"/);

  model.next({ status: 401, body: {} });
  await steer.press("Enter");
  await card.getByRole("alert").waitFor();
  assert.equal(await button(card, "Use the template").count(), 0);
  await reads(steer, asked);

  // The rewrite is stored, and its answer lost.
  await page.route("**/copy/pitch", (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
  model.next(writing(rep));
  await steer.press("Enter");
  await reads(text, rep);
  await reads(steer, "");
  await shows(card.getByRole("status"), `You asked: “${asked}”`);
  assert.equal(await card.getByRole("alert").count(), 0);
  await audit(page, "copy-voice");
  await button(voice, "Done").click();
  await steer.scrollIntoViewIfNeeded();
  await audit(page, "copy-steered");

  await button(card, "History").click();
  const history = page.getByRole("dialog");
  await shows(history.getByText("You asked"), `You asked: “${asked}”`, "You asked: “Warmer”");
  await audit(page, "copy-steers");
  await button(history, "Close").click();

  await button(card, "Undo").click();
  await shows(card.getByRole("status"), "You asked: “Warmer”");
  await card.getByText("Written by AI").waitFor();
  await button(card, "Undo").click();
  await reads(text, mine);
  await hasFocus(button(card, "History"));

  const [slow, calls] = [gate(), model.requests.length];
  model.next({ ...writing("Less bread in the bin."), wait: slow });
  await button(card, "Shorter").click();
  await eventually(() => assert.equal(model.requests.length, calls + 1));
  await page.reload();
  await card.getByText("A rewrite was under way").waitFor();
  slow.open();
  await reads(text, "Less bread in the bin.");
  await card.getByText("A rewrite was under way").waitFor({ state: "detached" });
});

test("a piece of the owner's own is added, renamed, rescued from a deletion and deleted", async (bench) => {
  const { page, client, id } = await openCanvas(bench, { fields: FINISHED, view: "use" });
  const own = async () => (await client.tools.listCopy(id)).pieces.filter(({ is_own }) => is_own);
  const adding = piece(page, "A piece of your own");
  const brief = "The host reads it out at the county bakers' fair, before I speak. Half a minute.";
  await button(adding, "Add a piece").click();
  await adding.getByLabel("Title").fill("Talk");
  await button(adding, "Add and write it").click();
  await adding.getByText("say what it is for").waitFor();
  await adding.getByLabel("What is it for?").fill(brief);
  await page.reload();
  await reads(adding.getByLabel("What is it for?"), brief);

  bench.allowFailedRequests();
  await page.route("**/own-pieces", (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
  await button(adding, "Add and write it").click();
  await adding.getByText("The server can't be reached").waitFor();
  await adding.getByLabel("Title").fill("My talk");
  await audit(page, "copy-new-piece");
  bench.stack.model.next(writing("Please welcome Josephine Marsh."));
  await button(adding, "Add and write it").click();
  await reads(piece(page, "My talk").locator("textarea"), "Please welcome Josephine Marsh.");
  await hasFocus(page.getByRole("heading", { name: "My talk" }));
  assert.equal((await own()).length, 1);

  const title = "Introduction to my talk on the Backwarenretourenvermeidungsstrategie";
  await button(page, "More for My talk").click();
  await page.getByRole("menuitem", { name: "Change title" }).click();
  await page.getByLabel("Title", { exact: true }).fill(title);
  await button(page, "Save").click();
  const card = piece(page, title);
  await button(card, /^More for/).click();
  await audit(page, "copy-own-piece");

  const unblock = await blockSaves(page);
  await card.locator("textarea").fill("Typed as it was deleted");
  await shows(saveState(page), "Offline, not saved yet");
  await client.tools.deleteOwnPiece(id, (await own())[0].kind);
  await page.reload();
  await unblock();
  await button(page, "Keep it as a new piece").click();
  await eventually(async () => assert.equal((await own())[0]?.text, "Typed as it was deleted"));
  await shows(saveState(page), "Saved");

  await button(page, "More for Rescued text").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page.getByRole("dialog"), "Delete").click();
  await hasFocus(button(adding, "Add a piece"));
  assert.deepEqual(await own(), []);

  await button(page, "Turn AI off").click();
  await button(adding, "Add a piece").click();
  await adding.getByLabel("Title").fill("A post");
  await adding.getByLabel("What is it for?").fill("For Monday");
  await button(adding, "Add it").click();
  await audit(page, "copy-by-hand");
  await piece(page, "A post").getByRole("textbox").fill("By hand");
  await eventually(async () => assert.equal((await own())[0].text, "By hand"));
  assert.equal(bench.stack.model.requests.length, 1);
});
