import assert from "node:assert/strict";
import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import {
  stackTests,
  type TestStack,
  type TestStackOptions,
  type TestUser,
} from "../../support/stack.ts";
import { findOnPath, skipWithout } from "../../support/programs.ts";
import { findChromium, launchChromium } from "./chromium.ts";

export const DESKTOP = { width: 1440, height: 900 };
export const PHONE = { width: 375, height: 740 };

const PATIENCE_MILLISECONDS = 60_000;

export interface Bench {
  stack: TestStack;
  /** A tab in a browser profile of its own, signed in as `user` if there is one. */
  newPage(user?: TestUser, options?: BrowserContextOptions): Promise<Page>;
  /** For a test that makes requests fail: Chromium logs each one as an error. */
  allowFailedRequests(): void;
  /** Answers every request to another site with a script, so that none leaves the browser. */
  standIn(page: Page, origin: string, script: string): Promise<void>;
}

/** Repeats `check` until it stops throwing. */
export async function eventually(check: () => unknown) {
  const end = Date.now() + PATIENCE_MILLISECONDS;
  while (true) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
}

async function signedIn(stack: TestStack, user: TestUser) {
  const { data: { session } } = await user.supabase.auth.getSession();
  const name = `sb-${new URL(stack.url).hostname.split(".")[0]}-auth-token`;
  const localStorage = [{ name, value: JSON.stringify(session) }];
  return { cookies: [], origins: [{ origin: stack.url, localStorage }] };
}

/**
 * Returns a `test(name, fn)` whose tests share one stack and one browser. Every test also fails on
 * an error in the console, and on a request to anywhere but the stack.
 */
export function browserTests(options: TestStackOptions = {}) {
  const test = stackTests({ ...options, web: true });
  let launching: Promise<Browser> | undefined;
  Deno.test.afterAll(() => launching?.then((browser) => browser.close(), () => {}));

  return (name: string, fn: (bench: Bench) => Promise<void>, programs: string[] = []) =>
    test(name, async (stack) => {
      const browser = await (launching ??= launchChromium());
      const contexts: BrowserContext[] = [];
      const problems: string[] = [];
      const stoodInFor: string[] = [];
      let requestsMayFail = false;

      async function standIn(page: Page, origin: string, body: string) {
        stoodInFor.push(origin);
        await page.context()
          .route(
            `${origin}/**`,
            (route) => route.fulfill({ contentType: "text/javascript", body }),
          );
      }

      async function newPage(user?: TestUser, options: BrowserContextOptions = {}) {
        const context = await browser.newContext({
          baseURL: stack.url,
          viewport: DESKTOP,
          reducedMotion: "reduce",
          storageState: user && await signedIn(stack, user),
          ...options,
        });
        contexts.push(context);
        context.setDefaultTimeout(PATIENCE_MILLISECONDS);
        context.on("weberror", (error) => problems.push(`Uncaught: ${error.error().stack}`));
        context.on("console", (message) => {
          const isRequest = /^(Failed to load resource|WebSocket connection to)/.test(
            message.text(),
          );
          if (message.type() !== "error" || (isRequest && requestsMayFail)) return;
          problems.push(`Console: ${message.text()} ${message.location().url}`);
        });
        const watch = (connection: { url(): string }) => {
          const { origin } = new URL(connection.url().replace(/^ws/, "http"));
          if (![stack.url, options.baseURL, ...stoodInFor].includes(origin)) {
            problems.push(`Left: ${connection.url()}`);
          }
        };
        context.on("request", watch);
        context.on("page", (page) => page.on("websocket", watch));
        return context.newPage();
      }

      try {
        await fn({ stack, newPage, standIn, allowFailedRequests: () => requestsMayFail = true });
        assert.deepEqual(problems, []);
      } catch (error) {
        const pages = contexts.flatMap((context) => context.pages());
        const shown = pages.map((page) => page.locator("body").ariaSnapshot().catch(String));
        console.log([...problems, ...await Promise.all(shown)].join("\n\n"));
        throw error;
      } finally {
        await Promise.all(contexts.map((context) => context.close()));
      }
    }, skipWithout(findChromium() && programs.every((name) => findOnPath(name))));
}
