/** Says so when the print needs more than one page. */
import type { ReactNode } from "react";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { usePrintedPages } from "./printed_sheet.tsx";

/** Past two, the count depends on the paper. */
function pagesText(pages: number): string {
  return pages === 2 ? "two pages" : `about ${pages} pages`;
}

/** `children` is advice on how to avoid them. */
export function MorePages({ children }: { children?: ReactNode }): ReactNode {
  const pages = usePrintedPages();
  if (pages === 1) return null;
  return (
    <Notice actions={<Button onClick={() => print()}>Print on {pagesText(pages)}</Button>}>
      This is too much for one printed page in readable type. Every word fits on {pagesText(pages)}.
      {" "}
      {children}
    </Notice>
  );
}

export function PrintHint(): ReactNode {
  const pages = usePrintedPages();
  return `${pages === 1 ? "The one page" : `On ${pagesText(pages)}`}, by way of Print`;
}
