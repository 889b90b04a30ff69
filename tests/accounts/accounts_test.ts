/** One stack serves them all. It has a Postgres server, on which transactions really overlap. */
import { stackTests } from "../support/stack.ts";
import { coachingTests } from "./coaching.ts";
import { deletionTests } from "./deletion.ts";
import { downloadTests } from "./download.ts";
import { moveTests } from "./move.ts";
import { operatorTests } from "./operator.ts";
import { quotaTests } from "./quota.ts";

const test = stackTests({ model: true, postgres: true });

for (
  const add of [quotaTests, moveTests, deletionTests, downloadTests, coachingTests, operatorTests]
) add(test);
