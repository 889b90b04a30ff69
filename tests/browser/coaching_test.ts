/** A human coach and their clients, each in a browser of their own. All of them are invented. */
import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import type { TestStack } from "../support/stack.ts";
import { dialog, fromAccountMenu, says, storedIn, submit } from "./support/account.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually } from "./support/browser.ts";
import {
  answer,
  blockSaves,
  button,
  FINISHED,
  focusField,
  makeCanvas,
  mine,
  saveState,
  sectionLink,
  settled,
  shows,
  tab,
  typeIn,
} from "./support/canvas.ts";

const test = browserTests({ model: true });

const COACH = "Maya Okafor";
const GROUP = "Spring cohort";
/** Not the usual one, which is also an example in the definition that every page fetches. */
const FEAR = "Perhaps I was only ever lucky with the ovens.";
const QUESTION = "Which week was it? Name the moment when they pick up the phone.";
const WORDING = "The owner of one or two independent bakeries";

const thread = (within: Page | Locator, text: string) =>
  within.getByRole("group", { name: /^Comment by/ }).filter({ hasText: text });
const replyBox = (card: Locator) => card.getByRole("textbox", { name: /^Reply/ });
const news = (page: Page) => page.locator(".comment-line [aria-live=polite] p");
const seenBy = (page: Page) => page.getByRole("link", { name: `${COACH} can see this` });
const client = (desk: Page, name: string) => desk.getByRole("row").filter({ hasText: name });
const field = (desk: Page, name: string) => desk.getByRole("group", { name, exact: true });

async function confirm(page: Page, step: string, yes = step) {
  await button(page, step).click();
  await button(dialog(page), yes).click();
}

/** All that the server tells this page, by request or by Realtime. */
function overhear(page: Page) {
  const heard: Promise<string>[] = [];
  page.on("response", (response) => {
    if (response.request().resourceType() === "fetch") heard.push(response.text().catch(() => ""));
  });
  page.on("websocket", (socket) => {
    socket.on("framereceived", ({ payload }) => heard.push(Promise.resolve(String(payload))));
  });
  return async () => [...await Promise.all(heard), await page.content()].join("\n");
}

async function makeGroup(stack: TestStack) {
  const { token: accessToken } = await stack.signUp();
  const { groups } = new ValueCanvasClient({
    url: stack.url,
    apiKey: stack.publishableKey,
    accessToken,
  });
  const { group_id, invitation } = await groups.create({ name: GROUP, coach_name: COACH });
  return { groups, group_id, link: `/join/${invitation?.token}` };
}

