-- Counts the bytes that each user has stored, and refuses writes past the quota.

create table private.stored_bytes (
  user_id text primary key,
  bytes bigint not null,
  -- Null until the count first changes.
  changed_at timestamptz
);
alter table private.stored_bytes enable row level security;

-- A restored dump brings its counts, and its rows are counted again as they arrive. So only counts
-- that come from a trigger are kept. A restore that turns triggers off keeps the dump's.
create function private.drop_row() returns trigger
language plpgsql set search_path = '' as $$
begin
  return null;
end
$$;
create trigger counts_come_from_triggers before insert on private.stored_bytes
  for each row when (pg_trigger_depth() = 0) execute function private.drop_row();

-- The tables that count, each with the SQL for the size of its row `r`: all of its text and JSON,
-- uncompressed, and a fixed sum for its other columns and its indexes.
create function private.counted_tables() returns table (name text, row_size text)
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
    ('share_links', '200')
  ) counted (name, fixed)
  join pg_attribute a on a.attrelid = ('public.' || counted.name)::regclass
    and a.attnum > 0 and a.atttypid in ('text'::regtype, 'jsonb'::regtype)
  group by counted.name, counted.fixed
$$;

-- Writes the triggers that keep the counts, and counts all that is stored. Call it again after
-- adding a counted table, or a text or JSON column to one. Writes wait until it has committed.
create function private.recount_storage() returns void
language plpgsql set search_path = '' as $$
declare
  counted record;
  added text;
  removed text;
  every_row text[];
  add_up constant text := '
    insert into private.stored_bytes as s (user_id, bytes, changed_at)
    select user_id, sum(bytes), %s from (%s) sizes group by user_id having sum(bytes) <> 0
    on conflict (user_id) do update set
      bytes = s.bytes + excluded.bytes, changed_at = coalesce(excluded.changed_at, s.changed_at)';
begin
  for counted in select * from private.counted_tables() loop
    added := format('select r.user_id, %s as bytes from added r', counted.row_size);
    removed := format('select r.user_id, -(%s) as bytes from removed r', counted.row_size);
    -- A function for each table, so that its plans are kept. It runs once for a whole statement.
    execute format($sql$
      create or replace function private.%1$I() returns trigger
      language plpgsql set search_path = '' as $body$
      begin
        if tg_op = 'INSERT' then
          if exists (select from added) then %3$s; end if;
        elsif exists (select from removed) then
          if tg_op = 'DELETE' then %4$s; else %5$s; end if;
        end if;
        return null;
      end
      $body$;
      create or replace trigger count_inserts after insert on public.%2$I
        referencing new table as added execute function private.%1$I();
      create or replace trigger count_updates after update on public.%2$I
        referencing new table as added old table as removed execute function private.%1$I();
      create or replace trigger count_deletes after delete on public.%2$I
        referencing old table as removed execute function private.%1$I();
      $sql$,
      'count_' || counted.name, counted.name,
      format(add_up, 'now()', added), format(add_up, 'now()', removed),
      format(add_up, 'now()', added || ' union all ' || removed));
    every_row := every_row
      || format('select r.user_id, %s as bytes from public.%I r', counted.row_size, counted.name);
  end loop;

  alter table private.stored_bytes disable trigger counts_come_from_triggers;
  update private.stored_bytes set bytes = 0 where bytes <> 0;
  execute format(add_up, 'null', array_to_string(every_row, ' union all '));
  alter table private.stored_bytes enable trigger counts_come_from_triggers;
  revoke all on all functions in schema private from public, anon, authenticated, service_role;
end
$$;

create function private.bytes_stored_by(owner text) returns bigint
language plpgsql stable set search_path = '' as $$
begin
  return coalesce((select s.bytes from private.stored_bytes s where s.user_id = owner), 0);
end
$$;

-- Never, if `limits` has no quota.
create function private.is_full(owner text, limits jsonb) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return coalesce(private.bytes_stored_by(owner) >= (limits ->> 'storage_bytes')::bigint, false);
end
$$;

