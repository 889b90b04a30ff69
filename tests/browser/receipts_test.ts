/** What a reply carries beside its words: the receipt, options, ratings and marked figures. */
import assert from "node:assert/strict";
import { audit } from "./support/audit.ts";
import { browserTests, eventually, PHONE } from "./support/browser.ts";
import {
  answer,
  button,
  chat,
  FINISHED,
  openCanvas,
  piece,
  receipts,
  say,
  setField,
  settled,
  shows,
  tab,
  writeAll,
} from "./support/canvas.ts";
import { press } from "./support/journey.ts";

const test = browserTests({ model: true });

const { interview, icp, pain_1, pain_2, pain_3 } = FINISHED;
const AT_PAIN = { fields: { interview, icp } };

test("a receipt shows before and after, and Undo takes back what still stands", async (bench) => {
  const { model } = bench.stack;
  const { page, holds, write } = await openCanvas(bench, AT_PAIN);
  model.next({
    actions: [setField("pain_1.symptom", "Binned bread"), setField("pain_2.symptom", "Thin pay")],
    asks: ["pain_1.struggle"],
    reply: "Those are two different pains. What does the first look like at closing time?",
  });
  await say(page, "They bin bread, and their pay is thin");
  model.next({
    actions: [setField("pain_1.symptom", "Binned loaves")],
    asks: ["pain_1.struggle"],
    reply: "Loaves is easier to picture. What happens to them?",
  });
  await say(page, "Say loaves");
  const [first, second] = [receipts(page).first(), receipts(page).nth(1)];
  await shows(second.locator("del, ins"), "bread", "loaves");
  await first.getByRole("listitem", { name: "Pain 1" }).getByText("Changed since").waitFor();
  await audit(page, "receipts");

  await page.reload();
  await first.getByRole("link", { name: "Pain 2: Symptom" }).click();
  await shows(answer(page, "symptom"), "Thin pay");
  await button(first, "Undo").click();
  await holds("pain_2", "symptom", "");
  await holds("pain_1", "symptom", "Binned loaves");
  await first.getByText("Undone").waitFor();
  assert.equal(await button(first, "Undo").count(), 0);
  assert.equal(model.requests.length, 2);

  await button(second, "Undo").waitFor();
  await write("pain_1", { symptom: "Stale loaves" });
  await button(second, "Undo").waitFor({ state: "detached" });
});

test("the receipt's line never shows, even when the end of the stream comes apart", async (bench) => {
  const { page, client, id } = await openCanvas(bench, {
    // Each frame gets a task of its own, in which the page could draw it.
    before: (page) =>
      page.addInitScript(() => {
        const { fetch } = globalThis;
        globalThis.fetch = async (input, init) => {
          const response = await fetch(input, init);
          if (!response.url.includes("-stream")) return response;
          const frames = (await response.text()).split(/(?<=\n\n)/);
          const body = new ReadableStream({
            async pull(controller) {
              await new Promise(requestAnimationFrame);
              if (frames.length === 0) controller.close();
              else controller.enqueue(new TextEncoder().encode(frames.shift()));
            },
          });
          return new Response(body, response);
        };
      }),
  });
  const seen = await chat(page).evaluateHandle((log) => {
    const texts: string[] = [];
    new MutationObserver(() => texts.push(log.textContent))
      .observe(log, { subtree: true, childList: true, characterData: true });
    return texts;
  });
  bench.stack.model.next({ actions: writeAll({ interview }), reply: "Good to meet you." });
  await say(page, Object.values(interview).join(". "));
  bench.stack.model.next({ asks: ["icp.role"], reply: "Who do you most like to work for?" });
  await press(page, /^4/);
  await button(receipts(page).first(), "Undo").click();
  await eventually(async () => assert.equal(await receipts(page).count(), 3));

  const [{ thread_id }] = (await client.getDocument(id)).threads;
  const hidden = (await client.history({ thread_id })).messages
    .flatMap((message) => message.type === "ai" ? message.custom_data.text_only : []);
  assert.ok(hidden.length >= 3);
  const texts = await seen.jsonValue();
  assert.ok(texts.some((text) => text.includes("Good to meet you.")));
  const proseOf = (markdown: string) => markdown.split("\n")[0].replace(/^- |[*_\\]/g, "");
  assert.deepEqual(hidden.filter((part) => texts.some((text) => text.includes(proseOf(part)))), []);
});

test("K23: a reply that only claims a change has no receipt", async (bench) => {
  const { page } = await openCanvas(bench);
  bench.stack.model.next({ reply: "Done, I've put that down." });
  await say(page, "I am Sam");
  await chat(page).getByText("I've put that down").waitFor();
  assert.equal(await receipts(page).count(), 0);
});

