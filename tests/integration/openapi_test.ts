import assert from "node:assert/strict";
import { Ajv2020 } from "ajv/dist/2020.js";
import { allRoutes } from "../../shared/transports/all_routes.ts";
import { matchPath } from "../../shared/transports/http/router.ts";
import { npmProgram, outputOf, runDeno } from "../../tools/local/run_deno.ts";
import { openApiDocument } from "../../tools/openapi/document.ts";
import { OPENAPI_FILE } from "../../tools/openapi/main.ts";
import { stackTests } from "../support/stack.ts";
import { tourEveryRoute } from "./tour.ts";

const test = stackTests({ model: true, site: true });
const committed = JSON.parse(Deno.readTextFileSync(OPENAPI_FILE));

Deno.test("the committed OpenAPI file is up to date", () => {
  const current = JSON.stringify(openApiDocument(allRoutes)) === JSON.stringify(committed);
  assert.ok(current, "docs/openapi.json is out of date: run `deno task openapi`");
});

Deno.test("an independent validator takes the file for OpenAPI 3.1", async () => {
  const validator = npmProgram("@seriousme/openapi-schema-validator@2.11.0/validate-api");
  assert.match(outputOf(await runDeno([...validator, OPENAPI_FILE])), /"valid": true/);
});

/** The file leaves objects open for later fields. Closing them shows a field that it lacks. */
const closed = JSON.parse(
  JSON.stringify(committed),
  (_key, part) =>
    part?.type === "object" && part.properties ? { additionalProperties: false, ...part } : part,
);
const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(closed, "api");

function assertFits(schema: object, value: unknown, what: string) {
  const local = JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"api#/'));
  assert.ok(ajv.validate(local, value), `${what}: ${JSON.stringify(ajv.errors)}`);
}

/** A `fetch` that holds each request and response against the committed file. */
function checkedFetch(answered: Set<string>, problems: Error[]) {
  async function check(url: URL, { method, body }, response: Response) {
    const { route } = matchPath(allRoutes, url.pathname).find((m) => m.route.method === method);
    const { operationId: id, ...operation } = committed.paths[route.path][method.toLowerCase()];
    const [type] = response.headers.get("Content-Type").split(";");
    const errors = committed.components.responses.Error;
    const { schema, "x-event-schema": event } =
      (response.ok ? operation.responses[200] : errors).content[type];
    const text = await response.text();
    assertFits(schema, type === "application/json" ? JSON.parse(text) : text, id);
    for (const [, data] of event ? text.matchAll(/^data: (\{(?!"ping").*)$/gm) : []) {
      const frame = JSON.parse(data);
      assertFits(frame.error ? errors.content["application/json"].schema : event, frame, id);
    }
    if (!response.ok) return;
    answered.add(id);
    const known = operation.parameters.map(({ name }) => name);
    for (const name of url.searchParams.keys()) assert.ok(known.includes(name), `${id}: ${name}`);
    if (!body || id === "agUi") return;
    assertFits(operation.requestBody.content["application/json"].schema, JSON.parse(body), id);
  }
  return async (url, request) => {
    const response = await fetch(url, request);
    await check(new URL(url), request, response.clone()).catch((error) => problems.push(error));
    return response;
  };
}

test("the client reaches every route, and each real answer fits the file", async (stack) => {
  const [answered, problems] = [new Set<string>(), []];
  const state = await tourEveryRoute(stack, { fetch: checkedFetch(answered, problems) });
  assert.deepEqual(problems, []);
  assert.deepEqual([...answered].sort(), allRoutes.map(({ id }) => id).sort());
  assertFits({ $ref: "#/components/schemas/AgUiState" }, state, "AG-UI's state");
});
