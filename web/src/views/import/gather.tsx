import { ArrowRight } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { IMPORT_LIMITS } from "../../../../shared/base/limits.ts";
import { describe } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import { type Gathering, MOST_IN_A_BOX } from "../../session/gathering.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { counted } from "./counted.ts";
import { DropZone } from "./drop_zone.tsx";
import { GatheredList } from "./gathered_list.tsx";
import { excessOf, totalOf } from "./limits.ts";
import { SiteReader } from "./site_reader.tsx";

interface Props {
  gathering: Gathering;
  readsWebsites: boolean;
  usesModel: boolean;
  isImporting: boolean;
  onImport(): void;
  /** Why the last import failed. */
  children?: ReactNode;
}

function isBeingTypedIn(element: Element | null): boolean {
  return Boolean(element?.closest("textarea, [contenteditable], .coach-pane input, dialog")) ||
    (element instanceof HTMLInputElement && element.value !== "");
}

/** Takes a website, files and pasted text, and shows what it took before any of it is used. */
export function Gather(
  { gathering, readsWebsites, usesModel, isImporting, onImport, children }: Props,
): ReactNode {
  const { text, sources, refused } = useStore(gathering);
  const { all, isReading } = gathering;
  const box = useRef<HTMLTextAreaElement>(null);
  const go = useRef<HTMLButtonElement>(null);
  const readsFirst = readsWebsites && gathering.hasUnreadAddress;
  const canGo = !isReading && !isImporting && (all.length > 0 || readsFirst);
  const excess = excessOf(all);
  const total = totalOf(all);

  // Once all is read, Enter goes on.
  const newest = sources.at(-1)?.id;
  useEffect(() => {
    if (newest && canGo && !isBeingTypedIn(document.activeElement)) go.current?.focus();
  }, [newest, isReading]);

  function goOn(): void {
    if (canGo && readsFirst) gathering.readSite();
    else if (canGo) onImport();
  }

  return (
    <div className="card gather">
      <div className="stack" inert={isImporting}>
        {readsWebsites && <SiteReader gathering={gathering} onPaste={() => box.current?.focus()} />}
        <GatheredList gathering={gathering} onRemoved={() => go.current?.focus()} />
        {refused.map(({ name, error }, at) => (
          <Notice key={at} tone="error">
            <b dir="auto">{name}</b> was not read. {describe(error)}
          </Notice>
        ))}
        <div className="files-or-text">
          <DropZone gathering={gathering} isLocked={isImporting} />
          <label className="field">
            <span>Or paste text</span>
            <textarea
              ref={box}
              dir="auto"
              rows={5}
              value={text}
              onChange={({ target }) => gathering.typeText(target.value)}
              onPaste={(event) => {
                const pasted = event.clipboardData.getData("text/plain");
                if (pasted.length <= MOST_IN_A_BOX) return;
                event.preventDefault();
                gathering.addText(pasted);
              }}
            />
          </label>
        </div>
      </div>
      <footer className="stack" data-has-sources={sources.length > 0}>
        {children}
        {excess && !children && <Notice live tone="warning">{excess}</Notice>}
        <div className="row between">
          {isImporting
            ? <p className="soft" role="status">Reading {counted(all.length, "source")}…</p>
            : (
              <p className="soft total" data-over={total > IMPORT_LIMITS.import_characters}>
                {total.toLocaleString("en")} of{" "}
                {counted(IMPORT_LIMITS.import_characters, "character")}
              </p>
            )}
          <Button ref={go} look="primary" busy={isImporting} aria-disabled={!canGo} onClick={goOn}>
            {usesModel ? "Draft from this" : "Use this text"} <ArrowRight />
          </Button>
        </div>
      </footer>
    </div>
  );
}
