import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { createClient } from "@supabase/supabase-js";
import { DENO_CONFIG, PROJECT_DIR } from "../../tools/local/paths.ts";
import { stackOptionsFrom } from "../../tools/local/settings.ts";
import { StartupError } from "../../tools/local/startup_error.ts";
import { draftOf, Owner } from "../support/api.ts";
import { startSiteverify } from "../support/captcha.ts";
import { startMockModel } from "../support/mock_model.ts";
import { descendantsOf, isRunning, launch, temporaryFolder } from "../support/process.ts";
import { findOnPath, skipWithout } from "../support/programs.ts";
import { copyMigratedDatabase, waitFor } from "../support/stack.ts";

const RUNNING = /running at (\S+)[^]*Ctrl\+C/;

/** The start task, in a folder of its own, so that the project's .env and .data stay out of it. */
function start(cwd: string, env: Record<string, string> = {}) {
  const args = ["run", "-A", "--config", DENO_CONFIG, join(PROJECT_DIR, "tools/local/main.ts")];
  // So that a write past a file size limit fails, as on a full disk, and does not kill it.
  const shell = ["-c", 'trap "" XFSZ; exec "$@"', "sh", Deno.execPath()];
  return launch("sh", { args: [...shell, ...args], cwd, env: { PORT: "0", ...env } });
}

/** From now on, every write to a file by this process fails. */
function fillDisk({ pid }: { pid: number }) {
  assert.ok(
    new Deno.Command("prlimit", { args: [`--pid=${pid}`, "--fsize=0"] }).outputSync().success,
  );
}

async function assertRefusal(running: ReturnType<typeof start>, sentence: RegExp) {
  const { code, output } = await running.ended();
  assert.match(output, sentence);
  assert.equal(output.trim().split("\n").length, 1, output);
  assert.equal(code, 1);
}

