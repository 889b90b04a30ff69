import { MessagesSquare } from "lucide-react";
import type { ReactNode } from "react";
import type { FieldComment } from "../../../../shared/client/mod.ts";
import { keyOfWire } from "../../../../shared/definition/places.ts";
import { valueText } from "../../../../shared/definition/values.ts";
import { describe } from "../../base/problems.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { sectionPath } from "../../session/addresses.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Empty, Failure, Waiting } from "../../ui/states.tsx";
import { FeaturePage } from "../common/feature_page.tsx";
import type { ViewProps } from "../common/view_props.ts";
import { AccessList } from "./access_list.tsx";
import { OwnerThread, StrandedReply } from "./owner_thread.tsx";
import { inCanvasOrder, namesOf } from "./place.ts";
import { useAtHand } from "./use_at_hand.ts";

function PlaceHead(
  { canvas, comment, quotes }: { canvas: OpenCanvas; comment: FieldComment; quotes: boolean },
): ReactNode {
  const { section, field, whole } = namesOf(canvas.definition, comment);
  const answer = valueText(canvas.section(comment.section_id)?.fields[comment.field_id] ?? "");
  return (
    <header className="comment-place">
      <h3>
        <Link href={sectionPath(canvas.id, comment.section_id)}>
          {section}
          {whole !== section && <span>{` · ${field}`}</span>}
        </Link>
      </h3>
      {quotes && <p className="passage" dir="auto">{answer || "No answer yet."}</p>}
    </header>
  );
}

export default function CommentsView({ canvas, usesModel, say }: ViewProps): ReactNode {
  const store = commentsOf(canvas);
  const { access, comments, isLoaded, error } = useStore(store);
  const { beingAnswered } = store;
  const atHand = useAtHand(comments, beingAnswered);
  const { open = [], settled = [] } = Object.groupBy(
    inCanvasOrder(canvas.definition, comments),
    ({ comment_id }) => atHand.includes(comment_id) ? "open" : "settled",
  );
  const stranded = beingAnswered.filter((id) => !comments.some((each) => each.comment_id === id));

  function listed(some: FieldComment[], isOpen: boolean): ReactNode[] {
    return [...Map.groupBy(some, keyOfWire)].flatMap(([place, here]) => [
      <PlaceHead
        key={`${isOpen} ${place}`}
        canvas={canvas}
        comment={here[0]}
        // A suggestion shows the answer already.
        quotes={isOpen && here[0].value === null}
      />,
      ...here.map((comment) => (
        <OwnerThread key={comment.comment_id} {...{ canvas, usesModel, say, comment }} />
      )),
    ]);
  }

  function body(): ReactNode {
    if (!isLoaded) return error ? <Failure error={error} retry={store.refresh} /> : <Waiting />;
    return (
      <>
        {error !== undefined && (
          <Notice tone="warning" actions={<Button onClick={store.refresh}>Try again</Button>}>
            This may be out of date. {describe(error)}
          </Notice>
        )}
        <AccessList canvas={canvas} />
        {stranded.map((id) => <StrandedReply key={id} draftKey={store.draftKey(id)} />)}
        {comments.length === 0 && access.length > 0 && (
          <Empty
            icon={MessagesSquare}
            title="No comments yet"
            text="They show here, and in the draft, as soon as they are written."
          />
        )}
        {/* One list, so that a comment that reopens keeps its box and the focus. */}
        {[
          ...listed(open, true),
          settled.length > 0 && <h3 key="the rest" className="label settled-head">Resolved</h3>,
          ...listed(settled, false),
        ]}
      </>
    );
  }

  return (
    <FeaturePage
      title="Comments"
      text="From the people who coach you, not from the AI. Their wording goes into your draft only if you accept it."
    >
      {body()}
    </FeaturePage>
  );
}
