/** The whole surface, tried by a coach, a former coach, another group's coach and a fellow client. */
import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { groupRoutes } from "../../shared/transports/rest/groups.ts";
import { allRoutes } from "../../shared/transports/all_routes.ts";
import { comment, COST, join, newClient, newCoach, person, refused } from "../coaching/support.ts";
import { makeKey, post } from "../mcp/support.ts";
import { draftOf } from "../support/api.ts";
import { rowsOf } from "../support/furnish.ts";
import { type TestStack, waitFor } from "../support/stack.ts";
import {
  assertHasNone,
  type Cohort,
  gatherCohort,
  markersIn,
  SHOWN,
  WITH_THE_FEAR,
} from "./cohort.ts";
import { listen } from "./listen.ts";
import { mcpRequests } from "./mcp_access.ts";
import { assertUntouched, bearer, send } from "./outsiders.ts";
import { pathOf, routeCases, RPCS, TABLES } from "./surface.ts";

const routeWith = (id: string) => allRoutes.find((route) => route.id === id)!;

function without(markers: Record<string, string>, ...places: (string | false | undefined)[]) {
  return Object.fromEntries(Object.entries(markers).filter(([place]) => !places.includes(place)));
}

function assertTellsNothing(secrets: Record<string, string>, { text, headers }, what: string) {
  assertHasNone(secrets, JSON.stringify([...headers]) + text, what);
}

/** Sends routes' cases as one of the four, and fails on a marker in the answer or its headers. */
function caller(stack: TestStack, { owner, user }: Cohort) {
  const cases = routeCases(owner, user.token, stack.site.url);
  async function call({ who, user, secrets, wrote }, id: string, ids = {}, query = "") {
    const [route, { body, others }] = [routeWith(id), cases[id]];
    const path = pathOf(route, owner, cases[id], ids) + query;
    const answer = await send(stack, route.method, path, bearer(user.token), body);
    const what = `${id} as ${who}, at ${path}`;
    // These two make the caller a canvas of their own, under the id that the caller sent.
    const isEchoed = ["createDocument", "agUi"].includes(id);
    const allowed = without(
      secrets,
      isEchoed && "docId",
      others === "public" && "answer",
      id === "exportAccount" && wrote,
    );
    assertTellsNothing(allowed, answer, what);
    return { ...answer, what: `${what}: ${answer.text}` };
  }
  return { cases, call };
}

async function tryRoutes(stack: TestStack, cohort: Cohort) {
  const { owner, four } = cohort;
  const { cases, call } = caller(stack, cohort);
  const [coach] = four;
  await call(coach, "answerCustomerPage");
  // The MCP server is tried tool by tool. The coach's own routes, and deleting an account, come last.
  const routes = allRoutes.filter(({ id }) => !["mcp", "deleteAccount"].includes(id));
  await assertUntouched(stack, owner.id, async () => {
    for (const one of four) {
      for (const { id, path } of routes) {
        const { others, byCoach } = cases[id];
        if (byCoach && one === coach) continue;
        const { status, what } = await call(one, id);
        assert.equal(status, others === "forbidden" ? 403 : others ? 200 : 404, what);

        if (["createDocument", "agUi"].includes(id)) {
          // A canvas of their own with the same id leads nowhere either.
          for (const read of ["listComments", "previewForCoach"]) await call(one, read);
          await one.self.call("DELETE", `documents/${owner.docId}`);
        }
        // An id that they do hold opens nothing else. Theirs to a live access is tried on comments.
        const isLive = "access_id" in one.ownIds && !("comment_id" in one.ownIds);
        const named = Object.keys(one.ownIds).some((name) => path.includes(`{${name}}`));
        if (!named || isLive && !path.includes("{comment_id}")) continue;
        const crossed = await call(one, id, one.ownIds);
        const isRepeatable = isLive && id === "removeCommentAsCoach";
        assert.ok(crossed.status === 404 || isRepeatable && crossed.status === 200, crossed.what);
      }
    }
    for (const { id } of routes.filter(({ id }) => cases[id].others !== "public")) {
      const { status, what } = await call(coach, id, {}, `&user_id=${owner.id}`);
      assert.equal(status, 403, what);
    }
  });
}

