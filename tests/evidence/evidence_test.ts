/** The parts share one stack, since starting one takes longer than their tests. */
import { stackTests } from "../support/stack.ts";
import { entryTests } from "./entries.ts";
import { exportTests } from "./exports.ts";
import { transcriptTests, withoutModelTests } from "./transcripts.ts";

const test = stackTests({ model: true });
for (const register of [entryTests, exportTests, transcriptTests]) register(test);
withoutModelTests(stackTests());
