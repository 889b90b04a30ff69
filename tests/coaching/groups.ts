import assert from "node:assert/strict";
import { COACHING_LIMITS } from "../../shared/contract/coaching_limits.ts";
import { times } from "../support/turns.ts";
import { comment, join, newClient, newCoach, person, refused, type Test } from "./support.ts";

export function groupTests(test: Test) {
  test("an account makes a group, once for its id, and a guest makes none", async (stack) => {
    const wanted = { name: " Spring\ncohort ", coach_name: "Ruth", group_id: crypto.randomUUID() };
    await refused(person(stack, await stack.guest()).groups.create(wanted), "forbidden", /Sign up/);
    const { groups } = person(stack, await stack.signUp());
    const made = await groups.create(wanted);
    assert.deepEqual([made.name, made.canvases], ["Spring cohort", 0]);
    assert.deepEqual(await groups.create(wanted), made);
    await refused(person(stack).groups.create(wanted), "request_id_reused");
    await refused(groups.create({ ...wanted, name: " " }), "invalid_request", /name/);
    const renamed = await groups.update(made.group_id, { coach_name: "Ruth O." });
    assert.deepEqual((await groups.list()).groups, [{ ...made, coach_name: "Ruth O." }]);
    assert.equal(renamed.name, "Spring cohort");
  });

  test("an invitation names its coach to anyone, until it is replaced or ended", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const read = (token: string) =>
      fetch(`${stack.url}/functions/v1/coaching/invitations/${token}`);
    assert.deepEqual(await (await read(coach.token)).json(), {
      group_id: coach.groupId,
      group_name: "Spring cohort",
      coach_name: "Ruth Okafor",
    });
    const { invitation } = await coach.groups.invite(coach.groupId);
    assert.deepEqual([(await read(coach.token)).status, (await read(invitation.token)).status], [
      404,
      200,
    ]);
    await refused(newClient(stack, coach), "not_found", /ended or replaced/);
    assert.equal((await coach.groups.endInvitation(coach.groupId)).invitation, null);
    assert.equal((await read(invitation.token)).status, 404);
    assert.deepEqual((await coach.desk()).map((row) => row.access_id), [client.accessId]);
  });

  test("joining shows the chosen canvases, all or none, and a repeat adds nothing", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const [second] = await times(2, () => client.client.createDocument());
    const canvases = [{ doc_id: second.doc_id }, { doc_id: "missing" }];
    await refused(client.coaches.join(coach.token, { name: "Jo", canvases }), "not_found");
    assert.equal(await join(client, coach, { name: "Jo Bell" }), client.accessId);
    assert.deepEqual((await coach.desk()).map(({ name }) => name), ["Jo Bell"]);
    const [{ created_at: _at, ...listed }] = (await client.coaches.listAccess()).access;
    assert.deepEqual(listed, {
      access_id: client.accessId,
      doc_id: client.docId,
      group_id: coach.groupId,
      group_name: "Spring cohort",
      coach_name: "Ruth Okafor",
      name: "Jo Bell",
      shows_private: false,
    });
  });

  test("one owner cannot fill a group, and a canvas is in only so many", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    const canvases = await times(
      COACHING_LIMITS.canvases_of_a_client,
      async () => ({ doc_id: (await client.client.createDocument()).doc_id }),
    );
    await refused(client.coaches.join(coach.token, { name: "Jo", canvases }), "too_large", /10/);
    assert.equal((await coach.desk()).length, 1);
    for (let count = 1; count < COACHING_LIMITS.groups_of_a_canvas; count++) {
      await join(client, await newCoach(stack));
    }
    await refused(join(client, await newCoach(stack)), "too_large", /5 groups/);
  });

  test("whoever ends the access, the coach is out and the owner keeps the comments", async (stack) => {
    const coach = await newCoach(stack);
    const endings = [
      (client) => client.coaches.endAccess(client.accessId),
      (client) => coach.groups.removeClient(client.accessId),
      () => coach.groups.remove(coach.groupId),
    ];
    for (const end of endings) {
      const client = await newClient(stack, coach);
      const id = await comment(coach, client.accessId, { value: "Ten hours a week" });
      await end(client);
      await refused(coach.groups.openClient(client.accessId), "not_found");
      await refused(comment(coach, client.accessId), "not_found");
      const { access, comments: [kept] } = await client.coaches.listComments(client.docId);
      assert.deepEqual([access, kept.text, kept.reaches_coach], [[], "In hours?", false]);
      await refused(client.coaches.reply(client.docId, id, { text: "Why?" }), "forbidden");
      await client.coaches.decide(client.docId, id, { decision: "accept" });
      assert.equal((await client.fields("pain_1")).cost, "Ten hours a week");
    }
  });

  test("a client who joins again has a new access, and the earlier comments", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    await comment(coach, client.accessId);
    await client.coaches.endAccess(client.accessId);
    const again = await join(client, coach);
    await refused(coach.groups.openClient(client.accessId), "not_found");
    assert.equal((await coach.groups.openClient(again)).comments.length, 1);
  });

  test("neither side can use the other's routes with the access that they share", async (stack) => {
    const coach = await newCoach(stack);
    const client = await newClient(stack, coach);
    await refused(
      coach.coaches.updateAccess(client.accessId, { shows_private: true }),
      "not_found",
    );
    await refused(client.groups.openClient(client.accessId), "not_found");
    await refused(client.groups.desk(coach.groupId), "not_found");
  });
}
