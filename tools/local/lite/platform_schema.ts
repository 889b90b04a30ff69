export const REALTIME_CHANNEL = "realtime_messages";

/** What a Supabase project has before its first migration, and Lite lacks. Safe to run again. */
export const PLATFORM_SCHEMA = `
do $$
declare
  role_name text;
begin
  foreach role_name in array array['anon', 'authenticated', 'service_role'] loop
    if to_regrole(role_name) is null then
      execute format('create role %I nologin', role_name);
    end if;
  end loop;
  -- Roles belong to the server, so two stacks that start on it at once must not both write one.
  if not (select rolbypassrls from pg_roles where rolname = 'service_role') then
    alter role service_role bypassrls;
  end if;
end $$;

create schema if not exists extensions;
create schema if not exists realtime;
grant usage on schema public, auth, extensions, realtime to anon, authenticated, service_role;

create table if not exists realtime.messages (
  id uuid primary key default gen_random_uuid(),
  topic text not null,
  extension text not null,
  payload jsonb,
  event text,
  private boolean default false,
  inserted_at timestamp not null default now(),
  updated_at timestamp not null default now()
);
create index if not exists messages_inserted_at_topic_index on realtime.messages
  (inserted_at desc, topic) where extension = 'broadcast' and private is true;
alter table realtime.messages enable row level security;
grant select, insert, update on realtime.messages to anon, authenticated, service_role;

create or replace function realtime.topic() returns text language sql stable as $$
  select nullif(current_setting('realtime.topic', true), '')
$$;

create or replace function realtime.send(
  payload jsonb, event text, topic text, private boolean default true
) returns void language plpgsql as $$
declare
  message_id uuid := gen_random_uuid();
begin
  perform set_config('realtime.topic', topic, true);
  insert into realtime.messages (id, payload, event, topic, private, extension)
  values (
    message_id, jsonb_build_object('id', message_id) || payload, event, topic, private, 'broadcast'
  );
exception when others then
  raise warning 'ErrorSendingBroadcastMessage: %', sqlerrm;
end $$;

-- A notification leaves at commit, so a write that is rolled back sends nothing.
create or replace function realtime.announce() returns trigger language plpgsql as $$
begin
  perform pg_notify('${REALTIME_CHANNEL}', to_jsonb(new)::text);
  return null;
end $$;
create or replace trigger announce after insert on realtime.messages
for each row when (new.private and new.event is not null) execute function realtime.announce();
`;

/** Projects made before May 2026 grant everything new in `public` to every API role. */
export const LEGACY_DEFAULT_GRANTS: string = ["tables", "sequences", "functions"]
  .map((kind) =>
    `alter default privileges in schema public grant all on ${kind} to anon, authenticated, service_role;`
  ).join("\n");
