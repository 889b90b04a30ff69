/** Sets canvases up through the API, and works the workspace as a user does. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { valueCanvas } from "../../../shared/canvases/value_canvas/mod.ts";
import { ValueCanvasClient } from "../../../shared/client/mod.ts";
import { sectionOf } from "../../../shared/definition/definition.ts";
import type { CanvasFields, Fields } from "../../../shared/definition/values.ts";
import { buildDocument } from "../../../shared/draft/fields.ts";
import { EXAMPLE, EXAMPLE_TITLE } from "../../../web/src/views/landing/example.ts";
import type { TestStack, TestUser } from "../../support/stack.ts";
import { type Bench, eventually } from "./browser.ts";

export const FEAR = "Maybe I can bake, but I can't run a business.";

/** The first screen's invented example, with the parts that the page leaves out. */
export const FINISHED: CanvasFields = {
  interview: {
    name: "Josephine Marsh",
    company: EXAMPLE_TITLE,
    industry: "Consulting for food businesses",
    specialty: "Finding where a bakery's profit leaks away",
    outcomes: "Less waste, and prices that pay the owner a wage",
    proof: "One client halved her waste in a season",
  },
  ...EXAMPLE,
  icp: { ...EXAMPLE.icp, fit: "Practical people I like, who can pay, and whom I meet at fairs" },
  deep_fear: { fear: FEAR },
};

export async function makeCanvas(stack: TestStack, fields: CanvasFields = {}, owner?: TestUser) {
  const user = owner ?? await stack.guest();
  const accessToken = async () =>
    (await user.supabase.auth.getSession()).data.session?.access_token;
  const client = new ValueCanvasClient({
    url: stack.url,
    apiKey: stack.publishableKey,
    accessToken,
  });
  const { doc_id: id } = await client.createDocument();
  const stored = (section: string) => client.getSection(id, section);
  const documentOf = (section: string, values: Fields) =>
    buildDocument(sectionOf(valueCanvas, section), values);
  for (const { id: section } of valueCanvas.sections.filter(({ id }) => fields[id])) {
    await client.saveSection(id, section, {
      content: documentOf(section, fields[section]),
      status: "done",
      score: 4,
    });
  }
  return {
    user,
    client,
    id,
    path: `/canvas/${id}`,
    stored,
    /** Changes fields as another device would. */
    async write(section: string, values: Fields) {
      const content = documentOf(section, { ...(await stored(section)).fields, ...values });
      return client.saveSection(id, section, { content });
    },
    holds: (section: string, field: string, value: unknown) =>
      eventually(async () => assert.deepEqual((await stored(section)).fields[field], value)),
  };
}

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole("button", { name, exact: true });

export const tab = (page: Page, name: string) =>
  page.getByRole("navigation", { name: "Views" }).getByText(name, { exact: true });

export const sectionLink = (page: Page, title: string) =>
  page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name: title });

export const box = (page: Page) => page.getByLabel("Your message");
export const chat = (page: Page) => page.getByRole("log");
export const mine = (page: Page) => page.locator(".message.mine p");
export const answer = (page: Page, field: string) => page.locator(`[data-answer="${field}"]`);
export const receipts = (page: Page) => page.getByRole("group", { name: "Receipt" });
export const saveState = (page: Page) => page.getByRole("status", { name: "Saving" });

export const shows = (locator: Locator, ...texts: string[]) =>
  eventually(async () => assert.deepEqual(await locator.allTextContents(), texts));

/** Waits until the coach has answered, or the form has nothing on its way. */
export const settled = (page: Page) =>
  page.locator("[role=log][aria-busy=false] > .reply:last-child, .guided-form[data-settled=true]")
    .waitFor({ state: "attached" });

export async function send(page: Page, text: string) {
  await box(page).fill(text);
  await page.locator("[aria-label=Send]:enabled").waitFor();
  await box(page).press("Enter");
}

export async function say(page: Page, text: string) {
  await send(page, text);
  await settled(page);
}

/** Puts the cursor at the end of a field. */
export async function focusField(page: Page, field: string) {
  await page.locator(`[data-field="${field}"]`).click();
}

export async function typeIn(page: Page, field: string, text: string) {
  await focusField(page, field);
  await page.keyboard.type(text);
}

