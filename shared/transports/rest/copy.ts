import { ApiError } from "../../base/errors.ts";
import { joinWithAnd } from "../../base/text/words.ts";
import { userQuery } from "../../contract/requests.ts";
import { nameOf } from "../../definition/places.ts";
import { sameContent } from "../../draft/parse_document.ts";
import { COPY_KINDS } from "../../features/copy/kinds.ts";
import { type Material, materialsOf, pieceView } from "../../features/copy/material.ts";
import { fromModel, fromTemplate } from "../../features/copy/write.ts";
import { withModel } from "../../operations/with_model.ts";
import { loadCopy, type PieceWrite, saveCopy } from "../../store/copy.ts";
import { documentParam, type Route, route, type RouteContext } from "../http/route.ts";
import * as contract from "../../contract/features.ts";

type Context = RouteContext<unknown, unknown>;

const COPY = "/canvas-tools/{doc_id}/copy";

async function loadMaterial(context: Context): Promise<Material> {
  const kind = COPY_KINDS.find((each) => each === context.params.kind);
  if (!kind) {
    throw new ApiError("not_found", `There is no such piece; they are ${COPY_KINDS.join(", ")}`);
  }
  return materialsOf(context.definition, await loadCopy(context.rpc, documentParam(context)))(kind);
}

/** Saves over the piece as `material` found it, or throws `version_conflict`. */
async function save(
  context: Context,
  { kind, stored }: Material,
  piece: PieceWrite,
): Promise<contract.CopyPiece> {
  const write = { kind, base_version: stored?.version ?? 0, piece };
  const copy = await saveCopy(context.rpc, documentParam(context), write);
  return pieceView(materialsOf(context.definition, copy)(kind));
}

function conflict({ stored }: Material, message: string): ApiError {
  return new ApiError("version_conflict", message, { current_version: stored?.version ?? 0 });
}

function requireBase(material: Material, base: number | null | undefined): void {
  const version = material.stored?.version ?? 0;
  if ((base ?? version) === version) return;
  throw conflict(material, `The text is at version ${version}, but this was for version ${base}`);
}

function requireFields({ missing }: Material): void {
  if (missing.length === 0) return;
  throw new ApiError("canvas_incomplete", `First fill in ${joinWithAnd(missing.map(nameOf))}`, {
    incomplete_sections: [...new Set(missing.map(({ section }) => section.id))],
  });
}

export const copyRoutes: readonly Route[] = [
  route({
    id: "listCopy",
    method: "GET",
    path: COPY,
    summary: "List the five pieces of ready copy, written or not",
    query: userQuery,
    response: contract.copyResponse,
    async handle(context) {
      const copy = await loadCopy(context.rpc, documentParam(context));
      return {
        pieces: COPY_KINDS.map(materialsOf(context.definition, copy)).map(pieceView),
      };
    },
  }),
  route({
    id: "writeCopy",
    method: "POST",
    path: `${COPY}/{kind}`,
    summary: "Write a piece from the canvas as it now is",
    body: contract.writeCopyRequest,
    response: contract.writeCopyResponse,
    async handle(context) {
      const { coach, base_version, replace_edit } = context.body;
      const material = await loadMaterial(context);
      const { stored, sources } = material;
      const edit = stored?.written_by === "user" ? stored.text : undefined;
      requireBase(material, base_version);
      if (edit !== undefined && !(replace_edit && base_version)) {
        throw conflict(
          material,
          "You have edited this text. To write over it, send replace_edit with its base_version",
        );
      }
      requireFields(material);

      const model = coach === "worksheet" ? undefined : context.model;
      const { notice, ...written } = model
        ? await withModel(context, model, (ask) => fromModel(material, ask))
        : fromTemplate(material);
      const replaced_edit = edit ?? stored?.replaced_edit ?? null;
      return { ...await save(context, material, { ...written, sources, replaced_edit }), notice };
    },
  }),
  route({
    id: "saveCopy",
    method: "PUT",
    path: `${COPY}/{kind}`,
    summary: "Save the user's edit of a piece",
    body: contract.saveCopyRequest,
    response: contract.copyPiece,
    async handle(context) {
      const { text, base_version, up_to_date } = context.body;
      const material = await loadMaterial(context);
      const { stored } = material;
      const sources = stored && !up_to_date ? stored.sources : material.sources;
      // The answer to an earlier try of this save may have been lost.
      if (stored?.text === text && sameContent(sources, stored.sources)) return pieceView(material);
      requireBase(material, base_version);
      return await save(context, material, {
        text,
        written_by: stored?.text === text ? stored.written_by : "user",
        sources,
        replaced_edit: stored?.replaced_edit === text ? null : stored?.replaced_edit ?? null,
      });
    },
  }),
];
