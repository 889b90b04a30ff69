import { BookOpenText, ChevronDown, CornerDownLeft } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { isBlank, linesOf } from "../../../../shared/base/text/clean.ts";
import { withoutMarkers } from "../../../../shared/base/text/lists.ts";
import { placeAt, type PlaceId } from "../../../../shared/definition/places.ts";
import { valueText } from "../../../../shared/definition/values.ts";
import { useStore } from "../../base/store.ts";
import type { GuidedForm } from "../../session/guided_form.ts";
import { Button } from "../../ui/button.tsx";
import { useKeptSources } from "../common/use_kept_sources.ts";

/** The width from which the form has the draft beside it. */
const WIDE = "(width >= 60rem)";

/** Adds to what the input holds: to its end, or as new rows. */
function addWords(form: GuidedForm, place: PlaceId, words: string): void {
  const held = form.inputs.shown(place);
  const lines = withoutMarkers(linesOf(words).filter((line) => !isBlank(line)));
  const { field } = placeAt(form.canvas.definition, place);
  form.type(
    place,
    field.items
      ? [...[held].flat().filter((row) => !isBlank(row)), ...lines]
      : `${valueText(held).trimEnd()} ${lines.join("\n")}`.trim(),
  );
}

interface Props {
  form: GuidedForm;
  onAdded(): void;
}

/** What the owner brought, beside the form's question, to copy from. */
export function SourceDock({ form, onAdded }: Props): ReactNode {
  const id = useId();
  const { sources } = useKeptSources(form.canvas);
  const [isOpen, setIsOpen] = useState(() => matchMedia(WIDE).matches);
  const [chosen, setChosen] = useState<string>();
  const [selected, setSelected] = useState("");
  const box = useRef<HTMLTextAreaElement>(null);
  // React's own event misses a selection that no key or mouse made, as by a phone's handles.
  useEffect(() => {
    function follow(): void {
      if (!box.current || document.activeElement !== box.current) return;
      const { value, selectionStart, selectionEnd } = box.current;
      setSelected(value.slice(selectionStart, selectionEnd));
    }
    document.addEventListener("selectionchange", follow);
    return () => document.removeEventListener("selectionchange", follow);
  }, []);
  useStore(form);
  useStore(form.queue);
  const source = sources.find(({ source_id }) => source_id === chosen) ?? sources.at(0);
  if (!source) return null;
  const { section, field } = form.position ?? {};
  const place = section && field ? { section, field } : undefined;

  function add(): void {
    if (!place) return;
    addWords(form, place, selected);
    setSelected("");
    if (!matchMedia(WIDE).matches) setIsOpen(false);
    onAdded();
  }

  return (
    <section className="source-dock" aria-label="Your sources" data-open={isOpen}>
      <header>
        <Button
          look="quiet"
          icon={BookOpenText}
          aria-expanded={isOpen}
          aria-controls={id}
          onClick={() => setIsOpen(!isOpen)}
        >
          Copy from what you brought <ChevronDown />
        </Button>
        {isOpen && (
          <span className="field">
            <select
              aria-label="Source"
              value={source.source_id}
              onChange={({ target }) => {
                setChosen(target.value);
                setSelected("");
              }}
            >
              {sources.map(({ source_id, name }) => (
                <option key={source_id} value={source_id}>{name}</option>
              ))}
            </select>
          </span>
        )}
      </header>
      <div id={id} hidden={!isOpen}>
        {/* In a text box the keyboard can select too, but Chromium gives a read-only one no caret. */}
        <textarea
          key={source.source_id}
          aria-label={`Text of ${source.name}`}
          dir="auto"
          aria-readonly
          inputMode="none"
          spellCheck={false}
          onBeforeInput={(event) => event.preventDefault()}
          onChange={() => {}}
          value={source.text}
          ref={box}
        />
        <div className="row between">
          <p className="soft">
            {place ? "Select the words that answer the question." : "No question is open."}
          </p>
          {place && (
            <Button icon={CornerDownLeft} disabled={isBlank(selected)} onClick={add}>
              Put them in {placeAt(form.canvas.definition, place).field.label}
            </Button>
          )}
        </div>
      </div>
    </section>
  );
}
