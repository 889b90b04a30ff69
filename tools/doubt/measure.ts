import type { LabelledMessage } from "./messages.ts";
import { turnAt } from "./turn_at.ts";

export interface Mistakes {
  /** Messages that are no answer, and changed the field that was asked for. */
  stored: LabelledMessage[];
  /** Answers that were not saved in one turn. */
  questioned: LabelledMessage[];
}

/** Gives each message to the whole worksheet coach, at its own question. */
export function mistakesOn(messages: readonly LabelledMessage[]): Mistakes {
  const wrong = messages.filter(({ key, text, isAnswer }) =>
    turnAt(key, text).saved.includes(key) !== isAnswer
  );
  return {
    stored: wrong.filter(({ isAnswer }) => !isAnswer),
    questioned: wrong.filter(({ isAnswer }) => isAnswer),
  };
}
