-- Reading and writing a canvas's evidence.

-- A list has only the start of each entry's notes, which may be an hour's transcript.
create function private.entry_json(entry public.evidence, with_notes boolean) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'entry_id', entry.entry_id, 'version', entry.version, 'origin', entry.origin,
    'is_proposed', entry.is_proposed, 'who', entry.who, 'held_on', entry.held_on,
    'people', entry.people, 'marks', entry.marks, 'raised', entry.raised,
    'notes_start', left(entry.notes, 300), 'has_more_notes', substr(entry.notes, 301, 1) <> '',
    'created_at', entry.created_at
  ) || case when with_notes then jsonb_build_object('notes', entry.notes) else '{}' end;
end
$$;

-- Newest first.
create function private.evidence_json(owner text, doc text, with_notes boolean) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_agg(
      private.entry_json(e, with_notes) order by e.created_at desc, e.entry_id), '[]')
    from public.evidence e where e.user_id = owner and e.doc_id = doc);
end
$$;

-- `room` is { entries, bytes }. The link's answers have their own, so strangers cannot use up the
-- owner's, but notes on them are the owner's. As with the quota, the write that crosses it is whole.
create function private.has_room_for_evidence(owner text, doc text, from_link boolean, room jsonb)
returns boolean language plpgsql stable set search_path = '' as $$
declare
  used record;
begin
  select count(*) filter (where (e.origin = 'link') = from_link) as entries,
    sum(case when from_link then 0 else octet_length(e.notes) end
      + case when (e.origin = 'link') = from_link
        then octet_length(e.marks::text) + octet_length(e.raised::text) else 0 end) as bytes
  into used from public.evidence e where e.user_id = owner and e.doc_id = doc;
  return coalesce(used.entries < (room ->> 'entries')::bigint, true)
    and coalesce(used.bytes < (room ->> 'bytes')::bigint, true);
end
$$;

create function private.announce_evidence(owner text, doc text) returns void
language plpgsql set search_path = '' as $$
begin
  perform realtime.send(jsonb_build_object('doc_id', doc), 'evidence_changed', 'user:' || owner, true);
end
$$;

-- Stores an entry, in place of any with its id. Its caller holds the user's lock, and checks for room.
create function private.put_entry(owner text, doc text, entry jsonb) returns public.evidence
language plpgsql set search_path = '' as $$
declare
  stored public.evidence;
begin
  insert into public.evidence as e (
    user_id, doc_id, entry_id, version, origin, is_proposed, who, held_on, people, notes, marks,
    raised, created_at)
  values (owner, doc, entry ->> 'entry_id', 1, entry ->> 'origin', (entry ->> 'is_proposed')::boolean,
    entry ->> 'who', (entry ->> 'held_on')::date, (entry ->> 'people')::integer, entry ->> 'notes',
    entry -> 'marks', entry -> 'raised',
    coalesce((entry ->> 'created_at')::timestamptz, clock_timestamp()))
  on conflict (user_id, doc_id, entry_id) do update set
    version = e.version + 1, is_proposed = excluded.is_proposed, who = excluded.who,
    held_on = excluded.held_on, people = excluded.people, notes = excluded.notes,
    marks = excluded.marks, raised = excluded.raised
  returning * into stored;
  perform private.announce_evidence(owner, doc);
  return stored;
end
$$;

-- The quota no longer counts a removed entry's events, so the earlier ones go with it.
create function private.remove_entry(owner text, doc text, id text) returns void
language plpgsql set search_path = '' as $$
begin
  delete from public.evidence e where e.user_id = owner and e.doc_id = doc and e.entry_id = id;
  if not found then return; end if;
  -- The table is the platform's, which may refuse.
  begin
    delete from realtime.messages m
    where m.topic = 'user:' || owner and m.extension = 'broadcast' and m.private is true
      and m.event = 'evidence_changed' and m.payload ->> 'doc_id' = doc;
  exception when insufficient_privilege then
    raise warning 'The Realtime events of removed evidence stay until they expire';
  end;
  perform private.announce_evidence(owner, doc);
end
$$;

create function private.refuse_more_evidence(room jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.refuse(413, 'too_large', format(
    'A canvas keeps %s conversations, and %s of them in all, so this was not saved. '
    'Delete one, or shorten its notes, to make room.',
    room ->> 'entries', private.size_in_words((room ->> 'bytes')::bigint)),
    '{"limit": "evidence"}');
end
$$;

create function public.load_evidence(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents := private.require_document(owner, args ->> 'doc_id');
begin
  perform private.count_own_read(owner, args -> 'limits');
  return private.canvas_json(document) || jsonb_build_object(
    'title', coalesce(document.title, document.default_title),
    'entries', private.evidence_json(owner, document.doc_id, args @> '{"with_notes": true}'));
end
$$;

-- `entry` is null if there is none with that id. `room` asks whether a new one would be kept.
create function public.load_entry(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents := private.require_document(owner, args ->> 'doc_id');
begin
  perform private.count_own_read(owner, args -> 'limits');
  if args ? 'room' and not private.has_room_for_evidence(owner, document.doc_id, false, args -> 'room') then
    perform private.refuse_more_evidence(args -> 'room');
  end if;
  return private.canvas_json(document) || jsonb_build_object('entry', (
    select private.entry_json(e, true) from public.evidence e
    where e.user_id = owner and e.doc_id = document.doc_id and e.entry_id = args ->> 'entry_id'));
end
$$;

-- Writes an entry only while it is at its base version, and answers with null if it is not.
create function public.save_entry(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  earlier public.evidence;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  select * into earlier from public.evidence e
  where e.user_id = owner and e.doc_id = doc and e.entry_id = args -> 'entry' ->> 'entry_id';
  if coalesce(earlier.version, 0) <> (args ->> 'base_version')::integer then
    return jsonb_build_object('entry', null);
  end if;

  -- A full quota never keeps words that their owner wants withdrawn or cut.
  perform private.count_write(owner, case when args @> '{"withdraws": true}'
    then (args -> 'limits') - 'storage_bytes' else args -> 'limits' end);
  if (args ->> 'grows')::boolean and not private.has_room_for_evidence(owner, doc, false,
    case when earlier.version is null then args -> 'room' else (args -> 'room') - 'entries' end)
  then
    perform private.refuse_more_evidence(args -> 'room');
  end if;
  return jsonb_build_object(
    'entry', private.entry_json(private.put_entry(owner, doc, args -> 'entry'), true));
end
$$;

-- What a model has read in a transcript. It has been paid for, so no limit on space refuses it.
-- Safe to repeat.
create function public.propose_entries(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  entry jsonb;
  stored public.evidence;
  proposed jsonb := '[]'::jsonb;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  for entry in select jsonb_array_elements(args -> 'entries') loop
    select * into stored from public.evidence e
    where e.user_id = owner and e.doc_id = doc and e.entry_id = entry ->> 'entry_id';
    if not found then
      stored := private.put_entry(owner, doc, entry);
    end if;
    proposed := proposed || jsonb_build_array(private.entry_json(stored, false));
  end loop;
  return proposed;
end
$$;

-- It makes room, so a full quota does not refuse it. Safe to repeat.
create function public.delete_entry(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, args ->> 'doc_id');
  perform private.count_write(owner, (args -> 'limits') - 'storage_bytes');
  perform private.remove_entry(owner, args ->> 'doc_id', args ->> 'entry_id');
  return jsonb_build_object('deleted', true);
end
$$;

select private.expose_rpcs(
  'load_evidence', 'load_entry', 'save_entry', 'propose_entries', 'delete_entry');
