import { exportQuery } from "../../contract/requests.ts";
import { EXPORT_MEDIA_TYPES, exportDocument } from "../../operations/export.ts";
import { download } from "../http/download.ts";
import { type Route, route } from "../http/route.ts";

export const exportRoutes: readonly Route[] = [
  route({
    id: "exportDocument",
    method: "GET",
    path: "/documents/{doc_id}/export",
    summary: "Download the canvas as a file",
    query: exportQuery,
    produces: EXPORT_MEDIA_TYPES,
    handle: async (context) => {
      const { format, partial } = context.query;
      return download(
        await exportDocument(context, context.params.doc_id, {
          format,
          partial: partial === "true",
        }),
      );
    },
  }),
];
