/** Typing that earlier releases left in a browser. The keys and shapes here must never change. */
import assert from "node:assert/strict";
import { draftOf } from "../support/api.ts";
import { browserTests, eventually } from "./support/browser.ts";
import { button, FINISHED, makeCanvas, saveState, shows } from "./support/canvas.ts";

const test = browserTests();

test("released backups of a draft, the memory and ready copy are restored and saved", async ({ stack, newPage }) => {
  const { user, client, id, path, stored, holds } = await makeCanvas(stack, FINISHED);
  const prize = await stored("prize");
  const memory = await client.saveMemory(id, { text: "Old" });
  await client.saveMemory(id, { text: "Old\nSent\nTheirs" });
  const pitch = await client.tools.saveCopy(id, "pitch", { text: "Stored", base_version: 0 });
  const bio = await client.tools.saveCopy(id, "bio", { text: "Stored", base_version: 0 });
  await client.tools.saveCopy(id, "bio", { text: "Typed elsewhere", base_version: bio.version });
  const typed = JSON.stringify(prize.draft?.content).replace("That Pays", "That Lasts");

  const page = await newPage(user);
  await page.goto("/");
  await page.evaluate(
    (entries) => {
      for (const [key, backup] of entries) localStorage.setItem(key, JSON.stringify(backup));
    },
    Object.entries({
      [`value-canvas:${user.id}:${id}:draft:prize:gone-page`]: {
        content: JSON.parse(typed),
        base: { version: prize.version, content: prize.draft?.content },
        conflicts: [],
      },
      [`value-canvas:${user.id}:${id}:memory:gone-page`]: {
        text: "Old\nSent and more",
        base: { text: "Old", version: memory.version },
        sent: "Old\nSent",
      },
      [`value-canvas:${user.id}:${id}:copy:pitch:gone-page`]: { text: "Mine", base: pitch.version },
      [`value-canvas:${user.id}:${id}:copy:bio:gone-page`]: {
        text: "Typed here",
        base: bio.version,
      },
    }),
  );
  await page.goto(path);

  await holds("prize", "statement", "A Bakery That Lasts");
  await saveState(page).getByRole("link", { name: "Needs your choice" }).click();
  await shows(page.locator(".versions p"), "Typed here", "Typed elsewhere");
  await button(page, "Keep mine").click();
  await shows(saveState(page), "Saved");
  assert.equal((await client.getDocument(id)).memory.text, "Old\nSent and more\nTheirs");
  const { pieces } = await client.tools.listCopy(id);
  assert.deepEqual(pieces.flatMap(({ text }) => text ?? []), ["Mine", "Typed here"]);
  const keys = await page.evaluate(() => Object.keys(localStorage));
  assert.deepEqual(keys.filter((key) => key.includes(id)), []);
});

test("typing in ready copy saves after an older save is refused, or the same text gets a new version", async ({ stack, newPage, allowFailedRequests }) => {
  const { user, client, id, path } = await makeCanvas(stack, FINISHED);
  await client.tools.saveCopy(id, "pitch", { text: "Stored", base_version: 0 });
  const page = await newPage(user);
  allowFailedRequests();
  await page.goto(`${path}/use`);
  const box = page.getByRole("textbox", { name: "30-second pitch" });
  const piece = async () => (await client.tools.listCopy(id)).pieces[0];

  await page.route("**/copy/pitch", (route) => route.abort());
  await box.fill("x".repeat(20_001));
  await shows(saveState(page), "Offline, not saved yet");
  await box.fill("Trimmed");
  await page.unrouteAll();
  await eventually(async () => assert.equal((await piece()).text, "Trimmed"));

  await client.saveSection(id, "prize", { content: draftOf("prize") });
  const again = { text: "Trimmed", base_version: (await piece()).version, up_to_date: true };
  await page.route("**/copy/pitch", async (route) => {
    await client.tools.saveCopy(id, "pitch", again);
    await route.continue();
  }, { times: 1 });
  await box.fill("Trimmed again");
  await eventually(async () => assert.equal((await piece()).text, "Trimmed again"));
});
