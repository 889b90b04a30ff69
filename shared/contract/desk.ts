/** What a human coach sees of their clients' canvases. */
import * as z from "zod";
import { fieldComment } from "./comments.ts";
import { finding } from "./features.ts";
import { group, invitation } from "./groups.ts";
import { fieldValue, progress, sectionStatus } from "./messages.ts";
import { boundedText, userQuery } from "./requests.ts";

export const sectionProgress = z.object({
  section_id: z.string(),
  title: z.string(),
  status: sectionStatus,
  score: z.int().nullable().describe("Null too in a private section that is not shown."),
});

export const shownSection = sectionProgress.extend({
  fields: z.record(z.string(), fieldValue).nullable()
    .describe("Null in a private section that is not shown."),
});

export const shownFinding = finding.omit({ button: true, favourable: true });

const heading = z.object({
  agent_id: z.string(),
  business: z.string().nullable().describe("From the field that names it, once that is filled."),
  title: z.string().nullable().describe("One that the owner gave."),
  shows_private: z.boolean(),
  progress,
});

export const shownCanvas = heading.extend({
  sections: z.array(shownSection),
  findings: z.array(shownFinding).describe("The check's, on the text that is shown."),
}).describe("All of a canvas that a coach is given.");

export const coachPreview = shownCanvas.extend({
  left_out: z.array(z.string())
    .describe("By name, the title and each field of which the coach is shown only a part."),
});

const client = z.object({
  access_id: z.string(),
  name: z.string().describe("As the owner typed it."),
  joined_at: z.string(),
  last_active_at: z.string().describe("The owner's latest edit, message or reply."),
});

export const deskRow = heading.extend({
  ...client.shape,
  sections: z.array(sectionProgress),
  findings: z.int().nullable().describe(
    "Null, like `business` and `title`, for a canvas too large to read from the desk.",
  ),
  awaits_coach: z.int().describe("Open comments on which the owner spoke last."),
  awaits_owner: z.int(),
  stuck: z.array(z.enum(["awaits_coach", "quiet", "rated_low"]))
    .describe("Why the owner may need the coach. Empty if they seem not to."),
});

export const deskResponse = z.object({
  group,
  rows: z.array(deskRow).describe("One for each canvas, with those who are stuck first."),
});

export const deskQuery = userQuery.extend({
  search: boundedText(200).optional()
    .describe("Keeps the rows whose name, business or title has each of these words."),
});

export const previewQuery = userQuery.extend({
  shows_private: z.enum(["true", "false"]).default("false"),
});

export const clientCanvas = shownCanvas.extend({
  ...client.shape,
  ...invitation.shape,
  comments: z.array(fieldComment).describe("This coach's, oldest first."),
});

/** The payload of the Realtime event `desk_changed`, on the coach's topic. */
export const deskChanged = z.object({ group_id: z.string(), access_id: z.string() });

export type SectionProgress = z.infer<typeof sectionProgress>;
export type ShownSection = z.infer<typeof shownSection>;
export type ShownFinding = z.infer<typeof shownFinding>;
export type ShownCanvas = z.infer<typeof shownCanvas>;
export type CoachPreview = z.infer<typeof coachPreview>;
export type DeskRow = z.infer<typeof deskRow>;
export type DeskResponse = z.infer<typeof deskResponse>;
export type ClientCanvas = z.infer<typeof clientCanvas>;
export type DeskChanged = z.infer<typeof deskChanged>;
