import type { ReactNode } from "react";
import type { Group } from "../../../../shared/client/mod.ts";
import { COACHING_LIMITS } from "../../../../shared/contract/coaching_limits.ts";

type Names = Pick<Group, "name" | "coach_name">;

const NAME = {
  required: true,
  maxLength: COACHING_LIMITS.name_characters,
  pattern: ".*\\S.*",
  dir: "auto",
};

export function namesIn(values: FormData): Names {
  return { name: String(values.get("name")), coach_name: String(values.get("coach_name")) };
}

export function GroupFields({ name, coach_name }: Partial<Names>): ReactNode {
  return (
    <>
      <label className="field">
        Group's name
        <input {...NAME} name="name" defaultValue={name} autoComplete="off" />
      </label>
      <label className="field">
        Your name
        <input {...NAME} name="coach_name" defaultValue={coach_name} autoComplete="name" />
      </label>
      <p className="soft">Clients see both on the invitation, and your name on your comments.</p>
    </>
  );
}
