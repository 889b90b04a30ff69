import type { z } from "zod";

/** Zod would otherwise describe each of 500,000 bad items, which takes a worker's whole CPU time. */
export const FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };
