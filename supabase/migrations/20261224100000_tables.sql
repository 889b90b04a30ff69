-- user_id is text, not a key into auth.users, because a trusted back end names its own users.

create schema if not exists private;
revoke all on schema private from public, anon, authenticated, service_role;

create table public.documents (
  user_id text not null,
  doc_id text not null,
  title text,
  default_title text,
  created_at timestamptz not null default now(),
  updated_at timestamptz not null default now(),
  primary key (user_id, doc_id),
  constraint user_id_is_1_to_128_characters check (length(user_id) between 1 and 128),
  constraint doc_id_is_well_formed check (doc_id ~ '^[A-Za-z0-9_-]{1,128}$')
);

create table public.section_states (
  user_id text not null,
  doc_id text not null,
  section_id text not null,
  status text not null,
  score smallint,
  version integer not null,
  content jsonb,
  approval jsonb,
  typed_fields jsonb not null default '[]',
  suggestions jsonb not null default '[]',
  updated_at timestamptz not null default now(),
  primary key (user_id, doc_id, section_id),
  foreign key (user_id, doc_id) references public.documents on delete cascade,
  constraint status_is_known check (status in ('pending', 'in_progress', 'done')),
  constraint score_is_0_to_5 check (score between 0 and 5),
  constraint done_section_has_content check (status <> 'done' or content is not null)
);

create table public.section_revisions (
  user_id text not null,
  doc_id text not null,
  section_id text not null,
  version integer not null,
  author text not null,
  content jsonb not null,
  created_at timestamptz not null default now(),
  primary key (user_id, doc_id, section_id, version),
  foreign key (user_id, doc_id, section_id) references public.section_states on delete cascade,
  constraint author_is_known check (author in ('agent', 'user'))
);

create table public.threads (
  thread_id uuid primary key default gen_random_uuid(),
  user_id text not null,
  doc_id text not null,
  -- An AG-UI client's own id for the thread.
  alias text,
  -- The position in the flow. Never field values, never the conversation.
  checkpoint jsonb,
  -- Only this turn can be running, or be tried again.
  last_request_id text,
  created_at timestamptz not null default now(),
  foreign key (user_id, doc_id) references public.documents on delete cascade
);
create index threads_by_document on public.threads (user_id, doc_id);
create unique index threads_by_alias on public.threads (user_id, alias) where alias is not null;

create table public.turns (
  user_id text not null,
  request_id text not null,
  thread_id uuid not null references public.threads on delete cascade,
  message_digest bytea not null,
  status text not null,
  -- New for each attempt. It is the fencing token, and the reply's id.
  run_id uuid not null,
  lease_expires_at timestamptz not null,
  model_calls integer not null default 0,
  prompt_tokens integer not null default 0,
  completion_tokens integer not null default 0,
  started_at timestamptz not null default now(),
  primary key (user_id, request_id),
  constraint status_is_known check (status in ('running', 'done', 'failed', 'stopped'))
);
create index turns_by_thread on public.turns (thread_id);

create table public.messages (
  thread_id uuid not null references public.threads on delete cascade,
  -- now() is constant within a transaction, so order comes from a sequence.
  position bigint generated always as identity,
  id uuid not null,
  user_id text not null,
  type text not null,
  content text not null,
  request_id text,
  custom_data jsonb not null default '{}',
  response_metadata jsonb not null default '{}',
  -- Set on the message that answers a section-states call.
  synced_section text,
  synced_version integer,
  created_at timestamptz not null default now(),
  primary key (thread_id, position),
  constraint type_is_known check (type in ('human', 'ai'))
);
create unique index messages_once_per_sync
  on public.messages (thread_id, synced_section, synced_version) where synced_section is not null;

-- Counts only. It outlives documents, so deleting one does not reset a limit.
create table public.daily_usage (
  user_id text not null,
  day date not null,
  model_calls integer not null default 0,
  prompt_tokens bigint not null default 0,
  completion_tokens bigint not null default 0,
  -- Held for calls under way, and kept for those whose function was killed.
  reserved_tokens bigint not null default 0,
  primary key (user_id, day)
);

-- Sharded, so that all users' turns do not queue for one row.
create table private.project_usage (
  day date not null,
  shard integer not null,
  tokens bigint not null,
  primary key (day, shard)
);

create table private.rate_windows (
  user_id text not null,
  kind text not null,
  ends_at timestamptz not null,
  used integer not null,
  primary key (user_id, kind)
);

alter table private.project_usage enable row level security;
alter table private.rate_windows enable row level security;

-- Owners read their own rows. Nobody writes a table directly, not even the service role.
-- Projects differ in their default grants, so each is revoked before it is given.
do $$
declare
  name text;
begin
  foreach name in array array[
    'documents', 'section_states', 'section_revisions', 'threads', 'turns', 'messages', 'daily_usage'
  ] loop
    execute format('alter table public.%I enable row level security', name);
    execute format('revoke all on public.%I from public, anon, authenticated, service_role', name);
    execute format('grant select on public.%I to authenticated, service_role', name);
    execute format(
      'create policy owner_reads on public.%I for select to authenticated
         using (user_id = (select auth.uid())::text)', name);
  end loop;
end
$$;
revoke all on sequence public.messages_position_seq from public, anon, authenticated, service_role;

-- There is no insert policy, so no client can send.
create policy value_canvas_owner_listens on realtime.messages for select to authenticated
  using (extension = 'broadcast' and topic = (select realtime.topic())
    and topic = 'user:' || (select auth.uid())::text);
