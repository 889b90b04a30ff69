/** What an owner does with a customer link. */
import assert from "node:assert/strict";
import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { FEAR, markFigures, newCanvas } from "../features/support.ts";
import { draftOf, Owner } from "../support/api.ts";
import { startWorker } from "../support/worker.ts";
import { faultOf, LATE, RECEIVED, shown, strangerAt, withLink } from "./link_support.ts";

export function ownerTests(test) {
  test("a link is refused while there is nothing to ask, and pauses if that goes", async (stack) => {
    const { client, id, edit } = await newCanvas(stack);
    const links = client.customerLink;
    await edit("payoff_1", {});
    await assert.rejects(links.open(id), { code: "canvas_incomplete", message: /“Pains” and/ });
    const { link: none, stopped } = await links.get(id);
    assert.deepEqual([none, stopped.cause], [null, "nothing_to_ask"]);
    const pitch = await client.createDocument({ agent_id: "mission-pitch" });
    await assert.rejects(links.open(pitch.doc_id), { message: /Mission Pitch has nothing to ask/ });

    await edit("pain_2", {});
    const { link } = await links.open(id, { greeting: "Hello" });
    const stranger = strangerAt(stack, link.token);
    assert.deepEqual((await stranger.page()).groups.map(({ statements }) => statements.length), [
      1,
    ]);
    await edit("pain_2", { symptom: "" });
    assert.deepEqual(await stranger.page(), { takes_answers: false, greeting: "", groups: [] });
    assert.equal((await links.open(id, { greeting: "" })).stopped.cause, "nothing_to_ask");
  });

  test("there is one link; closing keeps its answers, and its token never works again", async (stack) => {
    const { links, id, token, stranger, entries } = await withLink(stack, " Hello \n");
    const [first, second] = await Promise.all([links.open(id), links.open(id)]);
    assert.deepEqual([second, await links.get(id)], [first, first]);
    const { created_at: _, ...link } = first.link;
    assert.deepEqual({ ...first, link }, {
      link: { token, greeting: "Hello" },
      answers: 0,
      most_answers: 200,
      stopped: null,
      warnings: [],
    });
    await links.open(id, { token, greeting: "Ahoy" });
    await assert.rejects(links.open(id, { greeting: "a".repeat(501) }), { code: "too_large" });
    const page = await stranger.page();
    assert.equal(page.greeting, "Ahoy");
    const statements = [{ ...shown(page, LATE), verdict: "yes" }];
    assert.deepEqual(await stranger.answer({ statements }), RECEIVED);

    const closed = await links.close(id);
    assert.deepEqual([closed.link, closed.answers, await links.close(id)], [null, 1, closed]);
    await assert.rejects(links.open(id, { token, greeting: "Late" }), { code: "not_found" });
    assert.equal((await links.get(id)).link, null, "a stale tab's greeting opened it again");

    const again = strangerAt(stack, (await links.open(id)).link.token);
    const never = await strangerAt(stack, "never-was").call("GET");
    assert.equal(never.status, 404);
    assert.deepEqual(await stranger.call("GET"), never);
    assert.deepEqual(await stranger.answer({ statements }), never);
    assert.deepEqual(faultOf(await again.answer({ statements })), [400, "invalid_request"]);
    assert.equal((await entries()).length, 1);
  });

  test("no limit keeps a link open, or its greeting on show", async (stack) => {
    const { owner, id, stranger } = await withLink(stack, "Ring me on 555 0100");
    const settings = { USER_STORAGE_BYTES: "1", WRITES_PER_MINUTE: "1", READS_PER_MINUTE: "1" };
    await using full = startWorker(stack, { USER_STORAGE_BYTES: "1" });
    await using spent = startWorker(stack, settings);
    const linksAt = ({ url }) =>
      new ValueCanvasClient({ url, apiKey: stack.secretKey, userId: owner.id }).customerLink;
    await assert.rejects(linksAt(full).open(id, { greeting: "a".repeat(50) }), /storage is full/);
    assert.equal((await linksAt(full).open(id, { greeting: "" })).link.greeting, "");
    assert.equal((await linksAt(spent).close(id)).link, null);
    assert.equal((await stranger.call("GET")).status, 404);
  });

  test("the owner is told what the page leaves out or cuts short", async (stack) => {
    const { links, id, edit } = await withLink(stack);
    await edit("pain_1", { struggle: `Boats wait. ${FEAR}`, cost: FEAR });
    await edit("pain_2", { struggle: "Parts go astray. ".repeat(40) });
    await edit("payoff_1", { desire: FEAR });
    const { warnings } = await links.open(id, { greeting: `Hello. ${FEAR}` });
    assert.equal(warnings.length, 3, warnings.join("\n"));
    assert.match(warnings[0], /deep fear is left out of “Pain 1[^”]*truggle”\. Your/);
    assert.match(warnings[1], /first 600 characters of “Pain 2/);
    assert.match(warnings[2], /left out of your greeting/);
  });

  test("the owner is told of marked figures that the page shows, and of no others", async (stack) => {
    const canvas = await newCanvas(stack);
    const warnings = async () => (await canvas.client.customerLink.get(canvas.id)).warnings;
    await markFigures(stack, canvas, "pain_1.cost", "£400 a week");
    await markFigures(stack, canvas, "pain_2.struggle", "They lose £900");
    assert.deepEqual(await warnings(), []);
    await markFigures(stack, canvas, "pain_2.symptom", "Lost parts");
    assert.match(
      (await warnings()).join(),
      /^Pain 2[^£]*“£900”, which you have not confirmed yet.$/,
    );
  });

  test("a link follows a guest to an account, even mid-answer, and goes with the account", async (stack) => {
    const [guest, account] = [await stack.guest(), await stack.signUp()];
    const [before, after] = [new Owner(stack, guest), new Owner(stack, account)];
    // The account has a canvas of the same id, so the guest's gets another.
    for (const owner of [before, after]) {
      owner.docId = (await owner.expectOk("POST", "documents", { doc_id: "mine" })).doc_id;
    }
    await before.save("pain_1", { content: draftOf("pain_1") });
    const { link } = await before.expectOk("POST", "canvas-tools/mine/customer-link", {});
    const stranger = strangerAt(stack, link.token);
    const statements = [{ ...shown(await stranger.page(), LATE), verdict: "no" }];
    let moved;
    stack.rpcs.next("save_customer_answer", async (pass) => {
      const { documents } = await after.expectOk("POST", "account/adopt", {
        guest_token: guest.token,
      });
      moved = documents[0].to;
      return pass();
    });
    assert.deepEqual(await stranger.answer({ statements }), RECEIVED);
    const kept = await after.expectOk("GET", `canvas-tools/${moved}/customer-link`);
    assert.deepEqual([kept.link.token, kept.answers], [link.token, 1]);

    stack.rpcs.next("save_customer_answer", async (pass) => {
      await after.expectOk("DELETE", "account");
      return pass();
    });
    const never = await strangerAt(stack, "never-was").call("GET");
    assert.deepEqual(await stranger.answer({ statements }), never);
    assert.deepEqual(await stranger.call("GET"), never);
  });
}
