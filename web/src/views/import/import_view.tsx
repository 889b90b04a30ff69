import { ArrowRight } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { payloads } from "../../../../shared/client/mod.ts";
import { LABELS } from "../../../../shared/coach/sentences.ts";
import { describe, isFull, isModelOut } from "../../base/problems.ts";
import { navigate } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { canvasPath } from "../../session/addresses.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import { MakeRoom } from "../common/make_room.tsx";
import { proposalsOf } from "../common/proposal.ts";
import { useKeptSources } from "../common/use_kept_sources.ts";
import type { ViewProps } from "../common/view_props.ts";
import { CoachWord, hasCoachRead } from "./coach_word.tsx";
import { FirstDraft, hasPage } from "./first_draft.tsx";
import { Gather } from "./gather.tsx";
import { importerOf, isRefusal } from "./importer.ts";
import { KeptList, Unplaced } from "./kept_list.tsx";
import { Proposals } from "./proposals.tsx";
import { Remarks } from "./remarks.tsx";

export default function ImportView(
  { canvas, usesModel, readsWebsites, say, showCoach }: ViewProps,
): ReactNode {
  const { title, sections: [{ fields: [first] }] } = canvas.definition;
  const brought = `${readsWebsites ? "your website, " : ""}a deck, a call's transcript or notes`;
  const comesBack = `Any ${title} downloaded as Word, Markdown or JSON comes straight back.`;
  const importer = importerOf(canvas);
  const { isImporting = false, result, error, hasDecided } = useStore(importer);
  const { sources: kept } = useKeptSources(canvas);
  const outcome = useRef<HTMLDivElement>(null);
  const proposals = proposalsOf(canvas);
  const isOnlyKept = result?.fields.length === 0 && result.isKept;
  const hasImported = hasDecided || Boolean(result?.fields.length);
  const showsPage = proposals.length === 0 && (hasImported || kept.length > 0) && hasPage(canvas);
  const canGoOn = showsPage || (proposals.length === 0 && (hasImported || isOnlyKept));
  const suggested = result?.fields.filter(({ outcome }) => outcome === "suggested").length ?? 0;
  const hasOpened = usesModel && hasCoachRead(canvas);
  const hasOutcome = Boolean(result) || canGoOn || proposals.length > 0;
  const invitation = usesModel
    ? `Bring ${brought}, and the AI proposes answers for you to accept or reject. ${comesBack}`
    : `Bring ${brought}. With no AI running, a line that names its field, as in “${first.label}:\u00a0…”, is proposed as an answer, and the text is kept beside the form to copy from. ${comesBack}`;

  // The button that was pressed is now far below, or has gone with the last proposal.
  useEffect(() => {
    const focused = document.activeElement;
    const page = outcome.current?.closest(".scroller");
    const wasHere = focused === document.body || focused?.matches(".gather footer button");
    if (!page || !wasHere) return;
    page.scrollTo(0, 0);
    (outcome.current?.querySelector<HTMLElement>(".primary:enabled") ?? outcome.current)
      ?.focus({ preventScroll: true });
  }, [result, canGoOn]);

  /** Where things stand, once that is more use than the import's own summary. */
  function standingNow(): string | undefined {
    if (isOnlyKept && !usesModel && !hasDecided) {
      return "Your text is kept beside the form, to copy from. With no AI running, nothing in it could be proposed as an answer.";
    }
    if (result && !hasDecided && proposals.length >= suggested) {
      const others = proposals.length - suggested;
      return others > 0 ? `${result.remarks[0]} The list below has ${others} more.` : undefined;
    }
    return proposals.length === 0
      ? "Nothing is left to accept or reject. You are asked only for what is still empty."
      : `${proposals.length} left to accept or reject.`;
  }

  function goOn(): void {
    importer.set({ result: undefined, hasDecided: false });
    if (!hasOpened) return say(payloads.carryOn, LABELS.carryOn);
    // The coach has spoken, and the chat moves on by itself from what is decided here.
    navigate(canvasPath(canvas.id));
    showCoach();
  }

  const standing = standingNow();
  const retries = !isRefusal(error) && (
    <>
      {isFull(error) && <MakeRoom />}
      <Button onClick={() => importer.run()}>Try again</Button>
      {usesModel && isModelOut(error) && (
        <Button onClick={() => importer.run("worksheet")}>Read it without AI</Button>
      )}
    </>
  );

  return (
    <FeaturePage
      title={proposals.length > 0
        ? "Your first draft"
        : showsPage
        ? "Your draft so far"
        : "Start from what you have"}
      text={hasOutcome ? undefined : invitation}
    >
      {(result || canGoOn) && (
        <div className="stack outcome" ref={outcome} tabIndex={-1}>
          <Notice
            live
            tone={result?.fields.length === 0 && !isOnlyKept ? "warning" : "info"}
            actions={canGoOn && (
              <Button
                look="primary"
                aria-disabled={!hasOpened && !canvas.conversation.canSend}
                onClick={() => (hasOpened || canvas.conversation.canSend) && goOn()}
              >
                Go on in the {usesModel ? "chat" : "form"} <ArrowRight />
              </Button>
            )}
          >
            {standing ?? result?.remarks[0]}
          </Notice>
          <Remarks
            title="About this import"
            remarks={result?.remarks.slice(1) ?? []}
            isFolded={hasDecided}
          />
          <Remarks title="Left out" remarks={result?.left_out ?? []} isFolded={hasDecided} />
          {result?.unread.map((note, at) => <Notice key={at} tone="warning">{note}</Notice>)}
        </div>
      )}
      {usesModel && kept.length > 0 && !isImporting && (
        <CoachWord canvas={canvas} showCoach={canGoOn ? undefined : showCoach} />
      )}
      {proposals.length > 0 && (
        <Proposals
          canvas={canvas}
          proposals={proposals}
          onDecided={() => importer.set({ hasDecided: true })}
        />
      )}
      {showsPage && <FirstDraft canvas={canvas} proposals={[]} />}
      {Boolean(result?.unplaced.length) && (
        <div className="card">
          <Unplaced notes={result?.unplaced ?? []} sources={kept} />
        </div>
      )}
      {hasOutcome && (
        <div className="bring-more">
          <h3>Bring more</h3>
          <p className="soft">{invitation}</p>
        </div>
      )}
      <Gather
        gathering={importer.gathering}
        readsWebsites={readsWebsites}
        usesModel={usesModel}
        isImporting={isImporting}
        onImport={() => importer.run()}
      >
        {error !== undefined && <Notice tone="error" actions={retries}>{describe(error)}</Notice>}
      </Gather>
      <KeptList canvas={canvas} usesModel={usesModel} />
    </FeaturePage>
  );
}
