/** The contract's zod schemas as JSON Schema, each named after its export. */
import * as z from "zod";
import * as account from "../../shared/contract/account.ts";
import * as agUi from "../../shared/contract/ag_ui.ts";
import * as comments from "../../shared/contract/comments.ts";
import * as connectionKeys from "../../shared/contract/connection_keys.ts";
import * as customerLink from "../../shared/contract/customer_link.ts";
import * as desk from "../../shared/contract/desk.ts";
import * as documents from "../../shared/contract/documents.ts";
import * as errors from "../../shared/contract/error_response.ts";
import * as evidence from "../../shared/contract/evidence.ts";
import * as messages from "../../shared/contract/messages.ts";
import * as requests from "../../shared/contract/requests.ts";
import * as features from "../../shared/contract/features.ts";
import * as groups from "../../shared/contract/groups.ts";
import * as imports from "../../shared/contract/import.ts";
import * as versions from "../../shared/contract/versions.ts";
import * as website from "../../shared/contract/website.ts";

export type JsonSchema = z.core.JSONSchema.BaseSchema;

const MODULES: object[] = [
  account,
  agUi,
  comments,
  connectionKeys,
  customerLink,
  desk,
  documents,
  errors,
  evidence,
  features,
  groups,
  imports,
  messages,
  requests,
  versions,
  website,
];
const NAMES = new Map<z.ZodType, string>(
  MODULES.flatMap((module) => Object.entries(module))
    .filter(([name, value]) => value instanceof z.ZodObject && !name.endsWith("Query"))
    .map(([name, schema]) => [schema, name[0].toUpperCase() + name.slice(1)]),
);
const UNNAMED = "Unnamed";

function uri(name: string): string {
  return `#/components/schemas/${name}`;
}

function dropImpliedBounds({ jsonSchema: schema }: { jsonSchema: JsonSchema }): void {
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
}

function convert(names: Iterable<[z.ZodType, string]>): Record<string, JsonSchema> {
  const registry = z.registry<{ id: string }>();
  for (const [schema, id] of names) registry.add(schema, { id });
  // The input side leaves objects open, as it should for answers too: fields may be added.
  const { schemas } = z.toJSONSchema(registry, { io: "input", uri, override: dropImpliedBounds });
  return Object.fromEntries(
    Object.entries(schemas).map(([name, { $schema: _dialect, $id: _id, ...rest }]) => [name, rest]),
  );
}

export function componentSchemas(): Record<string, JsonSchema> {
  return convert([...NAMES].sort(([, a], [, b]) => a < b ? -1 : 1));
}

/** A reference to a named schema, or else the schema written out. */
export function jsonSchema(schema: z.ZodType): JsonSchema {
  const name = NAMES.get(schema);
  return name ? { $ref: uri(name) } : convert([...NAMES, [schema, UNNAMED]])[UNNAMED];
}
