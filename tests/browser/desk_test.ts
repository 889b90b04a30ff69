/** A human coach's pages. Their clients, who are all invented, act through the API. */
import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { sectionOf } from "../../shared/definition/definition.ts";
import type { CanvasFields } from "../../shared/definition/values.ts";
import { buildDocument } from "../../shared/draft/fields.ts";
import type { TestStack } from "../support/stack.ts";
import {
  dialog,
  fromAccountMenu,
  newCredentials,
  says,
  storedIn,
  submit,
} from "./support/account.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually } from "./support/browser.ts";
import { button, downloaded, FEAR, FINISHED, makeCanvas, shows } from "./support/canvas.ts";

const test = browserTests();

const { interview, icp, deep_fear, signature_method } = FINISHED;

async function join(stack: TestStack, token: string, name: string, fields: CanvasFields) {
  const canvas = await makeCanvas(stack, fields);
  const { access: [{ access_id }] } = await canvas.client.coaches.join(token, {
    name,
    canvases: [{ doc_id: canvas.id }],
  });
  const comments = async () => (await canvas.client.coaches.listComments(canvas.id)).comments;
  const rate = (score: number) =>
    canvas.client.saveSection(canvas.id, "icp", {
      content: buildDocument(sectionOf(valueCanvas, "icp"), icp),
      status: score < 3 ? "in_progress" : "done",
      score,
    });
  return { ...canvas, access_id, comments, rate };
}

const names = (page: Page) => page.getByRole("rowheader").locator("b");
const link = (page: Page, name: string | RegExp) => page.getByRole("link", { name });
const stored = async (page: Page) => JSON.stringify(await storedIn(page));

const holds = (box: Locator, text: string) =>
  eventually(async () => assert.equal(await box.inputValue(), text));

async function choose(page: Page, item: string) {
  await button(page, /^More for/).click();
  await page.getByRole("menuitem", { name: item }).click();
}

test("a visitor becomes a coach, invites clients, and sees who is stuck", async (bench) => {
  const { stack } = bench;
  const page = await bench.newPage();
  await page.goto("/");
  await link(page, "Open your desk").click();
  await says(page, "A group needs an account");
  await audit(page, "desk-visitor");
  await button(page, "Create an account").click();
  await submit(page, newCredentials());
  await page.getByLabel("Group's name").fill("Spring cohort");
  await page.getByLabel("Your name").fill("Maya Okafor");
  await button(page, "Make the group").click();

  const address = page.getByLabel("Invitation link");
  const first = await address.inputValue();
  await audit(page, "desk-empty");
  await button(page, "Replace link").click();
  await button(page, "Replace it").click();
  await eventually(async () => assert.notEqual(await address.inputValue(), first));
  const token = (await address.inputValue()).split("/join/")[1];

  const [jo, zoe] = await Promise.all([
    join(stack, token, "Jo Marsh", { interview }),
    join(stack, token, "Zoë <b>Adler</b>", { interview: { ...interview, company: "=Café Nord" } }),
  ]);
  await page.mouse.move(0, 0);
  await zoe.rate(2);
  await page.getByRole("cell", { name: "Rated low", exact: true }).waitFor();
  await shows(names(page), "Zoë <b>Adler</b>", "Jo Marsh");
  await audit(page, "desk");

  // The rows keep their places under the pointer, and follow the server once it has left.
  await link(page, "Jo Marsh").hover();
  await zoe.rate(4);
  await jo.rate(2);
  await page.getByRole("row", { name: "Jo Marsh" }).getByText("Rated low").waitFor();
  await shows(names(page), "Zoë <b>Adler</b>", "Jo Marsh");
  await page.mouse.move(0, 0);
  await shows(names(page), "Jo Marsh", "Zoë <b>Adler</b>");

  await page.getByLabel("Search clients").fill("cafe zoe");
  await shows(names(page), "Zoë <b>Adler</b>");
  const { text } = await downloaded(page, () => button(page, "Download CSV").click());
  assert.match(text, /Café Nord/);
  assert.doesNotMatch(text, /Jo Marsh/);
  await page.getByLabel("Search clients").fill("nobody");
  await button(page, "Show everyone").click();

  await link(page, "Jo Marsh").click();
  await link(page, /^Next client: Zoë/).click();
  await page.locator("h1:focus").getByText("Zoë").waitFor();
  bench.allowFailedRequests();
  await button(page, "Remove from group").click();
  await button(dialog(page), "Remove").click();
  await shows(names(page), "Jo Marsh");
  assert.deepEqual((await zoe.client.coaches.listAccess()).access, []);

  await button(page, "Invite clients").click();
  await button(page, "End link").click();
  await button(page, "End it").click();
  await button(page, "Make a new link").waitFor();
  await assert.rejects(zoe.client.coaches.readInvitation(token), { code: "not_found" });
  await button(page, "Close").click();
  await choose(page, "Rename");
  await page.getByLabel("Group's name").fill("Summer cohort");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Summer cohort" }).waitFor();

  await link(page, "Your groups").click();
  await button(page, "New group").click();
  await holds(page.getByLabel("Your name"), "Maya Okafor");
  await button(page, "Cancel").click();
  await audit(page, "desk-groups");
  await link(page, "Summer cohort").click();
  await choose(page, "Delete the group");
  await button(page, "Delete").click();
  await says(page, "Make your first group");
  assert.deepEqual((await jo.client.coaches.listAccess()).access, []);
});

