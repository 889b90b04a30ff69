/** The parts share one stack, since starting one takes longer than their tests. */
import { stackTests } from "../support/stack.ts";
import { aiCoachTests } from "./ai_coach.ts";
import { commentTests } from "./comments.ts";
import { deskTests } from "./desk.ts";
import { groupTests } from "./groups.ts";
import { shownTests } from "./shown.ts";

const test = stackTests({ model: true });
for (const register of [groupTests, shownTests, deskTests, commentTests, aiCoachTests]) {
  register(test);
}