create function private.size_in_words(bytes bigint) returns text
language sql immutable set search_path = '' as $$
  select case
    when bytes >= 1e6 then trim_scale(round(bytes / 1e6, 1)) || ' MB'
    when bytes >= 1e3 then trim_scale(round(bytes / 1e3, 1)) || ' KB'
    else bytes || ' bytes' end
$$;

-- Runs before a write, so the write that crosses the quota is stored whole.
create function private.admit_write(owner text, limits jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if private.is_full(owner, limits) then
    perform private.refuse(413, 'too_large', format(
      'Your storage is full: you have used %s of %s, so this was not saved. '
      'Delete a canvas to make room. You can download it first.',
      private.size_in_words(private.bytes_stored_by(owner)),
      private.size_in_words((limits ->> 'storage_bytes')::bigint)),
      '{"limit": "storage_bytes"}');
  end if;
end
$$;

create or replace function private.count_write(owner text, limits jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.admit_write(owner, limits);
  perform private.count_in_window(owner, 'writes_per_minute', limits, 'writes');
end
$$;

-- The owner's own edit. A repeat of one whose answer was lost succeeds.
create or replace function public.save_memory(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents;
  limits jsonb := args -> 'limits';
begin
  perform private.lock_user(owner);
  document := private.require_document(owner, args ->> 'doc_id');
  if document.memory <> args ->> 'text' then
    -- The quota never makes the coach remember what its owner wants forgotten.
    if octet_length(args ->> 'text') < octet_length(document.memory) then
      limits := limits - 'storage_bytes';
    end if;
    perform private.count_write(owner, limits);
    if document.memory_version <> (args ->> 'base_version')::integer then
      perform private.refuse(409, 'version_conflict',
        'What the coach remembers has changed in the meantime, so it was left as it is',
        jsonb_build_object('current_version', document.memory_version));
    end if;
    update public.documents d set memory = args ->> 'text', memory_version = d.memory_version + 1
    where d.user_id = owner and d.doc_id = document.doc_id returning * into document;
  end if;
  return jsonb_build_object('text', document.memory, 'version', document.memory_version);
end
$$;

-- Stores the answer to a section-states call, once for a version. `reply` moves the conversation
-- on, so it is used only if nothing has happened since load_sync. Otherwise `aside` is stored.
create or replace function public.record_sync(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  thread public.threads;
  message public.messages;
  chosen jsonb := args -> 'aside';
begin
  perform private.lock_user(owner);
  thread := private.require_thread(owner, args ->> 'thread_id');
  select * into message from public.messages m
  where m.thread_id = thread.thread_id and m.synced_section = args ->> 'section_id'
    and m.synced_version = (args ->> 'version')::integer;
  if found then
    return private.message_json(message);
  end if;

  -- To its caller this is a read, so past the quota it answers and stores nothing.
  if private.is_full(owner, args -> 'limits') then
    return chosen
      || jsonb_build_object('id', gen_random_uuid(), 'type', 'ai', 'response_metadata', '{}'::jsonb);
  end if;

  perform private.count_write(owner, args -> 'limits');
  -- A failed turn may be sent again, and must then answer the question that it was typed for.
  if private.last_turn_status(thread) in ('done', 'stopped')
    and private.last_position(thread.thread_id) is not distinct from (args ->> 'last_position')::bigint
  then
    chosen := args -> 'reply';
    update public.threads t set checkpoint = args -> 'checkpoint' where t.thread_id = thread.thread_id;
  end if;
  insert into public.messages (
    thread_id, id, user_id, type, content, custom_data, synced_section, synced_version)
  values (thread.thread_id, gen_random_uuid(), owner, 'ai', chosen ->> 'content',
    chosen -> 'custom_data', args ->> 'section_id', (args ->> 'version')::integer)
  returning * into message;
  return private.message_json(message);
end
$$;

select private.recount_storage();
