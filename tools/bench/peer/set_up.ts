/** Makes the checkpointer's tables once, as a migration would, so that no cold start pays for it. */
import { checkpointer } from "./checkpointer.ts";

await checkpointer.setup();
await checkpointer.end();