test("a coach and two owners go from invitation to the end of access, each seeing the other live", async ({ stack, newPage, allowFailedRequests }) => {
  const canvas = await makeCanvas(stack, {
    ...FINISHED,
    icp: { ...FINISHED.icp, role: `${FINISHED.icp.role}. ${FEAR}`, values: FEAR },
    deep_fear: { fear: FEAR },
  });
  const [desk, jo, sam] = await Promise.all(
    [await stack.signUp(), canvas.user, undefined].map((user) => newPage(user)),
  );
  const toldToCoach = overhear(desk);

  await desk.goto("/desk");
  await desk.getByLabel("Group's name").fill(GROUP);
  await desk.getByLabel("Your name").fill(COACH);
  await button(desk, "Make the group").click();
  const link = await desk.getByLabel("Invitation link").inputValue();

  // An owner sees what they would show, and shows it.
  await jo.goto(link);
  await says(jo, `${COACH} asks to see your canvas`);
  await jo.getByLabel("Your name").fill("Jo Marsh");
  assert.equal(await jo.getByLabel("Also show the deep fear").isChecked(), false);
  await audit(jo, "join");
  await button(jo, "See what they will see").click();
  await dialog(jo).getByText(String(FINISHED.icp.role)).waitFor();
  assert.ok(!(await dialog(jo).innerText()).includes(FEAR));
  await dialog(jo).getByText("They don't see all of “Ideal customer: Role”").waitFor();
  await audit(jo, "join-preview");
  await button(dialog(jo), "Close").click();
  await button(jo, "Agree and show").click();
  await seenBy(jo).waitFor();
  await client(desk, "Jo Marsh").waitFor();

  // A visitor starts a canvas there. The first answer to joining is lost, and the retry is safe.
  allowFailedRequests();
  await sam.goto(`${link}.`);
  await sam.getByLabel("Your name").fill("Sam Reyes");
  assert.ok(!(await storedIn(sam)).some(([key]) => key.startsWith("sb-")));
  let isLost = false;
  await sam.route("**/coaching/invitations/*", async (route) => {
    if (isLost || route.request().method() !== "POST") return route.fallback();
    isLost = true;
    await route.fetch();
    await route.abort();
  });
  await audit(sam, "join-visitor");
  await button(sam, "Agree and start").click();
  await says(sam, "The server can't be reached");
  await button(sam, "Agree and start").click();
  await settled(sam);
  await typeIn(sam, "company", "Reyes Cycles");
  await client(desk, "Reyes Cycles").waitFor();
  assert.equal(await client(desk, "Sam Reyes").count(), 1);

  // The coach comments and suggests, and the owner hears of it wherever they are.
  await client(desk, "Jo Marsh").getByRole("link").click();
  await field(desk, "Values").getByText("Nothing to show here").waitFor();
  await button(field(desk, "Trigger"), "Comment").click();
  await desk.getByLabel("Your comment").fill(QUESTION);
  await button(desk, "Send comment").click();
  await shows(news(jo), `${COACH} commented on Ideal customer: Trigger`);
  await button(field(desk, "Role"), "Suggest wording").click();
  await desk.getByLabel("Your wording").fill(WORDING);
  await desk.getByLabel("A note").fill("Say how small they are.");
  await button(desk, "Send suggestion").click();
  await shows(news(jo), `${COACH} suggested wording for Ideal customer: Role`);
  await tab(jo, "Draft").click();
  await sectionLink(jo, "Ideal customer").getByLabel("2 comments await you").click();
  await thread(jo, "Say how small").getByText("was not shown the part").waitFor();
  await audit(jo, "comments-in-draft");

  await button(thread(jo, "Say how small"), "Accept").click();
  await shows(answer(jo, "role"), WORDING);
  await thread(desk, "Say how small").getByText("Accepted").waitFor();
  await field(desk, "Role").locator(".desk-answer").getByText(WORDING).waitFor();
  await replyBox(thread(jo, QUESTION)).fill("The week that the flour bill doubled.");
  await button(thread(jo, QUESTION), "Send reply").click();
  await thread(desk, "flour bill doubled").waitFor();
  await replyBox(thread(desk, QUESTION)).fill("Good. Write just that.");
  await button(thread(desk, QUESTION), "Send reply").click();
  await news(jo).filter({ hasText: "replied on" }).getByRole("link", { name: "Trigger" }).click();
  await jo.locator(".feature-page .thread:focus").getByText("Write just that").waitFor();
  await audit(jo, "comments");

  // Not a word of the fear has reached the coach, until its owner shows it.
  const told = await toldToCoach();
  assert.ok(told.includes(WORDING) && !told.includes("lucky"));
  await confirm(jo, "Show the deep fear", "Show it");
  await field(desk, "Fear").getByText(FEAR).waitFor();
  await button(jo, "Hide the deep fear").click();
  await desk.getByText(FEAR).first().waitFor({ state: "detached" });

  // One owner ends it, and keeps the comments. The coach ends it for the other.
  await button(jo, "Share").click();
  await dialog(jo).getByRole("link", { name: "Who has access" }).click();
  await confirm(jo, "End access");
  await says(desk, "Your access to this canvas has ended");
  await thread(jo, QUESTION).getByText("A reply would reach nobody").waitFor();
  await desk.getByRole("link", { name: "Back to the desk" }).click();
  await client(desk, "Sam Reyes").getByRole("link").click();
  await confirm(desk, "Remove from group", "Remove");
  await shows(news(sam), `${COACH} can no longer see this canvas.`);
  assert.deepEqual(await Promise.all([jo, sam].map((page) => seenBy(page).count())), [0, 0]);
});

