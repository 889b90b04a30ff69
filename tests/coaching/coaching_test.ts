/** The parts share one stack, since starting one takes longer than their tests. */
import { stackTests } from "../support/stack.ts";
import { commentTests } from "./comments.ts";
import { groupTests } from "./groups.ts";

const test = stackTests({ model: true });
for (const register of [groupTests, commentTests]) register(test);
