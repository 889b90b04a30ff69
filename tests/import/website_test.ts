/** The website function, through the client. Every address here is one of the test's own servers. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { placesOf } from "../../shared/definition/places.ts";
import { ORDERS, REFUSED_PATHS, SITE_FACTS, SITE_PAGES } from "../support/site.ts";
import { stackTests, type TestStack } from "../support/stack.ts";
import { startWorker } from "../support/worker.ts";

const test = stackTests({ site: true });

function clientOf({ url, secretKey }: Pick<TestStack, "url" | "secretKey">) {
  return new ValueCanvasClient({ url, apiKey: secretKey, userId: crypto.randomUUID() });
}

const refusalOf = (reading: Promise<unknown>) =>
  reading.then(() => assert.fail("It was read"), (error) => error);

test("a site's five pages are read, with progress, without clutter, and can be imported", async (stack) => {
  const { url, requests } = stack.site;
  const client = clientOf(stack);
  const progress: string[] = [];
  requests.length = 0;
  const { pages, skipped } = await client.tools.readWebsite({
    address: ` ${url.replace("http://", "")}/. `,
  }, {
    onProgress: ({ address, state }) => progress.push(`${state} ${address}`),
  });
  const addresses = SITE_PAGES.map((path) => url + path);
  assert.deepEqual([pages.map(({ address }) => address), skipped], [addresses, []]);
  assert.deepEqual(requests.toSorted(), ["/robots.txt", ...SITE_PAGES].sort());
  for (const address of addresses) {
    assert.deepEqual(progress.filter((line) => line.endsWith(address)), [
      `reading ${address}`,
      `read ${address}`,
    ]);
  }

  const text = pages.map((page) => page.text).join("\n");
  const keys = placesOf(valueCanvas).map(({ section, field }) => `${section.id}.${field.id}`);
  for (const { words, sign, fields } of SITE_FACTS) {
    assert.ok(text.includes(words) && sign.test(text), words);
    assert.deepEqual(fields.filter((field) => !keys.includes(field)), []);
  }
  assert.ok(text.includes(ORDERS));
  assert.doesNotMatch(
    text,
    /cookies|Client login|Privacy|newsletter|rights reserved|tracking|Skip to|£340|icon/,
  );
  assert.equal(text.split("Fancy a brew?").length, 2);

  assert.deepEqual((await client.tools.readWebsite({ address: url })).pages, pages);
  const { doc_id } = await client.createDocument();
  await client.tools.import(doc_id, { sources: pages });
  assert.equal((await client.tools.listSources(doc_id)).sources.length, 5);
});

test("each refusal names its cause and offers a way on, and no private server is asked", async (stack) => {
  const { url, privateUrl, privateRequests, env } = stack.site;
  await using impatient = startWorker(stack, { ...env, WEBSITE_TIMEOUT_SECONDS: "0.1" });
  const cases = Object.entries(REFUSED_PATHS).map(([path, cause]) => [url + path, cause]);
  for (const [address, cause] of [...cases, [privateUrl, "private_address"]]) {
    const { tools } = clientOf(cause === "too_slow" ? impatient : stack);
    const plain = await refusalOf(tools.readWebsite({ address }));
    assert.equal(plain.details.cause, cause, address);
    assert.match(plain.message, /paste/);
    assert.ok(plain.status < 500);
    const streamed = await refusalOf(tools.readWebsite({ address }, { onProgress() {} }));
    assert.deepEqual(streamed.toJSON(), plain.toJSON());
  }
  assert.deepEqual(privateRequests, []);
  assert.ok(!stack.site.requests.includes("/drafts/new"));
});

test("a user has a limit, and so have all users together", async (stack) => {
  await stack.exec("delete from private.rate_windows");
  const { url, requests, env } = stack.site;
  await using worker = startWorker(stack, {
    ...env,
    WEBSITES_PER_MINUTE: "2",
    PROJECT_WEBSITES_PER_MINUTE: "3",
  });
  const [first, second] = [clientOf(worker), clientOf(worker)];
  const tryAs = ({ tools }) => refusalOf(tools.readWebsite({ address: `${url}/missing` }));
  for (
    const [client, limit] of [[first], [first], [first, "websites_per_minute"], [second], [
      second,
      "project_websites_per_minute",
    ]]
  ) {
    requests.length = 0;
    const { code, details } = await tryAs(client);
    assert.deepEqual(
      [code, details.limit, requests.length],
      limit ? ["rate_limited", limit, 0] : ["not_found", undefined, 2],
    );
  }
  await stack.exec("update private.rate_windows set ends_at = now()");
  assert.equal((await tryAs(first)).code, "not_found");
});

test("the operator can turn it off, and by default no private origin is exempt", async (stack) => {
  const { url: address, requests, env } = stack.site;
  requests.length = 0;
  for (
    const [settings, cause] of [[{ ...env, READ_WEBSITES: "off" }, "turned_off"], [
      {},
      "private_address",
    ]]
  ) {
    await using worker = startWorker(stack, settings);
    const client = clientOf(worker);
    assert.equal((await client.info()).reads_websites, cause !== "turned_off");
    assert.equal((await refusalOf(client.tools.readWebsite({ address }))).details.cause, cause);
  }
  assert.deepEqual(requests, []);
});
