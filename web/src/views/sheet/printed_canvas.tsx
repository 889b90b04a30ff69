import { type ReactNode, useLayoutEffect, useReducer } from "react";
import { flushSync } from "react-dom";
import { type PublicPart, publicPart } from "../../../../shared/draft/privacy.ts";
import { draftsOf } from "../../session/drafts_of.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { PrintedSheet } from "./printed_sheet.tsx";

function shownOf(canvas: OpenCanvas): PublicPart {
  return publicPart(canvas.definition, draftsOf(canvas), canvas.state.doc?.title);
}

/** What the workspace prints, whichever view is open: the canvas's public part. */
export function PrintedCanvas({ canvas }: { canvas: OpenCanvas }): ReactNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);

  // A layout effect, so that it listens before the sheet does, which then measures what is drawn.
  useLayoutEffect(() => {
    let tabTitle: string | undefined;
    function beforePrint(): void {
      // The last keys pressed may not have been drawn yet.
      flushSync(redraw);
      const { title, isTitleCut } = shownOf(canvas);
      if (!isTitleCut) return;
      // The browser puts the tab's title in the page's header, and names the PDF after it.
      tabTitle ??= document.title;
      document.title = title;
    }
    function afterPrint(): void {
      if (tabTitle) document.title = tabTitle;
      tabTitle = undefined;
    }
    addEventListener("beforeprint", beforePrint);
    addEventListener("afterprint", afterPrint);
    return () => {
      removeEventListener("beforeprint", beforePrint);
      removeEventListener("afterprint", afterPrint);
    };
  }, [canvas]);

  const { title, fields } = shownOf(canvas);
  return <PrintedSheet definition={canvas.definition} title={title} fields={fields} />;
}
