/** Every screen, wide and narrow, light and dark, passes axe and fits its width. */
import assert from "node:assert/strict";
import { audit } from "./support/audit.ts";
import { browserTests, PHONE } from "./support/browser.ts";
import {
  answer,
  button,
  chat,
  FINISHED,
  gate,
  NOTES,
  openCanvas,
  pausingReply,
  piece,
  PROPOSALS,
  REVIEW,
  send,
  setField,
  settled,
  shows,
  tab,
  typeIn,
  useSources,
} from "./support/canvas.ts";

const test = browserTests({ model: true });

test("the audit reports a fault that is planted", async ({ newPage }) => {
  const page = await newPage();
  await page.goto("/");
  await button(page, "Start my canvas").evaluate((element) => element.replaceChildren());
  await assert.rejects(audit(page, "planted"), /button-name/);
});

test("the screens outside a canvas", async (bench) => {
  const page = await bench.newPage();
  await page.goto("/");
  await page.getByText("The business is invented").waitFor();
  await audit(page, "first-screen");
  await button(page, "Sign in").click();
  await audit(page, "sign-in");
  await page.goto("/canvas/anything");
  await page.getByRole("heading", { name: "Sign in to open" }).waitFor();
  await audit(page, "sign-in-needed");
  await page.goto("/nowhere");
  await page.getByRole("heading", { name: "no such page" }).waitFor();
  await audit(page, "not-found");
});

test("the list of canvases", async (bench) => {
  const { page } = await openCanvas(bench, { fields: { interview: FINISHED.interview } });
  const choose = async (menu: string | RegExp, item: string) => {
    await button(page, menu).click();
    await page.getByRole("menuitem", { name: item }).click();
  };
  await page.getByRole("link", { name: "Your canvases" }).click();
  await page.getByRole("link", { name: "Proof & Margin" }).waitFor();
  await audit(page, "list");
  await button(page, "New canvas").click();
  await page.getByRole("dialog").getByText("Social Pitch").click();
  await audit(page, "list-new");
  await page.keyboard.press("Escape");
  for (const [menu, item] of [["Account", "Sign in"], [/More for/, "Rename"]] as const) {
    await choose(menu, item);
    await audit(page, `list-${item.toLowerCase().replace(" ", "-")}`);
    await page.keyboard.press("Escape");
  }
  await choose(/More for/, "Delete");
  await audit(page, "list-delete");
  await button(page, "Delete").click();
  await page.getByText("No canvases yet").waitFor();
  await audit(page, "list-empty");

  bench.allowFailedRequests();
  await page.route("**/documents", (route) => route.abort());
  await page.reload();
  await button(page, "Try again").waitFor();
  await audit(page, "list-failed");
});

test("a canvas under way", async (bench) => {
  const { model } = bench.stack;
  const { page, write } = await openCanvas(bench);
  await answer(page, "name").waitFor();
  await audit(page, "chat-new");

  const rest = gate();
  const actions = [
    setField("interview.name", "Jo"),
    setField("interview.specialty", "Finding where profit leaks away"),
  ];
  model.next(pausingReply(actions, "That is a clear specialty. ", rest, "Thank you."));
  await send(page, "I'm Jo, and I am best at finding where profit leaks away");
  await chat(page).getByText("a clear specialty").waitFor();
  await typeIn(page, "specialty", "Finding where a bakery loses money");
  await page.getByText("Saved", { exact: true }).waitFor();
  rest.open();
  await settled(page);
  await send(page, "Proof & Margin");
  await button(page, "Try again").waitFor();
  await audit(page, "chat-failed");

  await tab(page, "Draft").click();
  bench.allowFailedRequests();
  await page.route("**/sections/interview", (route) => route.abort());
  await typeIn(page, "company", "Proof and Margin");
  await write("interview", { company: "Proof & Margin Ltd" });
  await page.getByRole("group", { name: "Conflict in Company" }).waitFor();
  await page.getByRole("group", { name: "Suggestion for Specialty" }).waitFor();
  await audit(page, "draft-conflict");
  await button(page, "Use the other").click();
  await button(page, "Reject").click();
  await button(page, "Reject").waitFor({ state: "detached" });
  await audit(page, "draft");
  await button(page, "History").click();
  await page.getByRole("group", { name: "Versions" }).waitFor();
  await audit(page, "history");
  await page.keyboard.press("Escape");

  await tab(page, "Canvas").click();
  await audit(page, "page-empty");
  await tab(page, "Use it").click();
  await piece(page, "Home page").waitFor();
  await audit(page, "use-empty");
  await tab(page, "Check").click();
  await page.getByRole("region", { name: "Still empty" }).waitFor();
  await audit(page, "check-empty");
  await tab(page, "Import").click();
  await page.getByLabel("Or paste text").fill(NOTES);
  await audit(page, "import");
  model.next(PROPOSALS);
  await useSources(page);
  await page.getByRole("region", { name: "Proposed answers" }).waitFor();
  await audit(page, "import-proposals");
});

test("a finished canvas", async (bench) => {
  const { page, write, client, id } = await openCanvas(bench, { fields: FINISHED, view: "page" });
  await audit(page, "page");
  await button(page, "Download").click();
  await audit(page, "download");
  await page.keyboard.press("Escape");

  await button(page, "Share").click();
  await button(page, "Create a link").click();
  const link = await page.getByLabel("Your link").inputValue();
  await audit(page, "share");
  await page.keyboard.press("Escape");

  for (const kind of ["pitch", "home_page"] as const) {
    await client.tools.writeCopy(id, kind, { coach: "worksheet" });
  }
  await write("prize", { statement: "A best-in-class bakery that leverages synergies" });
  await tab(page, "Use it").click();
  await piece(page, "Home page").getByText("Out of date").waitFor();
  await audit(page, "use");
  await tab(page, "Check").click();
  bench.stack.model.next(REVIEW);
  await button(page, "Ask the AI").click();
  await button(page, "Ask again").waitFor();
  await audit(page, "check");

  await page.goto(link);
  await page.getByRole("article").waitFor();
  await audit(page, "shared");
});

test("on a phone, the chat and the draft take turns", async (bench) => {
  const { page } = await openCanvas(bench, { viewport: PHONE, isMobile: true, hasTouch: true });
  bench.stack.model.next({ actions: [setField("interview.name", "Jo")], reply: "Hello." });
  await page.getByLabel("Your message").fill("I am Jo");
  await button(page, "Send").tap();
  await chat(page).getByText("Hello.").waitFor();
  assert.equal(await answer(page, "name").isVisible(), false);
  await tab(page, "Draft").tap();
  await answer(page, "name").waitFor();
  await shows(answer(page, "name"), "Jo");
  assert.equal(await chat(page).isVisible(), false);
});
