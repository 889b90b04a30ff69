import { type ReactNode, useId, useState } from "react";
import type { EvidenceQuote } from "../../../../shared/client/mod.ts";
import type { Verdict } from "../../../../shared/features/evidence/parts.ts";
import { setUsable } from "../../session/entry_changes.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { useAction } from "../../ui/hooks.ts";
import { useFold } from "./use_fold.tsx";
import { nameOf, OUTCOME_WORDS, peopleIn } from "./words.ts";

type Said = EvidenceQuote & { people?: number; verdicts?: Verdict[] };

interface ToggleProps {
  usable: boolean;
  /** The id of the element that has the words. */
  wordsId: string;
  onChange(usable: boolean): void;
}

export function UsableToggle({ usable, wordsId, onChange }: ToggleProps): ReactNode {
  return (
    <label className="usable">
      <input
        type="checkbox"
        checked={usable}
        aria-describedby={wordsId}
        onChange={({ target }) => onChange(target.checked)}
      />
      May be quoted
    </label>
  );
}

function Quote({ canvas, quote }: { canvas: OpenCanvas; quote: Said }): ReactNode {
  const wordsId = useId();
  const action = useAction({ overlapping: true });
  const [pending, setPending] = useState<{ usable: boolean }>();

  function change(usable: boolean): void {
    const wanted = { usable };
    setPending(wanted);
    action.run(() =>
      setUsable(canvas, quote, usable)
        .finally(() => setPending((latest) => latest === wanted ? undefined : latest))
    );
  }

  return (
    <li aria-busy={pending !== undefined}>
      <blockquote id={wordsId} dir="auto">{quote.text}</blockquote>
      <div className="row between">
        <p>
          <bdi>{nameOf(quote)}</bdi>
          {(quote.people ?? 1) > 1 && ` · ${peopleIn(quote.people ?? 1)}`}
          {quote.verdicts?.length === 1 && ` · ${OUTCOME_WORDS[quote.verdicts[0]]}`}
        </p>
        <UsableToggle usable={(pending ?? quote).usable} wordsId={wordsId} onChange={change} />
      </div>
    </li>
  );
}

interface Props {
  canvas: OpenCanvas;
  quotes: Said[];
  most?: number;
}

export function Quotes({ canvas, quotes, most = 2 }: Props): ReactNode {
  // One entry may have the same words twice.
  const distinct = new Map(quotes.map((quote) => [`${quote.entry_id} ${quote.text}`, quote]));
  const [shown, fold] = useFold([...distinct], most, "quotes");
  return quotes.length > 0 && (
    <>
      <ul className="evidence-quotes">
        {shown.map(([key, quote]) => <Quote key={key} canvas={canvas} quote={quote} />)}
      </ul>
      {fold}
    </>
  );
}
