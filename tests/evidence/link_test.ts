/** The parts share one stack, since starting one takes longer than their tests. */
import { stackTests } from "../support/stack.ts";
import { answerTests } from "./link_answers.ts";
import { limitTests } from "./link_limits.ts";
import { ownerTests } from "./link_owner.ts";
import { pageTests } from "./link_page.ts";
import { PATIENT } from "./link_support.ts";

const test = stackTests({ model: true, env: PATIENT });
for (const register of [ownerTests, pageTests, answerTests, limitTests]) register(test);