/** The coach's own routes reach neither another coach's comment, nor their own on a hidden fear. */
async function tryHiddenComments(stack: TestStack, cohort: Cohort) {
  const { owner, four: [coach], comments } = cohort;
  const { call } = caller(stack, cohort);
  await assertUntouched(stack, owner.id, async () => {
    for (const comment_id of Object.values(comments)) {
      const statuses = [];
      for (const id of ["replyAsCoach", "resolveAsCoach", "removeCommentAsCoach"]) {
        statuses.push((await call(coach, id, { comment_id })).status);
      }
      assert.deepEqual(statuses, [404, 404, 200]);
    }
    const onFear = { section_id: "deep_fear", field_id: "fear" };
    await refused(comment(coach.self, owner.accessId, onFear), "not_found", /does not show/);
  });
}

async function tryDesks(stack: TestStack, cohort: Cohort) {
  const { four, markers } = cohort;
  const { call } = caller(stack, cohort);
  const rowsFound = async (one, search = "") => {
    const asked = [{ group_id: one.self.groupId }, `&search=${encodeURIComponent(search)}`];
    const { rows } = JSON.parse((await call(one, "getDesk", ...asked)).text);
    const { text } = await call(one, "exportDesk", ...asked);
    assert.equal(text.trim().split("\n").length - 1, rows.length);
    return rows.length;
  };
  const [coach, former, other] = four;
  assert.deepEqual([await rowsFound(coach), await rowsFound(former), await rowsFound(other)], [
    3,
    0,
    1,
  ]);
  assert.equal(await rowsFound(coach, "ines"), 1);
  for (const [place, marker] of Object.entries(markers)) {
    assert.equal(await rowsFound(coach, marker), 0, place);
  }
  for (const one of [former, other]) assert.equal(await rowsFound(one, markers.title), 0);
  await call(other, "getClientCanvas", other.ownIds);
}

async function tryDownloads(_stack: TestStack, { four }: Cohort) {
  for (const { who, self, secrets, wrote } of four) {
    const zip = await self.fetch("GET", "account/export");
    const files = Object.entries(unzipSync(await zip.bytes()))
      .map(([path, bytes]) => path + strFromU8(bytes)).join();
    const pages = [];
    for (let next = "first"; next; next = pages.at(-1).next) {
      const page = await self.expectOk("GET", `account/export?page=${next}`);
      const place = atob((page.next ?? "").replaceAll("-", "+").replaceAll("_", "/"));
      pages.push({ ...page, place });
    }
    for (const text of [files, JSON.stringify(pages)]) {
      assert.ok(text.includes(self.id));
      assert.deepEqual(markersIn(secrets, text), wrote ? [wrote] : [], who);
    }
    assertHasNone(secrets, JSON.stringify([...zip.headers]), who);
  }
}

async function tryDatabase(stack: TestStack, { owner, four }: Cohort) {
  await assertUntouched(stack, owner.id, async () => {
    for (const { who, user, secrets } of four) {
      const ask = async (method: string, path: string, schema: string, body?: object) => {
        const headers = {
          "Accept-Profile": schema,
          "Content-Profile": schema,
          ...bearer(user.token),
        };
        const answer = await send(stack, method, `/rest/v1/${path}`, headers, body);
        assertTellsNothing(secrets, answer, `${method} ${path} by ${who}`);
        return answer.status;
      };
      for (const [schema, table] of TABLES.map((name) => name.split("."))) {
        // With no filter, so it is all that they can read.
        assert.equal(await ask("GET", table, schema) === 200, schema === "public", table);
        const [path, row] = [`${table}?user_id=eq.${owner.id}`, { user_id: user.id }];
        for (const [method, body] of [["POST", row], ["PATCH", row], ["DELETE"]]) {
          const status = await ask(method, path, schema, body);
          assert.ok([401, 403, 406].includes(status), `${method} ${table} by ${who}: ${status}`);
        }
      }
      assert.equal(await ask("GET", "groups?select=*,coach_access(*)", "public"), 200);

      const { docId: doc_id, accessId: access_id, coach: { groupId: group_id } } = owner;
      const args = { user_id: user.id, doc_id, access_id, group_id };
      for (const name of RPCS) {
        const status = await ask("POST", `rpc/${name}`, "public", { args });
        assert.ok([401, 403].includes(status), `${name} by ${who}: ${status}`);
      }
    }
  });
}

