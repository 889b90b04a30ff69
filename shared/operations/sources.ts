import { cleanText } from "../base/text/clean.ts";
import type { SourcesResponse } from "../contract/import.ts";
import { listSources, removeSource } from "../store/imports.ts";
import { type Context, documentKey } from "./context.ts";

export async function keptSources(context: Context, docId: string): Promise<SourcesResponse> {
  return { sources: await listSources(context.rpc, documentKey(context, docId)) };
}

/** Removing one that is already gone is no error. */
export async function dropSource(
  context: Context,
  docId: string,
  sourceId: string,
): Promise<SourcesResponse> {
  const key = documentKey(context, docId);
  return { sources: await removeSource(context.rpc, key, cleanText(sourceId)) };
}
