/** What the coach remembers: it can be read, edited and emptied, and no typing is lost. */
import assert from "node:assert/strict";
import { audit } from "./support/audit.ts";
import { type Bench, browserTests, eventually } from "./support/browser.ts";
import {
  blockSaves,
  button,
  chat,
  gate,
  openCanvas,
  pausingReply,
  receipts,
  saveState,
  say,
  send,
  shows,
} from "./support/canvas.ts";

const test = browserTests({ model: true });

const NOTE = "Never name the client in Leeds";
const REMEMBER = [{ type: "remember", note: NOTE }];

async function openMemory(bench: Bench) {
  const canvas = await openCanvas(bench);
  const dialog = canvas.page.getByRole("dialog", { name: "What the coach remembers" });
  const notes = dialog.getByRole("textbox");
  const stored = async () => (await canvas.client.getDocument(canvas.id)).memory.text;
  return {
    ...canvas,
    dialog,
    notes,
    stored,
    open: () => button(canvas.page, "Memory").click(),
    reads: (text: string) => eventually(async () => assert.equal(await notes.inputValue(), text)),
    isSaved: (text: string) => eventually(async () => assert.equal(await stored(), text)),
  };
}

test("a note is on the receipt, and the coach reads it as the owner edits or empties it", async (bench) => {
  const { model } = bench.stack;
  const { page, dialog, notes, open, reads, isSaved } = await openMemory(bench);
  const lastPrompt = () => model.requests.at(-1)!.prompt;
  model.fallback = { reply: "Go on." };
  model.next({ actions: REMEMBER, reply: "I will keep them out." });
  await say(page, "Don't ever use that client's name");
  await receipts(page).getByText(NOTE).waitFor();
  await button(page, "what the coach remembers").click();
  await reads(NOTE);
  await notes.pressSequentially("\nNo exclamation marks");
  await isSaved(`${NOTE}\nNo exclamation marks`);
  await audit(page, "memory");
  await button(dialog, "Done").click();
  await say(page, "What next?");
  assert.match(lastPrompt(), /No exclamation marks/);

  await open();
  await button(dialog, "Empty it").click();
  await isSaved("");
  await button(dialog, "Bring it back").click();
  await isSaved(`${NOTE}\nNo exclamation marks`);
  await button(dialog, "Empty it").click();
  await page.keyboard.press("Escape");
  await say(page, "And now?");
  assert.doesNotMatch(lastPrompt(), /No exclamation marks/);
});

test("a note that the coach adds during typing loses neither text, nor moves the cursor", async (bench) => {
  const { page, dialog, notes, open, reads, isSaved } = await openMemory(bench);
  const rest = gate();
  bench.stack.model.next(pausingReply(REMEMBER, "Understood. ", rest, "Go on."));
  await send(page, "Don't ever use that client's name");
  await chat(page).getByText("Understood.").waitFor();
  const unblock = await blockSaves(page);
  await open();
  await notes.fill("My rate is private");
  for (const _ of "rate is private") await page.keyboard.press("ArrowLeft");
  await shows(saveState(page), "Offline, not saved yet");
  rest.open();
  await reads(`My rate is private\n${NOTE}`);
  await dialog.getByText("Both are kept").waitFor();
  await page.keyboard.type("day ");
  await unblock();
  await isSaved(`My day rate is private\n${NOTE}`);
});

test("a stale save of the memory is joined with what another device added and removed", async (bench) => {
  const { page, client, id, notes, open, reads, isSaved } = await openMemory(bench);
  await open();
  await notes.fill("Old\nKept");
  await isSaved("Old\nKept");
  await shows(saveState(page), "Saved");
  bench.allowFailedRequests();
  await client.saveMemory(id, { text: "Kept\nTheirs" });
  await notes.fill("Old\nKept\nMine");
  await isSaved("Kept\nMine\nTheirs");
  await reads("Kept\nMine\nTheirs");
});

test("memory over the limit is not saved, and outlasts Escape and a reload", async (bench) => {
  const { page, dialog, notes, stored, open, reads, isSaved } = await openMemory(bench);
  const full = "🥖".repeat(4000);
  await open();
  await notes.fill(`${full}ab`);
  await dialog.getByRole("alert").getByText("2 over the limit").waitFor();
  await page.keyboard.press("Escape");
  await page.reload();
  await saveState(page).getByRole("link", { name: "Not saved" }).click();
  await reads(`${full}ab`);
  assert.equal(await stored(), "");
  await notes.fill(full);
  await button(dialog, "Done").click();
  await dialog.waitFor({ state: "detached" });
  await isSaved(full);
  await shows(saveState(page), "Saved");
});
