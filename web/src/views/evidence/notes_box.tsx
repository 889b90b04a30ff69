import { type ReactNode, useEffect, useRef, useState } from "react";
import { clip } from "../../../../shared/base/text/clean.ts";
import { Button } from "../../ui/button.tsx";
import { toast } from "../../ui/toasts.tsx";

/** Somewhere in the form that can take words from the notes. */
export interface QuotePlace {
  name: string;
  take(words: string): void;
}

interface Props {
  label: string;
  notes: string;
  rows: number;
  places?: QuotePlace[];
  onChange(notes: string): void;
}

export function NotesBox({ label, notes, rows, places = [], onChange }: Props): ReactNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const [selected, setSelected] = useState("");

  // React's own event misses a selection that is made by touch.
  useEffect(() => {
    function read(): void {
      if (!box.current || document.activeElement !== box.current) return;
      const { value, selectionStart, selectionEnd } = box.current;
      setSelected(value.slice(selectionStart, selectionEnd).trim());
    }
    document.addEventListener("selectionchange", read);
    return () => document.removeEventListener("selectionchange", read);
  }, []);

  function quote({ name, take }: QuotePlace): void {
    take(selected);
    toast(`Quoted for ${name}.`);
  }

  return (
    <div className="notes-box">
      <label className="field">
        {label}
        <textarea
          ref={box}
          dir="auto"
          rows={rows}
          value={notes}
          onChange={({ target }) => onChange(target.value)}
        />
      </label>
      {places.length > 0 && (selected && notes.includes(selected)
        ? (
          <div className="row" role="group" aria-label="Quote the selected words for">
            <p className="soft">
              Quote <q dir="auto">{clip(selected, 30)}</q> for
            </p>
            {places.map((place, at) => (
              <Button
                key={at}
                className="small"
                onClick={() => quote(place)}
              >
                {place.name}
              </Button>
            ))}
          </div>
        )
        : <p className="soft">Select words in the notes to use them as a quote.</p>)}
    </div>
  );
}
