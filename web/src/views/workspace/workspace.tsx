import { ClipboardList, MessageCircle } from "lucide-react";
import { type ReactNode, Suspense, useEffect, useState } from "react";
import { flushSync } from "react-dom";
import type { DocumentDetail } from "../../../../shared/client/mod.ts";
import { hasCode } from "../../base/problems.ts";
import { Link, navigate } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { canvasPath, MEMORY_VIEW, sectionPath } from "../../session/addresses.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import { recoverCopy } from "../../session/copy_drafts.ts";
import { UnknownCanvasType } from "../../session/definitions.ts";
import { formOf } from "../../session/guided_form.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { lastReply } from "../../session/transcript.ts";
import { useLoad, usePageTitle } from "../../ui/hooks.ts";
import { Progress } from "../../ui/progress.tsx";
import { Boundary, Failure, Waiting } from "../../ui/states.tsx";
import { AccountNotice } from "../account/account_notice.tsx";
import { CanvasNotFound } from "../account/sign_in_needed.tsx";
import { Chat } from "../chat/chat.tsx";
import { AwaitingCount, CommentLine } from "../comments/signs.tsx";
import { Form } from "../form/form.tsx";
import { SourceDock } from "../form/source_dock.tsx";
import { MemoryDialog } from "../memory/memory_dialog.tsx";
import { PrintedCanvas } from "../sheet/printed_canvas.tsx";
import { focusAnswer } from "./answer_focus.ts";
import { AssistantLine } from "./assistant_line.tsx";
import { CoachPane } from "./coach_pane.tsx";
import { Invitations } from "./invitations.tsx";
import { TopBar } from "./top_bar.tsx";
import { TypeGone } from "./type_gone.tsx";
import { usePane } from "./use_pane.ts";
import { useSection } from "./use_section.ts";
import { useUnread } from "./use_unread.ts";
import { VIEWS } from "./views.ts";

interface Props {
  canvas: OpenCanvas;
  view?: string;
}