/** A canvas with these sections done, open in a tab whose conversation has begun. */
export async function openCanvas(
  { stack, newPage }: Bench,
  { fields = {}, view = "", before, ...options }: BrowserContextOptions & {
    fields?: CanvasFields;
    view?: string;
    before?: (page: Page) => unknown;
  } = {},
) {
  const canvas = await makeCanvas(stack, fields);
  const page = await newPage(canvas.user, options);
  await before?.(page);
  await page.goto(`${canvas.path}/${view}`);
  await settled(page);
  return { ...canvas, page };
}

export async function downloaded(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  const bytes = await Deno.readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: new TextDecoder().decode(bytes) };
}

export async function download(page: Page, format: string) {
  await button(page, "Download").click();
  return downloaded(page, () => page.getByRole("menuitem", { name: format }).click());
}

/** Stands between the page and Realtime, to lose, hold back or repeat its events. */
export function interceptEvents(page: Page, handle: (deliver: () => void) => void) {
  return page.routeWebSocket(/realtime/, (socket) => {
    socket.connectToServer().onMessage((message) => {
      const deliver = () => socket.send(message);
      if (String(message).includes("section_changed")) handle(deliver);
      else deliver();
    });
  });
}

/** A wait that the test ends. */
export function gate() {
  const { promise, resolve } = Promise.withResolvers<void>();
  return Object.assign(promise, { open: () => resolve() });
}

/** `field` is "section.field". */
export const setField = (field: string, value: string) => ({ type: "set_field", field, value });

/** The model's actions that write all of these sections. */
export const writeAll = (fields: CanvasFields) =>
  Object.entries(fields).flatMap(([section, values]) =>
    Object.entries(values).map(([id, value]) =>
      typeof value === "string"
        ? setField(`${section}.${id}`, value)
        : { type: "set_list", field: `${section}.${id}`, items: value }
    )
  );

/** A model's answer that stops in mid-reply until `pause` is over. */
export function pausingReply(actions: unknown[], start: string, pause: Promise<void>, end: string) {
  const [before, after] = JSON.stringify({ actions, asks: [], reply: `${start}@@${end}` })
    .split("@@");
  return { deltas: [before, pause, after] };
}

export async function chooseFile(page: Page, name: string, content: Uint8Array | string) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  await page.locator("input[type=file]:enabled").setInputFiles(file);
}

/** Imports what is gathered, once it has been read. */
export const useSources = (page: Page) => button(page, /^(Draft from this|Use this text)$/).click();

/** Invented notes, and a model's answer that proposes four fields from them. One is made up. */
export const NOTES = "Proof & Margin helps bakeries. My clients own an independent bakery. " +
  "Every evening they bag up trays of unsold loaves.";
export const PROPOSALS = {
  json: {
    fields: [
      ["Proof & Margin helps bakeries.", "interview.company", "Proof & Margin"],
      ["My clients own an independent bakery.", "icp.role", "The owner of an independent bakery"],
      ["they bag up trays of unsold loaves.", "pain_1.symptom", "Unsold loaves"],
      ["We won a national award.", "interview.proof", "A national award"],
    ].map(([passage, field, value]) => ({ passage, field, value })),
  },
};

export const REVIEW = {
  json: {
    pairs: [
      { field: "payoff_1.objective", reason: "Selling out leaves nothing to bin.", holds: true },
      { field: "payoff_2.objective", reason: "It does not say how margins widen.", holds: false },
    ],
    reactions: [{ field: "prize.statement", reaction: "That is what I want, but can you do it?" }],
  },
};

export const piece = (page: Page, title: string) => page.getByRole("region", { name: title });

/**
 * Makes every save fail as it does offline, across reloads, and returns the function that ends it.
 * Playwright's own routes can let through a save that is sent as the page unloads.
 */
export async function blockSaves(page: Page) {
  const install = () => {
    const { fetch } = globalThis;
    globalThis.fetch = (input, init) =>
      init?.method === "PUT" && !sessionStorage.getItem("unblocked")
        ? Promise.reject(new TypeError("Failed to fetch"))
        : fetch(input, init);
  };
  await page.addInitScript(install);
  await page.evaluate(install);
  return () => page.evaluate(() => sessionStorage.setItem("unblocked", "yes"));
}
