/** A human coach's groups, the invitation to one, and the access that an owner gives. */
import * as z from "zod";
import { linesOf } from "../base/text/clean.ts";
import { COACHING_LIMITS } from "./coaching_limits.ts";
import { callerId, storedText, userId } from "./requests.ts";

export const shortName = storedText(COACHING_LIMITS.name_characters)
  .transform((text) => linesOf(text).join(" "));

const coachName = shortName.describe("What the coach's clients see them as.");
const clientName = shortName.describe("What the coach sees the owner as.");
const showsPrivate = z.boolean().describe("The coach also sees the canvas's private sections.");

export const group = z.object({
  group_id: z.string(),
  name: z.string(),
  coach_name: z.string(),
  invitation: z.object({ token: z.string() }).nullable().describe("Null once it has been ended."),
  canvases: z.int().describe("How many its clients show."),
  created_at: z.string(),
});

export const groupsResponse = z.object({ groups: z.array(group).describe("Newest first.") });

export const createGroupRequest = z.object({
  name: shortName,
  coach_name: coachName,
  group_id: z.uuid().nullish().describe("Send the same id again to retry without a second group."),
  user_id: userId.nullish(),
});

export const updateGroupRequest = z.object({
  name: shortName.nullish(),
  coach_name: coachName.nullish(),
  user_id: userId.nullish(),
});

export const inviteRequest = z.object({ user_id: userId.nullish() });

export const invitation = z.object({
  group_id: z.string(),
  group_name: z.string(),
  coach_name: z.string().describe("As the coach typed it. Nobody has checked it."),
});

export const joinRequest = z.object({
  name: clientName,
  canvases: z.array(z.object({ doc_id: callerId, shows_private: showsPrivate.default(false) }))
    .min(1).max(COACHING_LIMITS.canvases_of_a_client),
  user_id: userId.nullish(),
});

export const coachAccess = invitation.extend({
  access_id: z.string().describe("The coach reaches the canvas by this id, until either ends it."),
  doc_id: z.string(),
  name: z.string().describe("What the coach sees the owner as."),
  shows_private: showsPrivate,
  created_at: z.string(),
}).describe("One canvas, shown to one group's coach.");

export const accessResponse = z.object({ access: z.array(coachAccess).describe("Oldest first.") });

export const updateAccessRequest = z.object({
  name: clientName.nullish(),
  shows_private: showsPrivate.nullish(),
  user_id: userId.nullish(),
});

export type Group = z.infer<typeof group>;
export type GroupsResponse = z.infer<typeof groupsResponse>;
export type CreateGroupRequest = z.input<typeof createGroupRequest>;
export type UpdateGroupRequest = z.input<typeof updateGroupRequest>;
export type Invitation = z.infer<typeof invitation>;
export type JoinRequest = z.input<typeof joinRequest>;
export type CoachAccess = z.infer<typeof coachAccess>;
export type AccessResponse = z.infer<typeof accessResponse>;
export type UpdateAccessRequest = z.input<typeof updateAccessRequest>;
