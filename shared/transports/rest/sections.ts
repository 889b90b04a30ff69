import * as z from "zod";
import * as sections from "../../operations/sections.ts";
import { pagedListing } from "../http/paged_json.ts";
import { type Route, route } from "../http/route.ts";
import * as contract from "../../contract/documents.ts";
import * as requests from "../../contract/requests.ts";

const SECTION = "/documents/{doc_id}/sections/{section_id}";

export const sectionRoutes: readonly Route[] = [
  route({
    id: "listSections",
    method: "GET",
    path: "/documents/{doc_id}/sections",
    summary: "List every section's status, in order",
    query: requests.userQuery,
    response: z.array(contract.sectionSummary),
    handle: (context) => sections.listSections(context, context.params.doc_id),
  }),
  route({
    id: "getSection",
    method: "GET",
    path: SECTION,
    summary: "Read a section's draft, fields and rules",
    query: requests.userQuery,
    response: contract.sectionDetail,
    handle: (context) => sections.readSection(context, context.params),
  }),
  route({
    id: "saveSection",
    method: "PUT",
    path: SECTION,
    summary: "Save a section's draft",
    body: requests.saveSectionRequest,
    response: contract.sectionDetail,
    handle: (context) => sections.saveSection(context, context.params, context.body),
  }),
  route({
    id: "listRevisions",
    method: "GET",
    path: `${SECTION}/revisions`,
    summary: "List a section's earlier drafts",
    query: requests.revisionsQuery,
    response: contract.revisionsResponse,
    handle: async (context) =>
      pagedListing(
        "revisions",
        await sections.readRevisions(context, context.params, context.query),
      ),
  }),
  route({
    id: "restoreRevision",
    method: "POST",
    path: `${SECTION}/restore`,
    summary: "Bring back an earlier draft, as a new revision",
    body: requests.restoreRequest,
    response: contract.sectionDetail,
    handle: (context) => sections.restoreRevision(context, context.params, context.body),
  }),
  route({
    id: "resolveSuggestion",
    method: "POST",
    path: `${SECTION}/suggestions/{suggestion_id}`,
    summary: "Accept or reject a suggestion",
    body: requests.resolveSuggestionRequest,
    response: contract.sectionDetail,
    handle: (context) =>
      sections.decideSuggestion(context, context.params, {
        ...context.body,
        suggestion_id: context.params.suggestion_id,
      }),
  }),
];