test("K2: twelve fields fold under the question, and one rating names and finishes their sections", async (bench) => {
  const { model } = bench.stack;
  const { page, stored } = await openCanvas(bench, { ...AT_PAIN, viewport: PHONE });
  const pains = { pain_1, pain_2, pain_3 };
  model.next({
    actions: writeAll(pains),
    asks: Object.keys(pains),
    reply: "I have drafted all three from what you told me. Do they sound like your bakers?",
  });
  await say(page, "Draft all three: a tenth of the bake, seventy-hour weeks");
  const rating = page.getByRole("group", { name: "Rate Pain 1, Pain 2 and Pain 3" });
  await rating.waitFor();
  const question = await chat(page).getByText("Do they sound like").boundingBox();
  const frame = await page.getByRole("group", { name: "Messages" }).boundingBox();
  assert.ok(question!.y >= frame!.y);
  assert.equal(await receipts(page).getByRole("listitem").count(), 0);
  await audit(page, "receipt-folded");
  await button(page, "12 changes").click();
  assert.equal(await receipts(page).getByRole("listitem").count(), 12);

  model.next({ asks: ["deep_fear.fear"], reply: "What do they never say out loud?" });
  await button(rating, /^5/).click();
  await shows(receipts(page).last(), "Pain 1, Pain 2 and Pain 3 are done, rated 5 out of 5");
  assert.equal((await stored("pain_3")).status, "done");
  await page.setViewportSize(PHONE);
  await receipts(page).last().getByRole("link", { name: "Pain 2" }).click();
  await page.getByRole("textbox", { name: "Pain 2 draft" }).waitFor();
});

test("K6: options are numbered cards under their field's name, beside the rating", async (bench) => {
  const { model } = bench.stack;
  const { page, holds } = await openCanvas(bench, AT_PAIN);
  model.next({ actions: writeAll({ pain_1 }), asks: ["pain_1"], reply: "How is that?" });
  await say(page, Object.values(pain_1).join(" "));
  const long = "At closing time they fill black bags with the loaves that they got up in the " +
    "dark to bake, and carry them out past the till.";
  model.next({
    actions: [
      { type: "offer_options", field: "pain_1.symptom", options: ["Bread in bins", "خبز مهدور"] },
      { type: "offer_options", field: "pain_1.struggle", options: [long, "They bin the bake."] },
    ],
    reply: "Here are sharper ones. The third is the one that they would feel.",
  });
  await say(page, "Make that punchier, show me first");
  const group = (place: string) => page.getByRole("group", { name: `Options for ${place}` });
  await shows(group("Pain 1: Symptom").getByRole("button"), "1 Bread in bins", "2 خبز مهدور");
  await shows(group("Pain 1: Struggle").getByRole("button"), `3 ${long}`, "4 They bin the bake.");
  const choices = page.getByRole("group", { name: "Quick answers" });
  await shows(choices.getByRole("button"), "0", "1", "2", "3", "4", "5");
  await choices.getByRole("group", { name: "Rate Pain 1" }).waitFor();
  await audit(page, "options");

  model.next({ reply: "That one stings, as it should." });
  await button(page, `3 ${long}`).click();
  await holds("pain_1", "struggle", long);
  await settled(page);
  await group("Pain 1: Symptom").getByText("Bread in bins").waitFor();
  assert.equal(await group("Pain 1: Symptom").getByRole("button").count(), 0);
});

test("K9: a figure that the owner never gave is marked everywhere until it is confirmed", async (bench) => {
  const { model } = bench.stack;
  const { pain_1: _drafted, ...fields } = FINISHED;
  const { page, client, id, stored } = await openCanvas(bench, { fields, view: "pain_1" });
  model.next({
    actions: writeAll({
      pain_1: { ...pain_1, struggle: "They bin £9,000 of bread.", cost: "18 months of profit" },
    }),
    asks: ["pain_1"],
    reply: "I have put the cost in months, and guessed at the waste. Is that about right?",
  });
  await say(page, "Binned bread costs them a year and a half of profit");
  await shows(page.locator(".tiptap .figure"), "£9,000", "18 months");
  await page.locator('[data-field=cost][data-tag="Check: 18 months"]').waitFor();
  await shows(receipts(page).locator(".to-check"), "Check: £9,000", "Check: 18 months");
  await tab(page, "Draft").click();
  await audit(page, "figures");

  await button(page, "Share").click();
  await page.getByRole("dialog").getByText("18 months").waitFor();
  await audit(page, "figures-share");
  await page.keyboard.press("Escape");
  await tab(page, "Check").click();
  await page.getByRole("region", { name: "Worth another look" }).getByText("18 months").waitFor();
  await client.tools.writeCopy(id, "home_page", { coach: "worksheet" });
  await tab(page, "Use it").click();
  await piece(page, "Home page").locator(".notice").getByText("£9,000").waitFor();

  await tab(page, "Draft").click();
  const marks = page.getByRole("region", { name: "Figures to check" });
  await button(marks.getByRole("group", { name: "Cost" }), "That's right").click();
  await shows(page.locator(".tiptap .figure"), "£9,000");
  await shows(receipts(page).locator(".to-check"), "Check: £9,000");
  await button(receipts(page), "That's right").click();
  await marks.waitFor({ state: "detached" });
  assert.deepEqual((await stored("pain_1")).to_check, []);
  assert.equal(model.requests.length, 1);
});

test("a suggestion to empty a field says so, and can be taken", async (bench) => {
  const { page, holds } = await openCanvas(bench, { fields: { interview }, view: "interview" });
  bench.stack.model.next({
    actions: [{ type: "clear_field", field: "interview.proof" }],
    reply: "You typed that yourself, so it is your call.",
  });
  await say(page, "Take the proof out");
  await shows(receipts(page), "Suggested: leave About you: Proof empty");
  const card = page.getByRole("group", { name: "Suggestion for Proof" });
  await shows(card.getByRole("heading"), "Suggested: leave Proof empty");
  await shows(card.locator("del, ins"), String(interview.proof));
  await audit(page, "suggestion-to-empty");
  await button(card, "Empty it").click();
  await holds("interview", "proof", "");
});