test("an owner loses no word to a suggestion, a failure, a sign-in or the end of access", async ({ stack, newPage, allowFailedRequests }) => {
  const { groups, group_id, link } = await makeGroup(stack);
  const canvas = await makeCanvas(stack, FINISHED);
  await canvas.client.renameDocument(canvas.id, "Bakeries");
  await canvas.client.createDocument();
  const account = await stack.signUp();
  const page = await newPage(canvas.user);
  allowFailedRequests();

  // Of several canvases, none is chosen for the owner.
  await page.goto(link);
  await page.getByLabel("Your name").fill("Jo Marsh");
  await button(page, "Agree and show").click();
  await says(page, "Choose a canvas to show");
  await page.getByRole("checkbox", { name: "Bakeries" }).check();
  await page.getByText("Choose a canvas to show").waitFor({ state: "detached" });
  await button(page, "Agree and show").click();
  await settled(page);
  const [{ access_id }] = (await groups.desk(group_id)).rows;
  const comment = async (field_id: string, body: { text: string; value?: string }) =>
    (await groups.comment(access_id, { section_id: "icp", field_id, ...body })).comments.at(-1)!;

  // Comments that arrive do not move the line being typed. A line above it leads to them.
  await tab(page, "Draft").click();
  await sectionLink(page, "Ideal customer").click();
  await says(page, "No open comments here");
  await focusField(page, "role");
  const typedAt = await answer(page, "role").boundingBox();
  await comment("role", { text: "Smaller?", value: WORDING });
  const asked = await comment("trigger", { text: QUESTION });
  const doomed = await comment("values", { text: "Is that all?" });
  const lead = button(page, /^3 comments below/);
  await lead.waitFor();
  assert.deepEqual(await answer(page, "role").boundingBox(), typedAt);
  await lead.click();
  await thread(page, "Smaller?").and(page.locator(":focus")).waitFor();

  // Nothing is accepted over typing that is not saved. Once it is, the owner is asked first.
  const unblock = await blockSaves(page);
  await typeIn(page, "role", " by the sea");
  await saveState(page).getByText("Offline").waitFor();
  await thread(page, "Smaller?").locator("del").getByText("by the sea").waitFor();
  await button(thread(page, "Smaller?"), "Accept").click();
  await says(page, "aren't saved yet");
  await unblock();
  await replyBox(thread(page, "Smaller?")).fill("Worth a try.");
  await button(thread(page, "Smaller?"), "Reply and accept").click();
  await dialog(page).locator("del").getByText("by the sea").waitFor();
  await button(dialog(page), "Reply and replace").click();
  await shows(answer(page, "role"), WORDING);
  const [taken] = (await canvas.client.coaches.listComments(canvas.id)).comments;
  assert.deepEqual([taken.replies[0].text, taken.is_resolved], ["Worth a try.", true]);
  await button(page, "History").click();
  await dialog(page).getByText("by the sea").first().waitFor();
  await button(dialog(page), "Close").click();

  // Undo puts back that one answer, and leaves other typing.
  await typeIn(page, "values", "!");
  await button(page.locator(".toast"), "Undo").click();
  await shows(answer(page, "role"), `${FINISHED.icp.role} by the sea`);
  await answer(page, "values").getByText("!").waitFor();

  stack.model.next({ reply: "Which week do you remember?" });
  await button(thread(page, QUESTION), "Help me answer (AI)").click();
  await says(page, "Which week do you remember?");
  await shows(mine(page).last(), "Help me answer the comments on Ideal customer: Trigger");

  // A reply outlasts a failed send, and its comment being resolved or deleted under it.
  const box = replyBox(thread(page, QUESTION));
  await replyBox(thread(page, "Is that all?")).fill("They also want their Sundays");
  await box.fill("The flour bill");
  await page.route("**/replies", (route) => route.abort(), { times: 1 });
  await box.press("Control+Enter");
  await thread(page, QUESTION).getByText("The server can't be reached").waitFor();
  await groups.resolve(access_id, asked.comment_id, true);
  await groups.removeComment(access_id, doomed.comment_id);
  await says(page, "The comment that you were answering has been deleted");
  await page.keyboard.type(" doubled");

  // It also outlasts a reload, and follows a guest into an account.
  await page.reload();
  await fromAccountMenu(page, "Sign in");
  await submit(page, account);
  await says(page, "Your canvases came with you");
  await eventually(async () => assert.equal(await box.inputValue(), "The flour bill doubled"));
  await page.getByRole("link", { name: "Your canvases" }).click();
  const card = page.locator(".canvas-card").filter({ hasText: `${COACH} can see this` });
  await card.getByRole("link", { name: "Bakeries" }).click();
  await seenBy(page).click();

  await groups.removeClient(access_id);
  await groups.endInvitation(group_id);
  const unsent = page.getByLabel("Your reply, which was not sent");
  await shows(unsent, "They also want their Sundays", "The flour bill doubled");
  await audit(page, "comments-ended");

  await fromAccountMenu(page, "Sign out");
  await button(dialog(page), "Erase and sign out").click();
  await page.waitForURL("/");
  assert.ok(!JSON.stringify(await storedIn(page)).includes("flour"));
  await page.goto(link);
  await says(page, "This invitation no longer works");
});
