import * as z from "zod";
import { ApiError } from "../../base/errors.ts";
import { systemPrompt } from "../../coach/model/system_prompt.ts";
import { afterDecision, afterSave, requireVersion } from "../../draft/edits.ts";
import { parseDocument } from "../../draft/parse_document.ts";
import { completeSections, type Sections, type SectionState } from "../../draft/section_state.ts";
import { updateSections } from "../../operations/update_sections.ts";
import { revisionView, sectionDetail, sectionSummary } from "../../operations/views.ts";
import { listRevisions, loadDocument, type StoredDocument } from "../../store/documents.ts";
import {
  documentParam,
  type Route,
  route,
  type RouteContext,
  sectionParam,
} from "../http/route.ts";
import * as contract from "../../contract/documents.ts";
import * as requests from "../../contract/requests.ts";

const SECTION = "/documents/{doc_id}/sections/{section_id}";

function answer(
  context: RouteContext<unknown, unknown>,
  stored: StoredDocument,
): contract.SectionDetail {
  const { definition, trusted, settings } = context;
  const section = sectionParam(context);
  const detail = sectionDetail(definition, completeSections(definition, stored.sections), section);
  return trusted
    ? { ...detail, system_prompt: systemPrompt(definition, definition.briefs[settings.brief]) }
    : detail;
}

/** Applies a user's edit to the route's section, if that is still at the edit's base version. */
async function editSection(
  context: RouteContext<{ base_version?: number | null }, unknown>,
  edit: (sections: Sections) => SectionState,
): Promise<contract.SectionDetail> {
  const { id } = sectionParam(context);
  const stored = await updateSections(context, documentParam(context), "user", (sections) => {
    requireVersion(sections[id], context.body.base_version);
    return { [id]: edit(sections) };
  });
  return answer(context, stored);
}

export const sectionRoutes: readonly Route[] = [
  route({
    id: "listSections",
    method: "GET",
    path: "/documents/{doc_id}/sections",
    summary: "List every section's status, in order",
    query: requests.userQuery,
    response: z.array(contract.sectionSummary),
    async handle(context) {
      const { definition, rpc } = context;
      const sections = completeSections(
        definition,
        (await loadDocument(rpc, documentParam(context))).sections,
      );
      return definition.sections.map((section) => sectionSummary(definition, sections, section));
    },
  }),
  route({
    id: "getSection",
    method: "GET",
    path: SECTION,
    summary: "Read a section's draft, fields and rules",
    query: requests.userQuery,
    response: contract.sectionDetail,
    async handle(context) {
      return answer(context, await loadDocument(context.rpc, documentParam(context)));
    },
  }),
  route({
    id: "saveSection",
    method: "PUT",
    path: SECTION,
    summary: "Save a section's draft",
    body: requests.saveSectionRequest,
    response: contract.sectionDetail,
    handle(context) {
      const section = sectionParam(context);
      const save = { ...context.body, content: parseDocument(context.body.content) };
      return editSection(
        context,
        (sections) => afterSave(context.definition, sections, section, save),
      );
    },
  }),
  route({
    id: "listRevisions",
    method: "GET",
    path: `${SECTION}/revisions`,
    summary: "List a section's earlier drafts",
    query: requests.revisionsQuery,
    response: contract.revisionsResponse,
    async handle(context) {
      const section = sectionParam(context);
      const { limit, before } = context.query;
      const page = { section_id: section.id, limit: limit + 1, before };
      const stored = await listRevisions(context.rpc, documentParam(context), page);
      const revisions = stored.slice(0, limit).map((revision) => revisionView(section, revision));
      return { revisions, has_more: stored.length > limit };
    },
  }),
  route({
    id: "restoreRevision",
    method: "POST",
    path: `${SECTION}/restore`,
    summary: "Bring back an earlier draft, as a new revision",
    body: requests.restoreRequest,
    response: contract.sectionDetail,
    async handle(context) {
      const section = sectionParam(context);
      const { version } = context.body;
      const page = { section_id: section.id, limit: 1, before: version + 1 };
      const [revision] = await listRevisions(context.rpc, documentParam(context), page);
      if (revision?.version !== version) {
        throw new ApiError("not_found", `The section has no revision with version ${version}`);
      }
      return await editSection(
        context,
        (sections) => afterSave(context.definition, sections, section, revision),
      );
    },
  }),
  route({
    id: "resolveSuggestion",
    method: "POST",
    path: `${SECTION}/suggestions/{suggestion_id}`,
    summary: "Accept or reject a suggestion",
    body: requests.resolveSuggestionRequest,
    response: contract.sectionDetail,
    handle(context) {
      const section = sectionParam(context);
      const { params, body } = context;
      return editSection(
        context,
        (sections) =>
          afterDecision(
            section,
            sections[section.id],
            params.suggestion_id,
            body.decision === "accept",
          ),
      );
    },
  }),
];
