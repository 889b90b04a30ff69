/** The layout of a canvas's one page. */
import * as z from "zod";
import { id } from "./parts.ts";

const block = z.strictObject({ section: id, fields: z.array(id).min(1) });

export const page = z.strictObject({ blocks: z.array(block).min(1) });

export type Page = z.output<typeof page>;