function Panes({ canvas, view, doc }: Props & { doc: DocumentDetail }): ReactNode {
  const { conversation, host } = canvas;
  const { messages, loadError } = useStore(conversation);
  const comments = commentsOf(canvas);
  useStore(comments);
  useEffect(() => void comments.refresh(), [comments]);
  // Asked again after an outage, in case that is why it failed.
  const { value: info, error: infoError } = useLoad(
    () => host.client.info(),
    [Boolean(canvas.state.error)],
  );
  useLoad(() => recoverCopy(canvas), [doc]);
  const sectionId = useSection(canvas, view);
  const [showsMemory, setShowsMemory] = useState(false);
  const [pane, setPane] = usePane(view);
  const current = VIEWS.find(({ path }) => path === view) ?? VIEWS[0];
  const isUnread = useUnread(messages, pane === "chat");
  const showWork = (): void => setPane("work");
  const usesModel = info?.coach === "model" && !conversation.chosenCoach;
  // Made even under the chat, so that answers that were on their way are still sent.
  const form = formOf(canvas);
  const serverCoach = info?.coach ??
    (infoError && messages ? lastReply(messages)?.custom_data.coach ?? "worksheet" : undefined);
  const coach = conversation.chosenCoach ?? serverCoach ?? (infoError ? "worksheet" : undefined);
  useEffect(() => {
    if (serverCoach) conversation.setServerCoach(serverCoach);
  }, [conversation, serverCoach]);

  function say(payload: string, label: string, section?: string): void {
    conversation.send(payload, label);
    navigate(section ? sectionPath(canvas.id, section) : canvasPath(canvas.id));
    showCoach();
  }

  function showCoach(): void {
    // The box has to be on screen to be focused.
    flushSync(() => setPane("chat"));
    focusAnswer();
  }

  function quote(words: string): void {
    // The box has to be on screen to be sized and focused.
    flushSync(() => setPane("chat"));
    flushSync(() => conversation.unsent.quote(words));
    const box = document.querySelector<HTMLTextAreaElement>("#message");
    box?.focus();
    box?.setSelectionRange(box.value.length, box.value.length);
    box?.scrollTo(0, box.scrollHeight);
  }

  function closeMemory(): void {
    setShowsMemory(false);
    if (view === MEMORY_VIEW) navigate(canvasPath(canvas.id), { replace: true });
  }

  const coachProps = {
    onFollow: showWork,
    showMemory: () => setShowsMemory(true),
    children: <Invitations canvas={canvas} view={view} usesModel={usesModel} onFollow={showWork} />,
  };
  const readsWebsites = info?.reads_websites ?? false;
  const viewProps = { canvas, usesModel, readsWebsites, sectionId, say, showCoach, quote };
  return (
    <div className="workspace" data-pane={pane} data-view={current.path}>
      <TopBar canvas={canvas} doc={doc} onFollow={showWork} />
      <AccountNotice />
      <main className="panes">
        <CoachPane canvas={canvas} isInFront={pane === "chat"} onFollow={showWork}>
          {!coach && <Waiting />}
          {coach === "model" && <Chat canvas={canvas} info={info} quote={quote} {...coachProps} />}
          {coach === "worksheet" && (
            <Form form={form} hasModel={info?.coach === "model"} {...coachProps} />
          )}
        </CoachPane>
        <nav className="tabs" aria-label="Views">
          <button type="button" aria-pressed={pane === "chat"} onClick={() => setPane("chat")}>
            {coach === "worksheet" ? <ClipboardList /> : <MessageCircle />}
            {coach === "worksheet" ? "Form" : "Chat"}
            {isUnread && coach === "model" && (
              <i className="unread" role="img" aria-label="new reply" />
            )}
          </button>
          {VIEWS.filter(({ hasTab }) => hasTab?.(canvas) ?? true).map((
            { path, name, icon: Icon },
          ) => (
            <Link
              key={name}
              href={canvasPath(canvas.id, path === current.path ? view : path)}
              aria-current={path === current.path ? "page" : undefined}
              onClick={showWork}
            >
              <Icon />
              {name}
              {path === "comments" && <AwaitingCount count={comments.awaiting.length} />}
            </Link>
          ))}
          <Progress {...doc.progress} />
        </nav>
        {coach === "worksheet" && <SourceDock form={form} onAdded={showCoach} />}
        <section className="work" aria-label={current.name}>
          <Boundary key={current.name}>
            <Suspense fallback={<Waiting />}>
              {view || messages || loadError ? <current.component {...viewProps} /> : <Waiting />}
            </Suspense>
          </Boundary>
        </section>
        <CommentLine canvas={canvas} onFollow={showWork} />
        <AssistantLine canvas={canvas} onFollow={showWork} />
      </main>
      {(showsMemory || view === MEMORY_VIEW) && canvas.memory && (
        <MemoryDialog draft={canvas.memory} onClose={closeMemory} />
      )}
      <PrintedCanvas canvas={canvas} />
    </div>
  );
}

export default function Workspace({ canvas, view }: Props): ReactNode {
  const { doc, error } = useStore(canvas);
  const isGone = hasCode(error, "not_found", "invalid_request");
  const named = isGone ? undefined : doc;
  usePageTitle(named?.title, named && canvas.definition.title);
  useEffect(() => canvas.setOnPage(view === "page"), [canvas, view]);
  useEffect(() => {
    canvas.isShown = true;
    canvas.refresh();
    return () => {
      canvas.isShown = false;
    };
  }, [canvas]);

  if (isGone) return <CanvasNotFound docId={canvas.id} />;
  if (error instanceof UnknownCanvasType) return <TypeGone />;
  if (doc) return <Panes canvas={canvas} view={view} doc={doc} />;
  if (error) return <Failure whole error={error} retry={() => canvas.refresh()} />;
  return <Waiting whole text="Opening your canvas…" />;
}
