/** The conversation that every contender plays, with the model's answer to each message. */
import { type Exchange, OPENING, REWORDING, STORY } from "./story.ts";

export interface ScriptedTurn {
  section: string;
  message: string;
  /** Field → the value that the message gives it. */
  saves: Record<string, string>;
  asks: string[];
  reply: string;
  /** Set when the message is a bare rating. */
  rating?: number;
}

const MARKED = /\{(\w+): ([^{}]+)\}/g;

function turnOf(section: string, [marked, reply]: Exchange): ScriptedTurn {
  const saves: Record<string, string> = {};
  for (const [, field, words] of marked.matchAll(MARKED)) {
    saves[field] = field in saves ? `${saves[field]}\n${words}` : words;
  }
  return { section, message: marked.replace(MARKED, "$2"), saves, asks: [section], reply };
}

function sectionTurns(section: string, exchanges: Exchange[]): ScriptedTurn[] {
  const reply = "Thank you, on we go. What comes to mind first for the next part?";
  const rating = { section, message: "4", saves: {}, asks: [], reply, rating: 4 };
  return [...exchanges.map((exchange) => turnOf(section, exchange)), rating];
}

/** Each reply asks for what the owner gives next: a field, or a rating. */
function withQuestions(turns: readonly ScriptedTurn[]): ScriptedTurn[] {
  return turns.map((turn, index) => {
    const next = turns.slice(index + 1)
      .find(({ saves, rating }) => rating !== undefined || Object.keys(saves).length > 0);
    const [field] = Object.keys(next?.saves ?? {});
    return { ...turn, asks: next ? [field ? `${next.section}.${field}` : next.section] : [] };
  });
}

/** A whole canvas in 60 turns: a greeting, 41 answers, 6 vague answers and 12 ratings. */
export const CANVAS: readonly ScriptedTurn[] = withQuestions(
  Object.entries(STORY).flatMap(([section, exchanges], index) =>
    sectionTurns(section, index === 0 ? [OPENING, ...exchanges] : exchanges)
  ),
);

/** How many turns a long thread shares with the canvas, before the rewording starts. */
export const TURNS_BEFORE_REWORDING: number = CANVAS.findIndex(({ section, rating }) =>
  section === REWORDING.section && rating !== undefined
);

/** Turn `number` of an endless thread. Turns 50 and 500 differ only in what came before them. */
export function longThreadTurn(number: number): ScriptedTurn {
  if (number <= TURNS_BEFORE_REWORDING) return CANVAS[number - 1];
  const { section, exchanges } = REWORDING;
  return turnOf(section, exchanges[number % exchanges.length]);
}
