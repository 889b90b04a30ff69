-- What customers said of a canvas, its named versions, and the owner's own kinds of copy.
-- Each key to documents cascades on update, so these rows move with a guest's canvases.

-- One conversation, or one answer to the customer link.
create table public.evidence (
  user_id text not null,
  doc_id text not null,
  entry_id text not null,
  version integer not null,
  origin text not null,
  -- The coach's reading, which counts once the owner has said yes.
  is_proposed boolean not null,
  who text not null,
  held_on date,
  people integer not null,
  notes text not null,
  -- Each holds the wording that was tested, so a later wording does not inherit it.
  marks jsonb not null,
  -- What they brought up that the canvas does not say.
  raised jsonb not null,
  created_at timestamptz not null default clock_timestamp(),
  primary key (user_id, doc_id, entry_id),
  foreign key (user_id, doc_id) references public.documents on delete cascade on update cascade,
  constraint origin_is_known check (origin in ('owner', 'coach', 'link')),
  constraint people_are_counted check (people >= 1)
);

-- Closing a link deletes its row. Its answers stay.
create table public.customer_links (
  user_id text not null,
  doc_id text not null,
  token text not null unique,
  -- Seals each wording that the page shows, so an answer can prove what it was about.
  secret text not null,
  greeting text not null,
  created_at timestamptz not null default now(),
  primary key (user_id, doc_id),
  foreign key (user_id, doc_id) references public.documents on delete cascade on update cascade,
  constraint token_is_long check (length(token) >= 32)
);

create table public.canvas_versions (
  user_id text not null,
  doc_id text not null,
  version_id text not null,
  name text not null,
  -- Kept by a restore, not named by the owner.
  is_automatic boolean not null,
  -- Section id → its status, score, content, approval, typed_fields and to_check.
  sections jsonb not null,
  created_at timestamptz not null default clock_timestamp(),
  primary key (user_id, doc_id, version_id),
  foreign key (user_id, doc_id) references public.documents on delete cascade on update cascade
);

-- A kind of copy that the owner has described. Its text is in copy_pieces, under the same kind.
create table public.own_pieces (
  user_id text not null,
  doc_id text not null,
  kind text not null,
  title text not null,
  brief text not null,
  created_at timestamptz not null default clock_timestamp(),
  primary key (user_id, doc_id, kind),
  foreign key (user_id, doc_id) references public.documents on delete cascade on update cascade
);

-- A sample of the owner's writing, for copy to sound like.
alter table public.documents
  add column voice text not null default '',
  add column voice_version integer not null default 0;

-- What the owner asked of the rewrite that made this text.
alter table public.copy_revisions add column steer text;

do $$
declare
  name text;
begin
  foreach name in array array['evidence', 'customer_links', 'canvas_versions', 'own_pieces'] loop
    execute format('alter table public.%I enable row level security', name);
    execute format('revoke all on public.%I from public, anon, authenticated, service_role', name);
    execute format('grant select on public.%I to authenticated, service_role', name);
    execute format(
      'create policy owner_reads on public.%I for select to authenticated
         using (user_id = (select auth.uid())::text)', name);
  end loop;
end
$$;

create or replace function private.counted_tables() returns table (name text, row_size text)
language sql stable set search_path = '' as $$
  select counted.name, counted.fixed || string_agg(format(
    -- The empty path gives the value as it is before compression, without printing it.
    case when a.atttypid = 'jsonb'::regtype then ' + coalesce(pg_column_size(r.%I #> ''{}''), 0)'
      else ' + coalesce(octet_length(r.%I), 0)' end, a.attname), '' order by a.attnum)
  from (values
    -- More, since every list of documents and every download has to go through them all.
    ('documents', '2000'),
    -- Each version sent a Realtime event, which is stored too, whether or not it left a revision.
    ('section_states', '200 + 400 * r.version::bigint'),
    ('section_revisions', '200'),
    ('threads', '200'),
    ('turns', '200'),
    ('messages', '200'),
    ('copy_pieces', '200'),
    ('copy_revisions', '200'),
    ('share_links', '200'),
    ('sources', '200'),
    ('evidence', '200 + 400 * r.version::bigint'),
    ('customer_links', '200'),
    ('canvas_versions', '200'),
    ('own_pieces', '200')
  ) counted (name, fixed)
  join pg_attribute a on a.attrelid = ('public.' || counted.name)::regclass
    and a.attnum > 0 and a.atttypid in ('text'::regtype, 'jsonb'::regtype)
  group by counted.name, counted.fixed
$$;
select private.recount_storage();
