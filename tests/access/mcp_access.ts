/** Every MCP tool and resource, tried by everyone who is not the owner. */
import assert from "node:assert/strict";
import { Assistant, connect, makeKey, message, post } from "../mcp/support.ts";
import { furnish } from "../support/furnish.ts";
import type { TestStack } from "../support/stack.ts";
import { assertUntouched, bearer, outsiders, SECRET } from "./outsiders.ts";
import { MCP_RESOURCES, toolCases } from "./surface.ts";

/** A request for each tool, resource and prompt, about this canvas. */
export function mcpRequests(...canvas: Parameters<typeof toolCases>) {
  return [
    ...Object.entries(toolCases(...canvas)).map(([name, args]) =>
      message("tools/call", { name, arguments: args })
    ),
    ...MCP_RESOURCES.map((uri) =>
      message("resources/read", { uri: uri.replace("{doc_id}", canvas[0]) })
    ),
    message("resources/list"),
    message("prompts/get", { name: "coach", arguments: {} }),
  ];
}

export async function mcpIsGuarded(stack: TestStack) {
  const [user, stranger] = [await stack.guest(), await stack.guest()];
  const owner = await furnish(stack, user);
  await owner.expectOk("PATCH", `documents/${owner.docId}`, { title: "Zebracorn" });
  const [own, revoked] = [await makeKey(stack, user), await makeKey(stack, user)];
  await owner.expectOk("DELETE", `account/keys/${revoked.key_id}`);
  await using assistant = new Assistant(await connect(stack, own.key));
  const { client } = assistant;
  await assistant.call("get_next_step", { doc_id: owner.docId });
  const { change_id } = await assistant.write({ "interview.industry": "Zebracorn keeping" });
  const cases = () => toolCases(owner.docId, assistant.edition, change_id);

  const { tools } = await client.listTools();
  assert.deepEqual(Object.keys(cases()).sort(), tools.map(({ name }) => name).sort());
  const offered = [
    ...(await client.listResourceTemplates()).resourceTemplates.map((each) => each.uriTemplate),
    ...(await client.listResources()).resources.map(({ uri }) => uri),
  ].map((uri) => uri.replace("{doc_id}", owner.docId));
  const resources = MCP_RESOURCES.map((uri) => uri.replace("{doc_id}", owner.docId));
  assert.deepEqual(new Set(offered), new Set(resources));

  const requests = mcpRequests(owner.docId, assistant.edition, change_id);
  const unknown = [
    ...await outsiders(stack, user.id),
    ["a revoked key", bearer(revoked.key)],
    ["a key with its last letter missing", bearer(own.key.slice(0, -1))],
    ["the secret key", { ...bearer(stack.secretKey), apikey: stack.secretKey }],
  ];
  const others = [
    ["another user's key", bearer((await makeKey(stack, stranger)).key)],
    ["another user's token", bearer(stranger.token)],
  ];
  await assertUntouched(stack, user.id, async () => {
    for (const request of requests) {
      const what = JSON.stringify(request);
      for (const [who, headers] of unknown) {
        assert.equal((await post(stack, headers, request)).status, 401, `${what} as ${who}`);
      }
      for (const [who, headers] of others) {
        const { text, json } = await post(stack, headers, request);
        assert.doesNotMatch(text, SECRET, `${what} as ${who}`);
        if (!what.includes(owner.docId)) assert.ok(!text.includes(owner.docId), what);
        else {
          assert.ok(json.error ?? json.result.isError, `${what} as ${who}: ${text}`);
          assert.match(text, /Call list_canvases/, `${what} as ${who}: ${text}`);
        }
      }
    }
  });

  // The same calls work for the owner, so none above was refused for being malformed.
  for (const name of Object.keys(cases())) {
    const { edition } = assistant;
    await assistant.call(name, cases()[name]);
    if (name === "create_canvas") assistant.edition = edition;
  }
  assert.match((await client.readResource({ uri: resources[0] })).contents[0].text, SECRET);
}
