/** What a customer link gives away. */
import assert from "node:assert/strict";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { shuffled } from "../../shared/features/customer_link/page.ts";
import { FEAR } from "../features/support.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf } from "../support/api.ts";
import { startWorker } from "../support/worker.ts";
import { LATE, RECEIVED, shown, strangerAt, withLink } from "./link_support.ts";

const byHeadline = (first, second) => first.headline.localeCompare(second.headline);

export function pageTests(test) {
  test("the page and every refusal give away nothing but what the page shows", async (stack) => {
    const canvas = await withLink(stack, `Hello from the yard. ${FEAR}`);
    const { owner, client, id, tools, stranger, token, add, links } = canvas;
    const content = draftOf("pain_1", { struggle: `${ANSWERS.pain_1.struggle}\n${FEAR}` });
    content.content.push(heading("Notes"), paragraph("Piet owes me money"));
    await owner.save("pain_1", { content });
    await tools.import(id, { text: "Nickname: Only Suggested", coach: "worksheet" });
    await client.renameDocument(id, "Secret title");
    await owner.expectOk("PUT", `documents/${id}/memory`, { text: "Hates Ines", base_version: 0 });
    const mine = await add({ who: "Ottoline", notes: "Cannot pay" });
    const earlier = { answer_id: crypto.randomUUID(), who: "Zebedee", missing: ["Mooring fees"] };
    assert.deepEqual(await stranger.answer(earlier), RECEIVED);

    const page = await stranger.page();
    const unsealed = page.groups.map((group) => ({
      ...group,
      statements: group.statements.map(({ seal, ...wording }) => {
        assert.match(seal, /^[0-9a-f]{64}$/);
        return wording;
      }).sort(byHeadline),
    }));
    assert.deepEqual({ ...page, groups: unsealed }, {
      takes_answers: true,
      greeting: "Hello from the yard.",
      groups: [{
        question: "Which of these sounds like you?",
        answers: { yes: "That's me", partly: "A bit", no: "Not me" },
        words: null,
        missing: "What is missing? Tell us in your own words.",
        statements: [ANSWERS.pain_1, ANSWERS.pain_2, ANSWERS.pain_3]
          .map(({ symptom, struggle }) => ({ headline: symptom, detail: struggle }))
          .sort(byHeadline),
      }, {
        question: "What do you make of this headline?",
        answers: { yes: "I want that", partly: "Maybe", no: "Not for me" },
        words: "What does it say to you?",
        missing: null,
        statements: [{ headline: ANSWERS.prize.statement, detail: "" }],
      }],
    });
    const twin = await withLink(stack);
    assert.notEqual(shown(await twin.stranger.page(), LATE).seal, shown(page, LATE).seal);

    await using full = startWorker(stack, { USER_STORAGE_BYTES: "1000" });
    await using busy = startWorker(stack, {
      LINK_READS_PER_MINUTE: "1",
      LINK_ANSWERS_PER_MINUTE: "1",
    });
    const late = { ...shown(page, LATE), verdict: "yes" };
    const refusals = [
      await stranger.answer(),
      await stranger.answer({ statements: [late, late] }),
      await stranger.answer({ statements: [{ ...late, headline: FEAR }] }),
      await stranger.answer({ ...earlier, who: "Another" }),
      await stranger.answer({ missing: ["a".repeat(70_000)] }),
      await strangerAt(full, token).answer({ statements: [late] }),
      await strangerAt(busy, token).answer({ statements: [late] }),
      await strangerAt(busy, token).call("GET"),
    ];
    const paused = await strangerAt(full, token).page();
    await links.close(id);
    refusals.push(await stranger.call("GET"));
    assert.deepEqual(refusals.map(({ status }) => status), [
      ...[400, 400, 400, 409, 413, 413, 429, 429, 404],
    ]);
    assert.deepEqual(refusals[5].body.error, {
      code: "too_large",
      message: "This link is not taking answers",
      limit: "link_answers",
      retryable: false,
    });

    const seen = JSON.stringify([page, paused, refusals]);
    const onPage = JSON.stringify(unsealed);
    const offPage = Object.values(ANSWERS).flatMap(Object.values).flat()
      .filter((text) => !onPage.includes(text));
    assert.ok(offPage.includes(FEAR) && offPage.includes(ANSWERS.interview.name));
    const secrets = [
      ...offPage,
      ...["Piet", "Only Suggested", "Secret title", "Hates Ines", "Ottoline", "Cannot pay"],
      ...["Zebedee", "Mooring", owner.id, id, mine.entry_id, "value-canvas", "pain_", "Pain "],
    ];
    assert.deepEqual(secrets.filter((secret) => seen.includes(secret)), []);
  });

  test("each visit has its own order, and every order is as likely as the others", async (stack) => {
    const orders = [0, 1, 2].flatMap((first) =>
      [0, 1].map((second) => {
        const picks = [first, second, 0];
        const bounds = [];
        const order = shuffled([..."abc"], (bound) => (bounds.push(bound), picks.shift()));
        assert.deepEqual(bounds, [3, 2, 1]);
        return order.join("");
      })
    );
    assert.deepEqual(orders, ["abc", "acb", "bac", "bca", "cab", "cba"]);

    // About 15 visits show all six. The chance that 290 do not is below 1 in 10^22.
    const { stranger } = await withLink(stack);
    const seen = new Set();
    for (let visits = 0; seen.size < 6 && visits < 290; visits++) {
      const [{ statements }] = (await stranger.page()).groups;
      seen.add(statements.map(({ headline }) => headline).join());
    }
    assert.equal(seen.size, 6);
  });
}
