/** For each safeguard, the SQL that takes it out of a run's database, to show that the audit can fail. */
export const REMOVALS = {
  fence: `
    create or replace function private.require_lease(args jsonb) returns public.turns
    language sql as $$
      select * from public.turns
      where user_id = args ->> 'user_id' and request_id = args ->> 'request_id'
    $$`,
  revisions: `
    create trigger planted before insert on public.section_revisions
    for each row execute function private.drop_row()`,
  suggestions: `
    create function private.drop_suggestions() returns trigger language plpgsql as $$
    begin
      new.suggestions := '[]';
      return new;
    end $$;
    create trigger planted before insert or update on public.section_states
    for each row execute function private.drop_suggestions()`,
  settling: `
    create or replace function private.settle_hold(args jsonb) returns void language sql as ''`,
  counting: "drop trigger count_updates on public.section_states",
  erasing: `
    create or replace function private.erase_rows(owner text) returns void language sql as ''`,
} as const;

export type Safeguard = keyof typeof REMOVALS;
export const SAFEGUARDS = Object.keys(REMOVALS) as Safeguard[];
