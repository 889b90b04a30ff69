/** The list of canvases, and links to them. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { shareTokenIn } from "../../web/src/session/addresses.ts";
import { audit } from "./support/audit.ts";
import { browserTests } from "./support/browser.ts";
import { button, chooseFile, FINISHED, makeCanvas, useSources } from "./support/canvas.ts";

const test = browserTests({ env: { READ_WEBSITES: "off" } });

const { interview, prize } = FINISHED;

async function choose(page: Page, item: string) {
  await button(page, /More for/).first().click();
  await page.getByRole("menuitem", { name: item }).click();
}

const closed = (page: Page) => page.getByRole("dialog").waitFor({ state: "detached" });

test("S14: a canvas that another device deleted leaves the list when it is deleted or renamed", async (bench) => {
  const { user, client, id } = await makeCanvas(bench.stack);
  const newer = await makeCanvas(bench.stack, {}, user);
  const page = await bench.newPage(user);
  bench.allowFailedRequests();
  await page.goto("/");
  await choose(page, "Delete");
  await client.deleteDocument(newer.id);
  await button(page, "Delete").click();
  await page.locator(`[href="${newer.path}"]`).waitFor({ state: "detached" });

  await choose(page, "Rename");
  await client.deleteDocument(id);
  await page.getByLabel("Title").fill("Too late");
  await button(page, "Rename").click();
  await page.getByText("No canvases yet").waitFor();
});

test("S14: Import makes no canvas until there is something to import", async (bench) => {
  const { user, client } = await makeCanvas(bench.stack);
  const page = await bench.newPage(user);
  const types = async () => (await client.listDocuments()).map(({ agent_id }) => agent_id).sort();
  await page.goto("/");
  await button(page, "Import").click();
  await page.getByRole("dialog").getByText("Social Pitch").click();
  await button(page, "Start").click();
  await chooseFile(page, "empty.txt", " ");
  await page.getByRole("alert").getByText("no text in it").waitFor();
  await audit(page, "import-start");
  await page.getByLabel("Or paste text").fill("Name: Jo Marsh");
  await page.goBack();
  await button(page, "Import").waitFor();
  assert.deepEqual(await types(), ["value-canvas"]);

  await page.goForward();
  await useSources(page);
  await page.getByRole("region", { name: "Proposed answers" }).getByText("Jo Marsh").first()
    .waitFor();
  await page.goBack();
  await button(page, "New canvas").waitFor();
  assert.deepEqual(await types(), ["social-pitch", "value-canvas"]);
});

test("where websites are switched off, no screen asks for one; /new/import makes a canvas", async ({ newPage }) => {
  const page = await newPage();
  const asksForNoSite = async () => assert.equal(await page.getByText(/website/i).count(), 0);
  await page.goto("/");
  await button(page, "Start my canvas").and(page.locator(".primary")).waitFor();
  await asksForNoSite();
  await button(page, "Start from my notes").click();
  await page.getByLabel("Or paste text").waitFor();
  await asksForNoSite();
  await page.goto("/new/import");
  await page.waitForURL("/canvas/*/import");
  await page.getByRole("region", { name: "Guided form" }).waitFor();
  await page.getByLabel("Or paste text").waitFor();
  await asksForNoSite();
});

test("S14: Rename with no change keeps the company's name off the shared page", async (bench) => {
  const { user, client, id } = await makeCanvas(bench.stack, { interview });
  const { link } = await client.tools.share(id);
  const page = await bench.newPage(user);
  await page.goto("/");
  for (
    const [typed, shared] of [
      [interview.company, "Value Canvas"],
      [` ${interview.company}  `, "Value Canvas"],
      ["Our plan", "Our plan"],
    ]
  ) {
    await choose(page, "Rename");
    await page.getByLabel("Title").fill(typed);
    await button(page, "Rename").click();
    await closed(page);
    assert.equal((await client.tools.openShared(link.token)).title, shared);
  }
});

Deno.test("S15: a token is found in a link as mail and chat apps leave it", () => {
  const token = "Ab3_Ab3-Ab3_Ab3-Ab3_Ab3-Ab3_Ab-_";
  const endings = [...".,;:!)]>'\"*_-~|。、）」…”\u200b ", "...", ").", "&gt;", ".Thanks", "%"];
  const links = [
    ...endings.flatMap((ending) => [token + ending, token + encodeURIComponent(ending)]),
    token.replaceAll("_", "%5C_"),
    token.replaceAll("_", "%5F"),
    `${token.slice(0, 9)}%0D%0A%20${token.slice(9)}`,
  ];
  for (const link of links) assert.equal(shareTokenIn(link), token, link);
});

test("S15: a link with punctuation after it opens, and a mangled one gets a page that says so", async (bench) => {
  const { client, id } = await makeCanvas(bench.stack, { prize });
  const { link: { token } } = await client.tools.share(id);
  const page = await bench.newPage();
  for (const ending of [".", ").", "/.Thanks"]) {
    await page.goto(`/shared/${token}${ending}`);
    await page.getByRole("main").getByText(prize.statement).first().waitFor();
  }
  bench.allowFailedRequests();
  for (
    const [path, heading] of [
      [`/shared/${token.slice(0, 20)}...`, "This link doesn't open a canvas"],
      ["/shared/%E2%80.", "There is no such page"],
      [`/shared.${token}`, "There is no such page"],
    ]
  ) {
    await page.goto(path);
    await page.getByRole("heading", { name: heading }).waitFor();
  }
});
