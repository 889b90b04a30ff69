import { ApiError } from "../../base/errors.ts";
import { CANVAS_TYPES } from "../../canvases/mod.ts";
import { RECENT_MESSAGES } from "../../coach/model/history.ts";
import { readButton } from "../../coach/reading/clicks.ts";
import { modelPhases } from "../../coach/reading/direct_actions.ts";
import { messagesToRecall } from "../../coach/worksheet/worksheet_coach.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { TurnReading, TurnStart } from "../../store/turns.ts";

function readingIn(definition: CanvasDefinition, message: string, hasModel: boolean): TurnReading {
  const click = readButton(definition, message);
  // What a reply offered is stored with it: an option's marked figures, and proposed entries.
  const recalls = hasModel || click?.isOption || click?.onEvidence;
  return {
    content: click?.label,
    ...hasModel ? modelPhases(definition, message) : { model_phases: [] },
    recent_messages: recalls ? RECENT_MESSAGES : messagesToRecall(message),
    undo_of: click?.undoes,
    evidence: definition.tested && (click?.onEvidence ? "always" : "with_model"),
  };
}

/**
 * What the message is in each canvas type. `begin_turn` picks the document's, which saves the round
 * trip that asking first would take.
 */
export function readingsOf(message: string, hasModel: boolean): TurnStart["readings"] {
  return Object.fromEntries(
    CANVAS_TYPES.map((definition): [string, TurnStart["readings"][string]] => {
      try {
        return [definition.id, readingIn(definition, message, hasModel)];
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        return [definition.id, { refusal: error.message }];
      }
    }),
  );
}
