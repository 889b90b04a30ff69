-- A human coach's groups, the canvases that owners show them, and comments on those.

-- `user_id` is the coach. The token is kept as it is, so that the link can be copied again.
create table public.groups (
  group_id text primary key,
  user_id text not null,
  name text not null,
  coach_name text not null,
  -- Null once the invitation has been ended.
  token text unique,
  created_at timestamptz not null default clock_timestamp(),
  constraint token_is_long check (length(token) >= 32)
);
create index groups_by_user on public.groups (user_id);

-- `user_id` is the canvas's owner. Ending the access deletes the row.
create table public.coach_access (
  -- The coach's name for the canvas, so that they are given neither its id nor its owner's.
  access_id text primary key default gen_random_uuid(),
  user_id text not null,
  doc_id text not null,
  group_id text not null references public.groups on delete cascade,
  -- The group's `user_id`, which is still needed while the group is being deleted.
  coach_id text not null,
  name text not null,
  shows_private boolean not null,
  created_at timestamptz not null default clock_timestamp(),
  unique (user_id, doc_id, group_id),
  foreign key (user_id, doc_id) references public.documents on delete cascade on update cascade
);
create index coach_access_by_group on public.coach_access (group_id);

-- `user_id` is the author, against whose quota it counts. One that was imported is the owner's.
-- A suggestion is kept here and not with its section, so making one changes no version.
create table public.comments (
  user_id text not null,
  owner_id text not null,
  doc_id text not null,
  comment_id text not null,
  -- Not a foreign key: the owner's replies outlast the comment that they answer.
  reply_to text,
  side text not null,
  author_name text not null,
  section_id text not null,
  field_id text not null,
  text text not null,
  -- The wording that is suggested for the field.
  value jsonb,
  -- A fingerprint of the field as the coach read it. No row of a coach's holds the owner's text.
  seen text,
  -- Booleans, which are not counted, so that the owner's answer changes no coach's quota.
  is_accepted boolean,
  is_resolved boolean not null default false,
  created_at timestamptz not null default clock_timestamp(),
  -- For paging its author's download without naming another's canvas.
  row_id uuid not null default gen_random_uuid(),
  primary key (owner_id, doc_id, comment_id),
  foreign key (owner_id, doc_id) references public.documents on delete cascade on update cascade,
  constraint side_is_known check (side in ('coach', 'owner'))
);
create index comments_by_user on public.comments (user_id);

-- Earlier texts of private sections that other answers repeated. Those repeats stay hidden from a
-- coach, so that deleting a secret does not give it away.
alter table public.documents add column former_secrets jsonb not null default '[]';

-- A coach reads their groups, and no row that belongs to a client's canvas.
do $$
declare
  item record;
begin
  for item in select * from (
    values ('groups', 'user_id'), ('coach_access', 'user_id'), ('comments', 'owner_id')
  ) t (name, reader) loop
    execute format('alter table public.%I enable row level security', item.name);
    execute format('revoke all on public.%I from public, anon, authenticated, service_role', item.name);
    execute format('grant select on public.%I to authenticated, service_role', item.name);
    execute format(
      'create policy owner_reads on public.%I for select to authenticated
         using (%I = (select auth.uid())::text)', item.name, item.reader);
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
    ('own_pieces', '200'),
    ('groups', '200'),
    ('coach_access', '200'),
    ('comments', '200')
  ) counted (name, fixed)
  join pg_attribute a on a.attrelid = ('public.' || counted.name)::regclass
    and a.attnum > 0 and a.atttypid in ('text'::regtype, 'jsonb'::regtype)
  group by counted.name, counted.fixed
$$;

select private.recount_storage();

-- Whatever changes a row that joins two users holds both their locks, in the order that a move
-- takes them.
create function private.lock_pair(actor text, other text) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.take_lock(least(actor, other));
  perform private.take_lock(greatest(actor, other));
  perform private.refuse_deleted(actor);
end
$$;

-- A deletion or a move may change the counts of many users, whose locks it does not hold. These
-- run one at a time, so that no two wait for each other. Take it after the users' locks.
create function private.lock_others_counts(actor text) returns void
language plpgsql set search_path = '' as $$
begin
  if exists (select from public.groups g where g.user_id = actor)
    or exists (select from public.comments c where c.user_id = actor)
    or exists (select from public.comments c where c.owner_id = actor)
  then
    perform pg_advisory_xact_lock(hashtextextended('value-canvas-coaching', 0));
  end if;
end
$$;

-- No quota counts these events, so each takes the place of the last that is `about` the same thing.
create function private.send_hint(person text, name text, about jsonb, more jsonb default '{}')
returns void language plpgsql set search_path = '' as $$
begin
  -- The table is the platform's, which may refuse.
  begin
    delete from realtime.messages m where (m.id, m.inserted_at) in (
      select old.id, old.inserted_at from realtime.messages old
      where old.topic = 'user:' || person and old.extension = 'broadcast' and old.private is true
        and old.event = name and old.payload @> about
      for update skip locked);
  exception when insufficient_privilege then
    raise warning 'Earlier Realtime events stay until they expire';
  end;
  perform realtime.send(about || more, name, 'user:' || person, true);
end
$$;

-- Realtime checks a listener only as they join. So a coach is told on their own topic, and only
-- while they have access.
create function private.tell_coach(access public.coach_access) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.send_hint(access.coach_id, 'desk_changed',
    jsonb_build_object('group_id', access.group_id), jsonb_build_object('access_id', access.access_id));
end
$$;

create function private.tell_owner(owner text, doc text) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.send_hint(owner, 'coaching_changed', jsonb_build_object('doc_id', doc));
end
$$;

create function private.tell_both_of_access() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.tell_coach(a), private.tell_owner(a.user_id, a.doc_id) from changed a;
  return null;
end
$$;

create function private.tell_coaches_of_edit() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.tell_coach(a)
  from changed d join earlier e using (user_id, doc_id) join public.coach_access a using (user_id, doc_id)
  where d.updated_at <> e.updated_at;
  return null;
end
$$;

-- By their names these run after the triggers that count, so rows are locked in one order.
create trigger tell_of_inserts after insert on public.coach_access
  referencing new table as changed execute function private.tell_both_of_access();
create trigger tell_of_updates after update on public.coach_access
  referencing new table as changed execute function private.tell_both_of_access();
create trigger tell_of_deletes after delete on public.coach_access
  referencing old table as changed execute function private.tell_both_of_access();
create trigger tell_of_updates after update on public.documents
  referencing new table as changed old table as earlier execute function private.tell_coaches_of_edit();
