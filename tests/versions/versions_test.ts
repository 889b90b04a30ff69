/** The parts share one stack, since starting one takes longer than their tests. */
import { stackTests } from "../support/stack.ts";
import { conversationTests } from "./conversation.ts";
import { duplicateTests } from "./duplicate.ts";
import { namingTests } from "./naming.ts";
import { restoreTests } from "./restore.ts";
import { roomTests } from "./room.ts";

const test = stackTests({ model: true });
for (const register of [namingTests, restoreTests, conversationTests, roomTests, duplicateTests]) {
  register(test);
}