test("a coach comments and suggests, and loses no word to a reload, a failure or the end of access", async (bench) => {
  const { stack } = bench;
  const user = await stack.signUp();
  const { groups } = new ValueCanvasClient({
    url: stack.url,
    apiKey: stack.publishableKey,
    accessToken: user.token,
  });
  const group = await groups.create({ name: "Spring cohort", coach_name: "Maya Okafor" });
  const jo = await join(stack, group.invitation!.token, "Jo Marsh", {
    interview,
    icp,
    deep_fear,
    signature_method,
  });
  const page = await bench.newPage(user);
  bench.allowFailedRequests();
  const field = (name: string) => page.getByRole("group", { name, exact: true });
  const [specialty, industry, steps] = ["Specialty", "Industry", "Principles"].map(field);

  // With one group, the list is passed by.
  await page.goto("/desk");
  await link(page, "Jo Marsh").click();
  await says(page, "This section is private");
  assert.equal(await page.getByText(FEAR).count(), 0);

  await button(specialty, "Comment").click();
  await page.keyboard.type("Whose profit?");
  await button(steps, "Suggest wording").click();
  await holds(
    steps.getByLabel("Your wording"),
    (signature_method.principles as string[]).join("\n"),
  );
  await steps.getByLabel("Your wording").fill("Count it\n\nCost it\nCut it");
  await steps.getByLabel("A note").fill("Shorter sticks.");
  await jo.write("interview", { specialty: "Finding lost profit" });
  await specialty.getByText("has changed since you began").waitFor();
  await page.reload();
  await holds(specialty.getByLabel("Your comment"), "Whose profit?");
  assert.doesNotMatch(await stored(page), /profit leaks|lost profit/);

  // The first try is lost. The second arrives, and only its answer is lost.
  const ids: string[] = [];
  await page.route("**/comments", async (route) => {
    if (ids.push(route.request().postDataJSON().comment_id) > 1) await route.fetch();
    await route.abort();
  }, { times: 2 });
  await button(specialty, "Send comment").click();
  await specialty.getByRole("alert").waitFor();
  await button(specialty, "Send comment").click();
  await specialty.getByLabel("Your comment").waitFor({ state: "detached" });
  assert.equal(ids[0], ids[1]);
  await button(steps, "Send suggestion").click();
  await steps.getByRole("textbox", { name: "Reply" }).waitFor();
  const [comment, suggestion, ...more] = await jo.comments();
  assert.deepEqual([comment.text, comment.field_changed, more], ["Whose profit?", true, []]);
  assert.deepEqual(
    [suggestion.value, suggestion.text, suggestion.field_changed],
    [["Count it", "Cost it", "Cut it"], "Shorter sticks.", false],
  );

  const { coaches } = jo.client;
  await coaches.decide(jo.id, suggestion.comment_id, { decision: "accept" });
  await coaches.reply(jo.id, comment.comment_id, { text: "The baker's own." });
  await steps.getByText("Accepted", { exact: true }).waitFor();
  await button(page, "1 comment awaits you").click();
  await specialty.locator(".thread:focus").waitFor();
  await button(industry, "Suggest wording").click();
  await industry.getByLabel("Your wording").fill("Bakery finance");
  await industry.getByLabel("A note").fill("Name the niche.");
  await audit(page, "desk-review");
  const reply = specialty.getByRole("textbox", { name: "Reply" });
  await reply.fill("Then say so.");
  // A typed reply goes first. If it fails, the words stay and nothing is resolved.
  await page.route("**/replies", (route) => route.abort(), { times: 1 });
  await button(specialty, "Reply and resolve").click();
  await says(page, "The server can't be reached");
  await holds(reply, "Then say so.");
  assert.equal((await jo.comments())[0].awaits, "coach");
  await button(specialty, "Reply and resolve").click();
  await specialty.getByText("Resolved", { exact: true }).waitFor();
  await button(specialty, "Show the whole comment").click();
  await button(specialty, "Delete this reply").click();
  await button(dialog(page), "Delete").click();
  await specialty.getByText("Then say so.").waitFor({ state: "detached" });
  await reply.fill("One more thing");

  await coaches.endAccess(jo.access_id);
  await says(page, "Your access to this canvas has ended");
  assert.doesNotMatch(await page.content(), /Jo Marsh|lost profit|baker's own/);
  const left = await page.getByLabel("Typed here, and never saved").inputValue();
  assert.deepEqual(left.split(/\n+/).sort(), [
    "Bakery finance",
    "Name the niche.",
    "One more thing",
  ]);
  await audit(page, "desk-ended");
  await link(page, "Back to the desk").click();
  await says(page, "No clients yet");
  await holds(page.getByLabel("Typed here, and never saved"), left);

  await fromAccountMenu(page, "Sign out");
  await button(dialog(page), "Erase and sign out").click();
  await eventually(async () => assert.doesNotMatch(await stored(page), /Bakery|One more/));
});
