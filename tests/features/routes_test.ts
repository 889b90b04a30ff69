/** The parts share one stack, since starting one takes longer than their tests. */
import { stackTests } from "../support/stack.ts";
import { ownerTests } from "../copy/route.ts";
import { checkTests } from "./check.ts";
import { copyTests } from "./copy.ts";
import { importTests } from "./import.ts";
import { shareTests } from "./share.ts";
import { sourceTests } from "./sources.ts";
import { coachTests } from "./sources_coach.ts";

const test = stackTests({ model: true });
for (
  const register of [
    importTests,
    sourceTests,
    coachTests,
    checkTests,
    copyTests,
    ownerTests,
    shareTests,
  ]
) register(test);
