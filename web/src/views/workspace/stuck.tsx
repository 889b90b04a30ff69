/** Typing that cannot be saved until the owner does something, and the way to it. */
import type { ReactNode } from "react";
import { Link } from "../../base/router.tsx";
import { canvasPath, MEMORY_VIEW, sectionView } from "../../session/addresses.ts";
import { FORM_SAVES } from "../../session/guided_form.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Notice } from "../../ui/notice.tsx";

const WAIT_MILLISECONDS = 5000;

interface Props {
  canvas: OpenCanvas;
  /** A narrow screen has to bring the work pane forward. */
  onFollow(): void;
}

/** The view where it was typed. A refusal comes first, as it does in the top bar. */
function stuckView({ state: { saves } }: OpenCanvas): string | undefined {
  // The form shows its own failures.
  const views = Object.keys(saves).filter((view) => view !== FORM_SAVES);
  return views.find((view) => saves[view] === "refused") ??
    views.find((view) => saves[view] === "conflict");
}

/** The view's code may have to load first. */
function revealProblem(until: number = Date.now() + WAIT_MILLISECONDS): void {
  requestAnimationFrame(() => {
    const problem = document.querySelector<HTMLElement>(
      ".work :is(.conflict, .notice.error)",
    );
    if (!problem) return Date.now() < until && revealProblem(until);
    // Not its first button, which a second Enter would press.
    problem.tabIndex = -1;
    problem.focus({ preventScroll: true });
    problem.scrollIntoView({ block: "center" });
  });
}

export function StuckLink(
  { canvas, onFollow, className, children }: Props & { className?: string; children: ReactNode },
): ReactNode {
  const view = stuckView(canvas);
  if (!view) return children;

  function follow(): void {
    // The memory is a dialog, over either pane.
    if (view === MEMORY_VIEW) return;
    onFollow();
    revealProblem();
  }

  return (
    <Link className={className} href={canvasPath(canvas.id, view)} onClick={follow}>
      {children}
    </Link>
  );
}

export function StuckNote({ canvas, onFollow }: Props): ReactNode {
  const view = stuckView(canvas);
  if (!view) return null;
  const title = canvas.definition.sections.find(({ id }) => sectionView(id) === view)?.title;
  const place = title ?? (view === MEMORY_VIEW ? "The coach's memory" : "Your ready copy");
  const isConflict = canvas.state.saves[view] === "conflict";
  return (
    <Notice
      live
      tone="warning"
      actions={
        <StuckLink canvas={canvas} onFollow={onFollow} className="button plain">
          {isConflict ? "Choose one" : "See why"}
        </StuckLink>
      }
    >
      <b>{place}</b> {isConflict
        ? "has two versions of a text. Yours isn't saved or used until you choose."
        : "has changes that could not be saved, so they aren't used yet."}
    </Notice>
  );
}
