import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";
import { createPortal, flushSync } from "react-dom";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import type { CanvasFields } from "../../../../shared/definition/values.ts";
import { Store } from "../../base/store.ts";
import { Sheet } from "./sheet.tsx";

/** Ways to set the page, best first: smaller type, and then fewer lines for each answer. */
const SETTINGS: { points: number; lines?: number }[] = [
  ...[10.5, 10, 9.5, 9, 8.5, 8, 7.5, 7, 6.5].map((points) => ({ points })),
  ...[12, 9, 7, 6, 5, 4, 3, 2, 1].map((lines) => ({ points: 6.5, lines })),
  ...[5, 4, 3].map((points) => ({ points, lines: 1 })),
];

/** Takes the first setting that fits the paper. Returns whether it shortens any answer. */
function fit(paper: HTMLElement): boolean {
  const { lines } = SETTINGS.find(({ points, lines }) => {
    paper.style.setProperty("--type-size", `${points}pt`);
    paper.style.setProperty("--lines", String(lines ?? "none"));
    return paper.scrollHeight <= paper.clientHeight;
  }) ?? { lines: 1 };
  return lines !== undefined;
}

export const printFit = new Store({ shortened: false });

interface Props {
  definition: PublicDefinition;
  title: string;
  fields: CanvasFields;
}

/** The copy that the printer gets. It is laid out off screen at its real size, to be measured. */
export function PrintedSheet({ definition, title, fields }: Props): ReactNode {
  const paper = useRef<HTMLDivElement>(null);
  const [shortened, setShortened] = useState(false);

  function measure(): void {
    if (paper.current) setShortened(fit(paper.current));
  }

  useLayoutEffect(measure, [title, JSON.stringify(fields)]);
  useEffect(() => printFit.set({ shortened }), [shortened]);
  useEffect(() => {
    const beforePrint = (): void => flushSync(measure);
    addEventListener("beforeprint", beforePrint);
    document.fonts.addEventListener("loadingdone", measure);
    return () => {
      removeEventListener("beforeprint", beforePrint);
      document.fonts.removeEventListener("loadingdone", measure);
    };
  }, []);

  const footnote = shortened ? `${definition.title} · long answers are shortened` : undefined;
  return createPortal(
    <div className="printed" ref={paper}>
      <Sheet definition={definition} title={title} fields={fields} footnote={footnote} />
    </div>,
    document.body,
  );
}
