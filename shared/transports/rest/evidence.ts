import { deleteResponse } from "../../contract/documents.ts";
import { userQuery } from "../../contract/requests.ts";
import { download } from "../http/download.ts";
import { type Route, route } from "../http/route.ts";
import * as contract from "../../contract/evidence.ts";
import * as evidence from "../../operations/evidence.ts";

const EVIDENCE = "/canvas-tools/{doc_id}/evidence";

export const evidenceRoutes: readonly Route[] = [
  route({
    id: "listEvidence",
    method: "GET",
    path: EVIDENCE,
    summary: "List what customers said, with the counts for each part",
    query: userQuery,
    response: contract.evidenceResponse,
    handle: (context) => evidence.readEvidence(context, context.params.doc_id),
  }),
  route({
    id: "addEvidence",
    method: "POST",
    path: EVIDENCE,
    summary: "Record a conversation",
    body: contract.addEntryRequest,
    response: contract.entryDetail,
    handle: (context) => evidence.addEntry(context, context.params.doc_id, context.body),
  }),
  route({
    id: "getEvidence",
    method: "GET",
    path: `${EVIDENCE}/{entry_id}`,
    summary: "Read an entry with all of its notes",
    query: userQuery,
    response: contract.entryDetail,
    handle: (context) => evidence.readEntry(context, context.params),
  }),
  route({
    id: "updateEvidence",
    method: "PATCH",
    path: `${EVIDENCE}/{entry_id}`,
    summary: "Edit an entry, mark its words as usable, or say yes to a proposed one",
    body: contract.updateEntryRequest,
    response: contract.entryDetail,
    handle: (context) => evidence.updateEntry(context, context.params, context.body),
  }),
  route({
    id: "removeEvidence",
    method: "DELETE",
    path: `${EVIDENCE}/{entry_id}`,
    summary: "Delete an entry, if it is there",
    query: userQuery,
    response: deleteResponse,
    handle: (context) => evidence.removeEntry(context, context.params),
  }),
  route({
    id: "exportEvidence",
    method: "GET",
    path: `${EVIDENCE}.csv`,
    summary: "Download the evidence as a sheet",
    query: userQuery,
    produces: ["text/csv"],
    handle: async (context) =>
      download(await evidence.exportEvidence(context, context.params.doc_id)),
  }),
  route({
    id: "readTranscript",
    method: "POST",
    path: "/canvas-tools/{doc_id}/transcripts",
    summary: "Have the model propose entries from notes or a transcript",
    body: contract.transcriptRequest,
    response: contract.transcriptResponse,
    handle: (context) =>
      evidence.proposeFromTranscript(context, context.params.doc_id, context.body),
  }),
];
