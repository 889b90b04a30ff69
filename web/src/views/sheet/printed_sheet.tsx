import { type ReactNode, useEffect, useRef } from "react";
import { createPortal } from "react-dom";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import type { CanvasFields } from "../../../../shared/definition/values.ts";
import { Store, useStore } from "../../base/store.ts";
import { fit } from "./fit.ts";
import { Sheet } from "./sheet.tsx";

/** How the one printed sheet that is mounted would come out, and how many views want to know. */
const printout = new Store({ pages: 1, watchers: 0 });

export function usePrintedPages(): number {
  useEffect(() => {
    printout.set({ watchers: printout.state.watchers + 1 });
    return () => printout.set({ watchers: printout.state.watchers - 1 });
  }, []);
  return useStore(printout).pages;
}

interface Props {
  definition: PublicDefinition;
  title: string;
  fields: CanvasFields;
}

/** The copy that the printer gets. It is laid out off screen at its real size, to be measured. */
export function PrintedSheet({ definition, title, fields }: Props): ReactNode {
  const paper = useRef<HTMLDivElement>(null);
  const isWatched = useStore(printout).watchers > 0;

  function measure(): void {
    if (paper.current) printout.set({ pages: fit(paper.current) });
  }

  // Fitting lays the page out many times, which would be felt while typing in the editor.
  useEffect(() => {
    if (!isWatched) return;
    measure();
    document.fonts.addEventListener("loadingdone", measure);
    return () => document.fonts.removeEventListener("loadingdone", measure);
  }, [isWatched, title, JSON.stringify(fields)]);
  useEffect(() => {
    addEventListener("beforeprint", measure);
    return () => {
      removeEventListener("beforeprint", measure);
      printout.set({ pages: 1 });
    };
  }, []);

  return createPortal(
    <div className="printed" ref={paper}>
      <Sheet definition={definition} title={title} fields={fields} />
    </div>,
    document.body,
  );
}