Deno.test("a first start serves everything, and its data outlasts each way of stopping", async (t) => {
  await using home = await temporaryFolder();
  const dataDir = join(home.path, "it's my data");
  const stackFile = join(dataDir, "stack.json");
  await using first = start(home.path, { DATA_DIR: dataDir });
  await first.printed(RUNNING);
  const { url, publishable_key, secret_key } = JSON.parse(await Deno.readTextFile(stackFile));
  const restart = () => start(home.path, { DATA_DIR: dataDir, PORT: new URL(url).port });
  const { auth } = createClient(url, publishable_key, {
    auth: { autoRefreshToken: false, persistSession: false },
  });

  await t.step("the banner names the coach, and its curl line works when pasted", async () => {
    assert.match(first.output(), /Coach +worksheet[^]*OPENAI_API_KEY/);
    assert.ok(!first.output().includes(secret_key));
    const [curl] = await first.printed(/curl .*/);
    const { stdout } = await new Deno.Command("sh", { args: ["-c", curl] }).output();
    assert.equal(JSON.parse(new TextDecoder().decode(stdout)).output.type, "ai");
  });

  await t.step("the keys are for their owner's eyes, and the browser gets no secret", async () => {
    for (const file of [stackFile, join(dataDir, "keys.json")]) {
      assert.equal((await Deno.stat(file)).mode! & 0o077, 0);
    }
    assert.deepEqual(await (await fetch(`${url}/config.json`)).json(), { url, publishable_key });
  });

  await t.step("the short paths reach their functions", async () => {
    for (const path of ["value-canvas/stream", "value-canvas/stream/stop", "history"]) {
      assert.equal((await fetch(`${url}/${path}`, { method: "POST" })).status, 401, path);
    }
    assert.equal((await fetch(`${url}/section_states/value-canvas/icp`)).status, 401);
  });

  await t.step(
    "the workspace is served at any page's path, and its assets are cached",
    async () => {
      const page = await fetch(`${url}/some/page`);
      assert.equal(page.headers.get("cache-control"), "no-cache");
      const script = await fetch(
        new URL(/src="([^"]*assets\/[^"]+\.js)"/.exec(await page.text())![1], page.url),
      );
      assert.match(script.headers.get("cache-control")!, /immutable/);
      for (const path of ["assets/gone.js", "storage/v1/bucket"]) {
        assert.equal((await fetch(`${url}/${path}`)).status, 404);
      }
    },
  );

  await t.step("a data folder or a port in use gets one sentence", async () => {
    await assertRefusal(start(home.path, { DATA_DIR: dataDir }), /data folder .* is in use/);
    await assertRefusal(start(home.path, { PORT: new URL(url).port }), /^Port \d+ is in use/);
    assert.ok(existsSync(stackFile));
  });

  const refused = await fetch(`${url}/value-canvas/invoke`, {
    method: "POST",
    headers: { apikey: secret_key, "content-type": "application/json" },
    body: JSON.stringify({ user_id: "me", thread_id: crypto.randomUUID(), message: "My secret" }),
  });
  assert.equal(refused.status, 404);
  const { user } = (await auth.signInAnonymously()).data;
  const assertStops = async (running: typeof first, signal: Deno.Signal) => {
    await running.printed(RUNNING);
    assert.equal((await auth.getUser()).data.user?.id, user!.id);
    const children = descendantsOf(running.pid);
    assert.ok(children.length > 0);
    const { code } = await running.ended(signal);
    await waitFor(() => !children.some(isRunning));
    if (signal !== "SIGKILL") assert.deepEqual([code, existsSync(stackFile)], [0, false]);
  };
  await t.step("kill -9 leaves no process behind", () => assertStops(first, "SIGKILL"));
  await t.step("the text of a message that the database refused was not printed", () => {
    assert.doesNotMatch(first.output(), /My secret/);
  });
  const ignore = skipWithout(findOnPath("prlimit"));
  await t.step({
    name: "L9: a full disk ends the stack with its cause, and loses nothing that was saved",
    ignore,
    async fn() {
      await using full = restart();
      await full.printed(RUNNING);
      const owner = await new Owner({ url, secretKey: secret_key }).startAt("icp", {
        nickname: "Saved",
      });
      const children = descendantsOf(full.pid);
      fillDisk(full);
      const path = `documents/${owner.docId}/sections/icp`;
      const saves = [1, 2, 3].map(() =>
        owner.call("PUT", path, { content: draftOf("icp") })
          .then(({ status }) => status, () => "cut off")
      );
      await waitFor(() => ![full.pid, ...children].some(isRunning));
      for (const answer of await Promise.all(saves)) {
        assert.ok([502, 503, "cut off"].includes(answer), `${answer}`);
      }
      const { code, output } = await full.ended();
      assert.match(output, /has stopped: .*File too large.* Make room/);
      assert.deepEqual([code, existsSync(stackFile)], [1, false]);

      await using roomy = restart();
      await roomy.printed(RUNNING);
      assert.equal((await owner.fields("icp")).nickname, "Saved");
      await owner.save("icp", { content: draftOf("icp") });
      // Closing the database writes too.
      fillDisk(roomy);
      await assertStops(roomy, "SIGINT");
    },
  });
  await t.step("the next start has the same users and keys, and ends on SIGTERM", async () => {
    await using again = restart();
    await assertStops(again, "SIGTERM");
  });
});

