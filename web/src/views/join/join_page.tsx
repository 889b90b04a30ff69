import type { ReactNode } from "react";
import { useBackend } from "../../session/backend.ts";
import { useLoad } from "../../ui/hooks.ts";
import { Failure, Waiting } from "../../ui/states.tsx";

export default function JoinPage({ token }: { token: string }): ReactNode {
  const { client } = useBackend();
  const { value, error, reload } = useLoad(() => client.coaches.readInvitation(token), [token]);
  if (error) return <Failure whole error={error} retry={reload} />;
  return value ? <h1 dir="auto">{value.group_name}</h1> : <Waiting whole />;
}