async function tryMcp(stack: TestStack, { owner, four, edition, changeId }: Cohort) {
  await assertUntouched(stack, owner.id, async () => {
    for (const { who, user, secrets, ownIds } of four) {
      const { key } = await makeKey(stack, user);
      const tries = [[key, owner.docId], [user.token, owner.docId]];
      if (ownIds.doc_id) tries.push([key, ownIds.doc_id]);
      for (const [credential, docId] of tries) {
        for (const request of mcpRequests(docId, edition, changeId)) {
          const answer = await post(stack, bearer(credential), request);
          const what = `${JSON.stringify(request)} as ${who}`;
          const namesIt = what.includes(docId);
          // A refusal may repeat the address that was asked for.
          assertTellsNothing(without(secrets, namesIt && "docId"), answer, what);
          assert.equal(answer.status, 200, what);
          if (!namesIt) continue;
          assert.ok(answer.json.error ?? answer.json.result.isError, `${what}: ${answer.text}`);
          assert.match(answer.text, /Call list_canvases/, what);
        }
      }
    }
  });
}

/** The events that one has heard. An edit of their own marks the end, so none is on its way. */
async function heardBy({ self, ear }) {
  const { doc_id } = await self.client.createDocument();
  await self.client.saveSection(doc_id, "icp", { content: draftOf("icp") });
  await waitFor(() => JSON.stringify(ear.frames).includes(doc_id));
  return (await ear.events()).map(({ payload }) => payload)
    .filter(({ event }) => event !== "section_changed");
}

async function tryTopics(stack: TestStack, { owner, four, comments }: Cohort) {
  const [coach, ...others] = four;
  const intruders = await Promise.all([
    ...four.map(({ user }) => listen(stack, `user:${owner.id}`, user.token)),
    ...others.map(({ user }) => listen(stack, `user:${coach.user.id}`, user.token)),
  ]);
  assert.deepEqual(intruders.map(({ joined }) => joined), Array(7).fill("error"));
  const counts = () => Promise.all(four.map(async (one) => (await heardBy(one)).length));
  const before = await counts();
  assert.ok(before.every((count) => count > 0));

  // Not even the news of these reaches anyone.
  for (const id of Object.values(comments)) await owner.coaches.resolve(owner.docId, id, true);
  await owner.expectOk("POST", `canvas-tools/${owner.docId}/evidence`, { who: "Tom" });
  assert.deepEqual(await counts(), before);

  await owner.save("prize", { content: draftOf("prize", { statement: "Calm Evenings" }) });
  await owner.coaches.reply(owner.docId, "cost", { text: "And per boat?" });
  const after = await counts();
  assert.ok(after[0] > before[0]);
  assert.deepEqual(after.slice(1), before.slice(1));
  for (const intruder of intruders) assert.deepEqual(await intruder.events(), []);
}

/** The owner's rows, less what a coach may end or be answered in. */
async function ownersRows(stack: TestStack, ownerId: string) {
  const tables = TABLES.filter((table) => /^public\.(?!coach_access)/.test(table));
  const rows = Object.values(await rowsOf(stack, tables)).flat();
  return [rows.filter((row) => JSON.parse(row).user_id === ownerId), stack.model.requests.length];
}

