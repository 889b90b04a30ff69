import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf } from "../support/api.ts";
import { startWorker } from "../support/worker.ts";
import { FEAR, markFigures, newCanvas } from "./support.ts";

const NO_LINK = { link: null, warnings: [] };
const visitorOf = ({ url, publishableKey }) =>
  new ValueCanvasClient({ url, apiKey: publishableKey }).tools;

export function shareTests(test) {
  test("share: a link opens with no key at all, and shows the public fields and nothing else", async (stack) => {
    const { tools, id, owner } = await newCanvas(stack, ANSWERS);
    const content = draftOf("pain_1", { struggle: `${ANSWERS.pain_1.struggle}\n${FEAR}` });
    content.content.push(heading("Notes"), paragraph("Piet owes me money"));
    await owner.save("pain_1", { content });
    await tools.import(id, { text: "Nickname: Only Suggested", coach: "worksheet" });
    const { link } = await tools.share(id);

    const response = await fetch(`${stack.url}/functions/v1/shared-canvas/${link.token}`);
    const { interview: _, deep_fear: __, icp: { fit: ___, ...icp }, ...rest } = ANSWERS;
    assert.deepEqual(await response.json(), {
      agent_id: "value-canvas",
      title: "Value Canvas",
      fields: { icp, ...rest },
    });
    assert.equal(response.headers.get("Cache-Control"), "no-store");
  });

  test("share: a link follows the canvas, and shows a title that the owner gave", async (stack) => {
    const { tools, client, id, edit } = await newCanvas(stack);
    const { link } = await tools.share(id);
    await edit("prize", { statement: "Afloat By April" });
    await client.renameDocument(id, "For the boat show");
    const { title, fields } = await visitorOf(stack).openShared(link.token);
    assert.deepEqual([title, fields.prize.statement], ["For the boat show", "Afloat By April"]);
  });

  test("share: there is one link, and a revoked one is like one that never was", async (stack) => {
    const { tools, id } = await newCanvas(stack);
    const visitor = visitorOf(stack);
    assert.deepEqual(await tools.getShare(id), NO_LINK);
    const [first, second] = await Promise.all([tools.share(id), tools.share(id)]);
    assert.deepEqual([second, await tools.getShare(id)], [first, first]);
    assert.match(first.link.token, /^[\w-]{32}$/);

    assert.deepEqual(await tools.revokeShare(id), NO_LINK);
    const { link } = await tools.share(id);
    await visitor.openShared(link.token);
    const refusal = (token) => visitor.openShared(token).catch((error) => error.toJSON());
    assert.equal((await refusal(first.link.token)).code, "not_found");
    assert.deepEqual(await refusal(first.link.token), await refusal("never-was"));
  });

  test("share: it warns of marked figures in the fields that a link shows", async (stack) => {
    const canvas = await newCanvas(stack);
    const { tools, id, edit } = canvas;
    await markFigures(stack, canvas, "pain_1.cost", "£400 for 18 months");
    await markFigures(stack, canvas, "interview.proof", "200 yards");
    const warning = "Pain 1: Cost has “£400” and “18 months”, which you have not confirmed yet.";
    assert.deepEqual(await tools.getShare(id), { link: null, warnings: [warning] });
    assert.deepEqual((await tools.share(id)).warnings, [warning]);
    await edit("pain_1", { cost: "A season's profit" });
    assert.deepEqual((await tools.getShare(id)).warnings, []);
  });

  test("share: the write limit does not keep a link open", async (stack) => {
    await using worker = startWorker(stack, { WRITES_PER_MINUTE: "2" });
    const { tools, id } = await newCanvas(worker);
    await tools.share(id);
    await assert.rejects(tools.saveCopy(id, "bio", { text: "Hi", base_version: 0 }), {
      code: "rate_limited",
    });
    assert.deepEqual(await tools.revokeShare(id), NO_LINK);
  });

  test("share: deleting a document deletes its link and its copy", async (stack) => {
    const { tools, client, id, piece } = await newCanvas(stack);
    const { link } = await tools.share(id);
    await tools.saveCopy(id, "bio", { text: "Mine", base_version: 0 });
    await client.deleteDocument(id);
    await client.createDocument({ doc_id: id });
    await assert.rejects(visitorOf(stack).openShared(link.token), { code: "not_found" });
    assert.equal((await piece("bio")).text, null);
  });
}