Deno.test(".env turns the model on, and the environment wins over it", async (t) => {
  await using home = await temporaryFolder();
  await using model = await startMockModel({ reply: "Welcome." });
  await copyMigratedDatabase(join(home.path, ".data"));
  const settings =
    `\ufeffOPENAI_BASE_URL="${model.url}"\r\n# A comment\r\nOPENAI_MODEL=from-file\r\nDATA_DIR=\r\n`;
  // As PowerShell saves it.
  await Deno.writeFile(join(home.path, ".env"), Buffer.from(settings, "utf16le"));
  await using siteverify = startSiteverify("turnstile");
  await using running = start(home.path, {
    OPENAI_MODEL: "from-shell",
    AUTH_CONFIRM_EMAIL: "true",
    CAPTCHA_PROVIDER: "turnstile",
    CAPTCHA_SITE_KEY: siteverify.options.site_key,
    CAPTCHA_SECRET: siteverify.options.secret,
    CAPTCHA_VERIFY_URL: siteverify.options.verifyUrl,
  });
  const [, url] = await running.printed(RUNNING);
  assert.match(running.output(), /Coach +model \(from-shell at 127/);

  const { secret_key } = JSON.parse(await Deno.readTextFile(join(home.path, ".data/stack.json")));
  await fetch(`${url}/value-canvas/invoke`, {
    method: "POST",
    headers: { apikey: secret_key, "content-type": "application/json" },
    body: JSON.stringify({ user_id: "me", message: "I coach bakers." }),
  });
  assert.equal(model.requests[0].body.model, "from-shell");

  await t.step("Auth's settings reach the page and a sign-up, whose link is printed", async () => {
    assert.match(await (await fetch(url)).text(), /script-src 'self' https:\/\/challenges\./);
    const { publishable_key } = await (await fetch(`${url}/config.json`)).json();
    const { auth } = createClient(url, publishable_key, { auth: { autoRefreshToken: false } });
    const options = { captchaToken: siteverify.solve() };
    await auth.signUp({ email: "invented@example.com", password: "a long password", options });
    const [, link] = await running.printed(/Mail to invented@example.com.* (http\S+)\n/);
    const opened = await fetch(link, { redirect: "manual" });
    assert.match(opened.headers.get("location")!, /#access_token=/);
  });
  await running.ended("SIGTERM");
});

Deno.test("a bad setting gets one sentence that names it", async () => {
  await using home = await temporaryFolder();
  await assertRefusal(start(home.path, { PORT: "eighty" }), /^PORT must be a whole number/);
  await assertRefusal(start(home.path, { USER_STORAGE_BYTES: "50MB" }), /^USER_STORAGE_BYTES must/);
  await assertRefusal(start(home.path, { DATABASE_URL: "mysql://x" }), /^DATABASE_URL must look/);
  await Deno.writeTextFile(join(home.path, ".data/keys.json"), "{");
  await assertRefusal(start(home.path), /keys.json is damaged/);
});

Deno.test("an allowed origin that no page can have is warned of", () => {
  const [{ warn }, warnings] = [console, [] as string[]];
  console.warn = (line) => warnings.push(line.match(/"(.*)"/)[1]);
  const wrong = ["example.com", "https://*.example.com", "https://example.com/app"];
  stackOptionsFrom({ ALLOWED_ORIGINS: [...wrong, "http://localhost:3000/"].join() });
  console.warn = warn;
  assert.deepEqual(warnings, wrong);
});

Deno.test("each wrong setting of Auth's is named, and no password is shown", () => {
  const widget = { CAPTCHA_PROVIDER: "hcaptcha", CAPTCHA_SITE_KEY: "public" };
  const cases: [string, Record<string, string>][] = [
    ...Object.entries({
      AUTH_CONFIRM_EMAIL: "maybe",
      AUTH_LINK_SECONDS: "0",
      AUTH_GUESTS_PER_HOUR: "-1",
      AUTH_RENEWALS_PER_5_MINUTES: "1.5",
      AUTH_MAILS_PER_HOUR: "many",
      AUTH_MAIL_INTERVAL_SECONDS: "60s",
      AUTH_TEAM_ADDRESSES: "a@example.com b@example.com",
      SMTP_URL: "me:hidden@mail.example.com",
      SMTP_FROM: "Value Canvas",
      CAPTCHA_PROVIDER: "recaptcha",
      CAPTCHA_SECRET: "hidden",
      CAPTCHA_VERIFY_URL: "127.0.0.1",
    }).map(([name, value]): [string, Record<string, string>] => [name, { [name]: value }]),
    ["SMTP_URL", { SMTP_URL: "smtp://me:hidden/1@mail.example.com" }],
    ["CAPTCHA_PROVIDER", { CAPTCHA_SITE_KEY: "public" }],
    ["CAPTCHA_SITE_KEY", { CAPTCHA_PROVIDER: "hcaptcha" }],
    ["CAPTCHA_SITE_KEY", { ...widget, CAPTCHA_SITE_KEY: "hidden", CAPTCHA_SECRET: "hidden" }],
    ["CAPTCHA_SECRET", widget],
  ];
  for (const [name, env] of cases) {
    assert.throws(
      () => stackOptionsFrom(env),
      (error) =>
        error instanceof StartupError && error.message.includes(name) &&
        !error.message.includes("hidden"),
      name,
    );
  }
});
