/** What an assistant reads: the list, a canvas, its next step and its findings. */
import { ApiError } from "../../base/errors.ts";
import { eachPage } from "../../base/pages.ts";
import { clip, fold } from "../../base/text/clean.ts";
import { CANVAS_TYPES, DEFAULT_CANVAS_TYPE } from "../../canvases/mod.ts";
import { assistantBrief } from "../../coach/assistant/brief.ts";
import { evidenceSummary } from "../../coach/assistant/evidence.ts";
import { namedSection } from "../../coach/assistant/names.ts";
import { nextStep } from "../../coach/assistant/next_step.ts";
import {
  commentView,
  sectionView,
  standingOf,
  unlessEmpty,
} from "../../coach/assistant/showing.ts";
import { COMMENT_BYTES } from "../../coach/model/comments_block.ts";
import type { CreateCanvasInput, NextStepInput } from "../../contract/assistant_requests.ts";
import type { CanvasList, CheckResult, WholeCanvas } from "../../contract/assistant_results.ts";
import type { PageView } from "../../contract/page_view.ts";
import { keyOfWire } from "../../definition/places.ts";
import { publicDefinition } from "../../definition/schema/canvas.ts";
import { publicPart } from "../../draft/privacy.ts";
import { progressOf } from "../../draft/section_state.ts";
import { partsIn } from "../../features/evidence/parts.ts";
import { pictureOf } from "../../features/evidence/picture.ts";
import { pageOf } from "../../features/share/shared_view.ts";
import { type CommentedDocument, loadWithComments } from "../../store/documents.ts";
import { loadEvidence } from "../../store/evidence.ts";
import { findCanvasType, openCanvas, requireCanvasType } from "../canvas_types.ts";
import { checkDocument } from "../check.ts";
import { type Context, documentKey } from "../context.ts";
import { createDocument, listDocuments } from "../documents.ts";
import { documentSummary } from "../views.ts";
import { type AssistantContext, workspaceLink } from "./context.ts";

const MOST_LISTED = 50;
const MOST_FINDINGS = 60;
const FINDING_CHARACTERS = 400;

export const TYPES: CanvasList["types"] = CANVAS_TYPES.map((
  { id, title, summary, startsFrom },
) => ({ type: id, title, summary, starts_from: startsFrom }));

export function readBrief(type: string = DEFAULT_CANVAS_TYPE.id): string {
  return assistantBrief(requireCanvasType(type));
}

export async function listCanvases(context: Context, titlePart = ""): Promise<CanvasList> {
  const found: CanvasList["canvases"] = [];
  for await (const page of eachPage(await listDocuments(context))) {
    for (const { doc_id, title, agent_id: type, progress, updated_at } of page) {
      if (!findCanvasType(type) || !fold(title).includes(fold(titlePart))) continue;
      const workspace_url = workspaceLink(context.settings, doc_id);
      found.push({ doc_id, title, type, progress, updated_at, workspace_url });
    }
    if (found.length > MOST_LISTED) break;
  }
  const has_more = found.length > MOST_LISTED || undefined;
  return { canvases: found.slice(0, MOST_LISTED), has_more, types: TYPES };
}

function loadWhole(context: Context, docId: string): Promise<CommentedDocument> {
  return loadWithComments(context.rpc, documentKey(context, docId), COMMENT_BYTES);
}

function wholeCanvas(
  { settings }: Context,
  stored: CommentedDocument,
  { section, with_brief }: Partial<NextStepInput> = {},
): WholeCanvas {
  const { definition, sections } = openCanvas(stored);
  const wanted = section === undefined ? undefined : namedSection(definition, section);
  return {
    title: documentSummary(stored).title,
    type: definition.id,
    workspace_url: workspaceLink(settings, stored.doc_id),
    started_from: stored.started_from ?? undefined,
    remembered: unlessEmpty(stored.memory.text),
    sections: definition.sections.map((each) => sectionView(definition, sections, each)),
    coach_comments: unlessEmpty(stored.comments.map(commentView)),
    ...standingOf(stored.doc_id, definition, sections),
    next_step: nextStep(definition, sections, wanted),
    brief: with_brief ? assistantBrief(definition) : undefined,
  };
}

export async function readNextStep(context: Context, input: NextStepInput): Promise<WholeCanvas> {
  return wholeCanvas(context, await loadWhole(context, input.doc_id), input);
}

export async function createCanvas(
  context: AssistantContext,
  { type, title, from_doc_id, with_brief }: CreateCanvasInput,
): Promise<WholeCanvas> {
  if (type && !findCanvasType(type)) {
    const types = TYPES.map((each) => each.type).join(", ");
    throw new ApiError("invalid_request", `There is no such type. The types are ${types}`);
  }
  const wanted = { agent_id: type, title, from_doc_id };
  const { doc_id } = await createDocument(context, wanted, await context.assistantName());
  return await readNextStep(context, { doc_id, with_brief });
}

/** All of it for the assistant, and its public page for the host to draw. */
export async function readCanvas(
  context: Context,
  docId: string,
): Promise<{ canvas: WholeCanvas; page: PageView }> {
  const stored = await loadWhole(context, docId);
  const { definition, sections } = openCanvas(stored);
  const visible = publicPart(definition, sections, documentSummary(stored).title);
  const heard = definition.tested && await loadEvidence(context.rpc, documentKey(context, docId));
  const evidence = heard &&
    evidenceSummary(pictureOf(partsIn(definition, visible.fields), heard.entries));
  const { title, fields } = pageOf(definition, visible);
  return {
    canvas: { ...wholeCanvas(context, stored), evidence },
    page: {
      doc_id: docId,
      definition: publicDefinition.parse(definition),
      title,
      fields,
      progress: progressOf(sections),
      workspace_url: workspaceLink(context.settings, docId) ?? null,
    },
  };
}

export async function checkForAssistant(context: Context, docId: string): Promise<CheckResult> {
  const { findings, review } = await checkDocument(context, docId);
  return {
    findings: [...review.filter(({ favourable }) => !favourable), ...findings]
      .slice(0, MOST_FINDINGS).map((finding) => ({
        field: keyOfWire(finding),
        kind: finding.kind,
        message: clip(finding.message, FINDING_CHARACTERS),
      })),
    advice:
      "These come from simple rules, and block nothing. Raise one only if you agree. An out_of_date finding goes when the owner says that the section still fits, and you approve it again. Rules cannot tell whether the page is specific, consistent and convincing: read it as the customer would.",
  };
}
