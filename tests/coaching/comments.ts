import assert from "node:assert/strict";
import { COMMENT_ROOM } from "../../shared/contract/coaching_limits.ts";
import { draftOf } from "../support/api.ts";
import { loseRpcAnswer } from "../support/rpcs.ts";
import {
  bytesOf,
  comment,
  COST,
  join,
  newClient,
  newCoach,
  person,
  refused,
  type Test,
} from "./support.ts";

export function commentTests(test: Test) {
  test("a comment goes back and forth, and leaves the draft and the model alone", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const before = await client.client.getDocument(client.docId);
    const id = await comment(coach, client.accessId, { value: "Ten hours a week" });
    const turn = async () => {
      const [[{ awaits }], [row]] = [await client.comments(), await coach.desk()];
      return [awaits, row.awaits_coach, row.awaits_owner];
    };
    assert.deepEqual(await turn(), ["owner", 0, 1]);
    await client.coaches.reply(client.docId, id, { text: "Whose hours?" });
    assert.deepEqual(await turn(), ["coach", 1, 0]);
    await coach.groups.resolve(client.accessId, id, true);
    assert.deepEqual(await turn(), [null, 0, 0]);
    const { comments: [whole] } = await coach.groups.reply(client.accessId, id, { text: "Theirs" });
    assert.deepEqual(await turn(), ["owner", 0, 1]);
    assert.deepEqual([whole, ...whole.replies].map(({ author, text }) => `${author}: ${text}`), [
      "Ruth Okafor: In hours?",
      "Jo: Whose hours?",
      "Ruth Okafor: Theirs",
    ]);
    assert.deepEqual(await client.comments(), [whole]);
    assert.deepEqual(await client.client.getDocument(client.docId), before);
    assert.equal(stack.model.requests.length, 0);
  });

  test("a field holds three authors' suggestions, and a yes to one leaves the others", async (stack) => {
    const [first, second] = [await newCoach(stack), await newCoach(stack, undefined, "Tom Achebe")];
    const client = await newClient(stack, first);
    const secondAccess = await join(client, second);
    await client.client.tools.import(client.docId, {
      text: "Pain 1\nCost: A Sunday a month",
      coach: "worksheet",
    });
    const id = await comment(first, client.accessId, { value: "Ten hours a week" });
    const other = await comment(second, secondAccess, { value: "Two clients a year" });
    const { version, fields } = await client.section("pain_1");
    const { section, comments } = await client.coaches
      .decide(client.docId, id, { decision: "accept", base_version: version });
    assert.deepEqual(section.fields, { ...fields, cost: "Ten hours a week" });
    assert.deepEqual(section.suggestions.map(({ value }) => value), ["A Sunday a month"]);
    assert.deepEqual(comments.map((each) => [each.author, each.decision, each.field_changed]), [
      ["Ruth Okafor", "accepted", true],
      ["Tom Achebe", null, true],
    ]);
    const { revisions } = await client.client.listRevisions(client.docId, "pain_1");
    assert.deepEqual(revisions.map((each) => each.fields.cost), ["Ten hours a week", fields.cost]);

    await client.coaches.decide(client.docId, other, { decision: "reject", base_version: 0 });
    const { comments: seconds } = await second.groups.openClient(secondAccess);
    assert.deepEqual(seconds.map((each) => [each.comment_id, each.decision]), [[
      other,
      "rejected",
    ]]);
    await refused(second.groups.reply(secondAccess, id, { text: "Mine now" }), "not_found");
    await second.groups.removeComment(secondAccess, id);
    assert.equal((await client.comments()).length, 2);
  });

  test("a list that is pasted with its own markers is suggested without them", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const list = { section_id: "signature_method", field_id: "principles" };
    for (const value of ["1. Collect\n2. Sort\n• Plan", ["- Collect", "- Sort", "Plan"]]) {
      const comment_id = await comment(coach, client.accessId, { ...list, value });
      const { section } = await client.coaches.decide(client.docId, comment_id, {
        decision: "accept",
      });
      assert.deepEqual(section.fields.principles, ["Collect", "Sort", "Plan"]);
    }
  });

  test("a repeated yes does not write over what was typed since", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const id = await comment(coach, client.accessId, { value: "Ten hours a week" });
    const decide = (decision: string) => client.coaches.decide(client.docId, id, { decision });
    await decide("accept");
    await client.save("pain_1", { content: draftOf("pain_1", { cost: "Twelve, really" }) });
    assert.equal((await decide("accept")).section.fields.cost, "Twelve, really");
    await refused(decide("reject"), "version_conflict", /history/);
  });

  test("a comment is sent once for its id, and an id is never another's", async (stack) => {
    const [coach, other] = [await newCoach(stack), await newCoach(stack)];
    const client = await newClient(stack, coach);
    stack.rpcs.next("add_comment", loseRpcAnswer);
    const comment_id = await comment(coach, client.accessId);
    await comment(coach, client.accessId, { comment_id });
    assert.equal((await client.comments()).length, 1);
    await refused(comment(coach, client.accessId, { comment_id, text: "No" }), "request_id_reused");

    await client.coaches.reply(client.docId, comment_id, { text: "For Ruth alone" });
    await coach.groups.removeComment(client.accessId, comment_id);
    await refused(comment(other, await join(client, other), { comment_id }), "request_id_reused");
  });

  test("a comment that cannot be kept says why", async (stack) => {
    const coach = await newCoach(stack);
    const { accessId, coaches, docId } = await newClient(stack, coach);
    const faults: [object, string, RegExp][] = [
      [{ text: " \u200b" }, "invalid_request", /needs text/],
      [{ value: ["", " "] }, "invalid_request", /value.*empty/],
      [{ text: "x".repeat(2001) }, "too_large", /2,000/],
      [{ value: "x".repeat(4001) }, "too_large", /4,000/],
      [{ section_id: "pain_9" }, "not_found", /sections are/],
      [{ field_id: "price" }, "not_found", /fields of Pain 1/],
    ];
    for (const [given, code, why] of faults) {
      await refused(comment(coach, accessId, given), code, why);
    }
    const id = await comment(coach, accessId, { text: "Nul\0 and \ud800" });
    await refused(
      coaches.decide(docId, id, { decision: "accept" }),
      "invalid_request",
      /no wording/,
    );
    assert.equal((await coaches.listComments(docId)).comments[0].text, "Nul and \ufffd");
  });

  test("each deletes their own words, and the owner a whole comment", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const id = await comment(coach, client.accessId);
    await client.coaches.reply(client.docId, id, { text: "Mine", comment_id: "owners" });
    await coach.groups.reply(client.accessId, id, { text: "Hers", comment_id: "coachs" });
    await refused(coach.groups.removeComment(client.accessId, "owners"), "forbidden");
    await refused(client.coaches.removeComment(client.docId, "coachs"), "forbidden");
    assert.deepEqual((await coach.groups.removeComment(client.accessId, id)).comments, []);
    const [{ author, text, replies }] = await client.comments();
    assert.deepEqual([author, text, replies.map((each) => each.text)], [null, "", ["Mine"]]);

    const second = await comment(coach, client.accessId);
    await client.coaches.reply(client.docId, second, { text: "Gone too" });
    for (const each of [id, second]) await client.coaches.removeComment(client.docId, each);
    assert.deepEqual(await client.comments(), []);
  });

  test("a comment counts against its author, and a coach cannot use up a canvas's room", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const both = async () => [await bytesOf(coach), await bytesOf(client)];
    const before = await both();
    const id = await comment(coach, client.accessId, { text: "x".repeat(1000), value: "Ten" });
    await client.coaches.decide(client.docId, id, { decision: "reject" });
    const commented = await both();
    assert.ok(commented[0] > before[0] + 1000 && commented[1] === before[1]);
    await client.coaches.reply(client.docId, id, { text: "y".repeat(1000) });
    const replied = await both();
    assert.ok(replied[0] === commented[0] && replied[1] > before[1] + 1000);

    await stack.sql(
      `insert into comments (user_id, owner_id, doc_id, comment_id, side, author_name, section_id, field_id, text)
       select $1, $2, $3, n, 'coach', 'Ruth', $4, $5, 'More' from generate_series(2, $6::int) n`,
      [coach.id, client.id, client.docId, ...Object.values(COST), COMMENT_ROOM.coach.comments],
    );
    await refused(comment(coach, client.accessId), "too_large", /no room for more comments/);
    await client.coaches.reply(client.docId, id, { text: "Still room for me" });
  });

  test("the JSON export has the comments, and they come back as the owner's alone", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const ids = [
      await comment(coach, client.accessId, { text: "Line\u2028two", value: "Ten hours" }),
      await comment(coach, client.accessId),
    ];
    for (const id of ids) await client.coaches.reply(client.docId, id, { text: "“Whose?”" });
    await client.coaches.decide(client.docId, ids[0], { decision: "reject" });
    await coach.groups.removeComment(client.accessId, ids[1]);
    const text = await client.exported("json");
    assert.doesNotMatch(text, new RegExp(coach.id));

    const reader = person(stack);
    reader.docId = (await reader.client.createDocument()).doc_id;
    const accessId = await join(reader, coach);
    const imported = () => reader.client.tools.import(reader.docId, { text });
    assert.match(JSON.stringify(await imported()), /2 comments came back/);
    assert.doesNotMatch(JSON.stringify(await imported()), /2 comments/);
    assert.deepEqual(JSON.parse(await reader.exported("json")).comments, JSON.parse(text).comments);
    assert.deepEqual(
      (await reader.coaches.listComments(reader.docId)).comments,
      (await client.comments()).map((each) => ({ ...each, reaches_coach: false })),
    );
    assert.deepEqual((await coach.groups.openClient(accessId)).comments, []);

    const doubled = JSON.parse(text);
    doubled.comments.push(doubled.comments[0]);
    const damaged = reader.client.tools.import(reader.docId, { text: JSON.stringify(doubled) });
    await refused(damaged, "invalid_request", /two have one comment_id/);
  });
}