async function useCoachsRoutes(stack: TestStack, cohort: Cohort) {
  const { owner, four } = cohort;
  const { cases, call } = caller(stack, cohort);
  const before = await ownersRows(stack, owner.id);
  const answers = {};
  for (const id of Object.keys(cases).filter((id) => cases[id].byCoach)) {
    const { status, text, what } = await call(four[0], id);
    assert.equal(status, 200, what);
    answers[id] = text;
  }
  assert.deepEqual(markersIn(SHOWN, answers.getClientCanvas), Object.keys(SHOWN));
  assert.match(answers.getClientCanvas, /"Work stops\."/);

  for (const one of four) {
    await heardBy(one);
    // AG-UI's greeting opened a section of their own canvas, which had the id that they sent.
    const frames = one.ear.frames
      .filter(({ payload: { payload } }) => payload?.author !== "agent" || payload.version !== 1);
    assertHasNone(one.secrets, JSON.stringify(frames), `Realtime, to ${one.who},`);
    const { status, what } = await call(one, "deleteAccount");
    assert.equal(status, 200, what);
  }
  assert.deepEqual(await ownersRows(stack, owner.id), before);
}

export async function coachesSeeOnlyWhatIsShown(stack: TestStack, t: Deno.TestContext) {
  const cohort = await gatherCohort(stack);
  await t.step("while the fear was shown, it and its repeats came, and no more", () => {
    const [coach, former] = Object.values(cohort.whileShown)
      .map((canvas) => markersIn(cohort.markers, JSON.stringify(canvas)));
    assert.deepEqual(coach, Object.keys({ ...WITH_THE_FEAR, ...SHOWN }));
    const drafts = Object.keys(without(WITH_THE_FEAR, "commentOnFear", "replyOnFear"));
    assert.deepEqual(former, [...drafts, "formerComment", "replyToFormer", "answer"]);
    const quoted = markersIn(WITH_THE_FEAR, JSON.stringify(cohort.whileShown.coach.findings));
    assert.deepEqual(quoted, ["jargonInRepeat", "figureInRepeat"]);
  });
  for (
    const [name, step] of Object.entries({
      "every route": tryRoutes,
      "comments that the coach is not shown": tryHiddenComments,
      "the desk, its sheet and its search": tryDesks,
      "their own downloads": tryDownloads,
      "every table and RPC": tryDatabase,
      "every MCP tool and resource": tryMcp,
      "Realtime topics": tryTopics,
      "the coach's routes, every frame, and their accounts' deletion": useCoachsRoutes,
    })
  ) await t.step(name, () => step(stack, cohort));
}

export async function appsCannotConsent(stack: TestStack) {
  const [user, coach, other] = [await stack.guest(), await newCoach(stack), await newCoach(stack)];
  const { accessId, docId } = await newClient(stack, coach, { user });
  const claims = JSON.parse(atob(user.token.split(".")[1].replace(/-/g, "+").replace(/_/g, "/")));
  const token = await stack.tokens.sign({ ...claims, client_id: crypto.randomUUID() });
  const app = Object.assign(person(stack, { ...user, token }), { docId });
  await assertUntouched(stack, user.id, async () => {
    await refused(join(app, other), "forbidden", /OAuth/);
    await refused(join(app, coach, { shows_private: true }), "forbidden", /OAuth/);
    await refused(
      app.coaches.updateAccess(accessId, { shows_private: true }),
      "forbidden",
      /OAuth/,
    );
  });
  assert.equal((await app.coaches.listAccess()).access.length, 1);
  for (const { id, method, path, body } of groupRoutes) {
    const given = body && { name: "A", coach_name: "B", text: "C", is_resolved: true, ...COST };
    const answer = await app.call(method, path.slice(1).replace(/\{\w+\}/g, "x"), given);
    assert.match(answer.body.error.message, /OAuth cannot act as a coach/, id);
  }

  // Nor can the token of a sign-in that has ended.
  await user.supabase.auth.signOut();
  const former = Object.assign(person(stack, user), { docId });
  await refused(join(former, other), "unauthorized");
  await refused(former.coaches.updateAccess(accessId, { shows_private: true }), "unauthorized");
}
