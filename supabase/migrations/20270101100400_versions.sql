-- Named versions of a whole canvas, restoring one, and duplicating a canvas.

-- The latest restores, newest first, by which a retry is known: { request_id, version_id, kept_id }.
alter table public.documents add column restores jsonb not null default '[]';
-- Tells a retry of a duplication from a doc_id that is taken.
alter table public.documents add column copied_from text;
select private.recount_storage();

-- The canvas as a version holds it. A section with no draft is left out, even if the conversation
-- has opened it, so canvases that read the same are equal.
create function private.version_sections(owner text, doc text) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_object_agg(s.section_id, jsonb_build_object(
      'status', s.status, 'score', s.score, 'content', s.content, 'approval', s.approval,
      'typed_fields', s.typed_fields, 'to_check', s.to_check)), '{}')
    from public.section_states s where s.user_id = owner and s.doc_id = doc and s.content is not null);
end
$$;

-- `canvas` is what version_sections gives.
create function private.version_summary(kept public.canvas_versions, canvas jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'version_id', kept.version_id, 'name', kept.name, 'is_automatic', kept.is_automatic,
    'is_current', kept.sections = canvas, 'created_at', kept.created_at,
    'done_sections', (
      select coalesce(jsonb_agg(s.key), '[]') from jsonb_each(kept.sections) s
      where s.value ->> 'status' = 'done'));
end
$$;

create function private.version_answer(kept public.canvas_versions) returns jsonb
language plpgsql set search_path = '' as $$
begin
  return private.version_summary(kept, private.version_sections(kept.user_id, kept.doc_id))
    || jsonb_build_object('agent_id', (private.require_document(kept.user_id, kept.doc_id)).agent_id);
end
$$;

create function private.require_version(owner text, doc text, id text) returns public.canvas_versions
language plpgsql set search_path = '' as $$
declare
  kept public.canvas_versions;
begin
  perform private.require_document(owner, doc);
  select * into kept from public.canvas_versions v
  where v.user_id = owner and v.doc_id = doc and v.version_id = id;
  if not found then
    perform private.refuse(404, 'not_found', 'This canvas has no such version. It may have been deleted');
  end if;
  return kept;
end
$$;

-- Adds { version_id, name, is_automatic, sections, created_at }, and removes nothing to do so.
-- `room` is { versions, bytes }. No version may cross it, so whatever is exported can be imported.
-- Answers 'set', 'unchanged' if that id is there, or 'no_room'. Its caller holds the user's lock.
create function private.put_version(owner text, doc text, version jsonb, room jsonb) returns text
language plpgsql set search_path = '' as $$
declare
  used record;
begin
  if exists (
    select from public.canvas_versions v
    where v.user_id = owner and v.doc_id = doc and v.version_id = version ->> 'version_id'
  ) then
    return 'unchanged';
  end if;
  select count(*) as versions, coalesce(sum(octet_length(v.sections::text)), 0) as bytes
  into used from public.canvas_versions v where v.user_id = owner and v.doc_id = doc;
  if used.versions >= (room ->> 'versions')::bigint
    or used.bytes + octet_length((version -> 'sections')::text) > (room ->> 'bytes')::bigint
  then
    return 'no_room';
  end if;
  insert into public.canvas_versions (user_id, doc_id, version_id, name, is_automatic, sections, created_at)
  values (owner, doc, version ->> 'version_id', version ->> 'name', (version ->> 'is_automatic')::boolean,
    version -> 'sections', coalesce((version ->> 'created_at')::timestamptz, clock_timestamp()));
  return 'set';
end
$$;

-- Adds a version, for which automatic ones give way: the oldest first, and `spared` last.
-- If that is not enough, the refusal brings them all back.
create function private.keep_version(
  owner text, doc text, version jsonb, room jsonb, spared text, outcome text
) returns public.canvas_versions language plpgsql set search_path = '' as $$
begin
  while private.put_version(owner, doc, version, room) = 'no_room' loop
    delete from public.canvas_versions v
    where v.user_id = owner and v.doc_id = doc and v.version_id = (
      select a.version_id from public.canvas_versions a
      where a.user_id = owner and a.doc_id = doc and a.is_automatic
      order by a.version_id is not distinct from spared, a.created_at limit 1);
    if not found then
      perform private.refuse(413, 'too_large', format(
        'A canvas keeps %s versions, and %s of them in all, so %s. Delete a version to make room.',
        room ->> 'versions', private.size_in_words((room ->> 'bytes')::bigint), outcome),
        '{"limit": "versions"}');
    end if;
  end loop;
  return private.require_version(owner, doc, version ->> 'version_id');
end
$$;

create function public.list_versions(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents := private.require_document(owner, args ->> 'doc_id');
  canvas jsonb;
begin
  perform private.count_own_read(owner, args -> 'limits');
  canvas := private.version_sections(owner, document.doc_id);
  return jsonb_build_object('agent_id', document.agent_id, 'versions', (
    select coalesce(jsonb_agg(
      private.version_summary(v, canvas) order by v.created_at desc, v.version_id), '[]')
    from public.canvas_versions v where v.user_id = owner and v.doc_id = document.doc_id));
end
$$;

create function public.load_version(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  kept public.canvas_versions :=
    private.require_version(args ->> 'user_id', args ->> 'doc_id', args ->> 'version_id');
begin
  perform private.count_own_read(kept.user_id, args -> 'limits');
  return private.version_answer(kept) || jsonb_build_object('sections', kept.sections);
end
$$;

-- Keeps the canvas as it now is. A repeat answers with the version that the first call kept.
create function public.name_version(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  kept public.canvas_versions;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  select * into kept from public.canvas_versions v
  where v.user_id = owner and v.doc_id = doc and v.version_id = args ->> 'version_id';
  if not found then
    perform private.count_write(owner, args -> 'limits');
    kept := private.keep_version(owner, doc, jsonb_build_object(
      'version_id', args -> 'version_id', 'name', args -> 'name', 'is_automatic', false,
      'sections', private.version_sections(owner, doc)), args -> 'room', null, 'this one was not kept');
  elsif kept.name <> args ->> 'name' then
    perform private.refuse(409, 'version_conflict', 'There is already another version with that version_id');
  end if;
  return private.version_answer(kept);
end
$$;

-- An automatic version that is given a name no longer gives way.
create function public.rename_version(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  kept public.canvas_versions;
begin
  perform private.lock_user(owner);
  kept := private.require_version(owner, args ->> 'doc_id', args ->> 'version_id');
  perform private.count_write(owner, args -> 'limits');
  update public.canvas_versions v set name = args ->> 'name', is_automatic = false
  where v.user_id = owner and v.doc_id = kept.doc_id and v.version_id = kept.version_id
  returning * into kept;
  return private.version_answer(kept);
end
$$;

-- It makes room, so a full quota does not refuse it. Safe to repeat.
create function public.delete_version(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, args ->> 'doc_id');
  perform private.count_write(owner, (args -> 'limits') - 'storage_bytes');
  delete from public.canvas_versions v
  where v.user_id = owner and v.doc_id = args ->> 'doc_id' and v.version_id = args ->> 'version_id';
  return jsonb_build_object('deleted', true);
end
$$;

-- The document, whether this request's restore has been made, and the version that undoes it.
create function private.restore_json(args jsonb) returns jsonb
language plpgsql set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents := private.require_document(owner, args ->> 'doc_id');
  made jsonb := (
    select r from jsonb_array_elements(document.restores) r where r -> 'request_id' = args -> 'request_id');
begin
  if made -> 'version_id' <> args -> 'version_id' then
    perform private.refuse(409, 'request_id_reused',
      'That request_id was used to restore another version, so this one was not restored');
  end if;
  return jsonb_build_object(
    'document', private.document_json(owner, document.doc_id), 'is_made', made is not null, 'kept', (
      select private.version_answer(v) from public.canvas_versions v
      where v.user_id = owner and v.doc_id = document.doc_id and v.version_id = made ->> 'kept_id'));
end
$$;

create function private.remember_restore(args jsonb, kept_id text) returns void
language plpgsql set search_path = '' as $$
begin
  update public.documents d set restores = jsonb_path_query_array(
    jsonb_build_object('request_id', args -> 'request_id', 'version_id', args -> 'version_id', 'kept_id', kept_id)
      || d.restores, '$[0 to 19]')
  where d.user_id = args ->> 'user_id' and d.doc_id = args ->> 'doc_id';
end
$$;

-- What a restore starts from. It has no `version` if the restore has been made already.
create function public.load_restore(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  state jsonb := private.restore_json(args);
begin
  return case when state @> '{"is_made": true}' then state
    else state || jsonb_build_object('version', public.load_version(args)) end;
end
$$;

-- Keeps the canvas as it is and applies `change`, or does neither: `is_made` is false if a section
-- is no longer at its base version. With no `change`, it only remembers the request.
create function public.restore_version(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  state jsonb;
  canvas jsonb;
  kept public.canvas_versions;
begin
  perform private.lock_user(owner);
  state := private.restore_json(args);
  if state @> '{"is_made": true}' then
    return state;
  end if;
  perform private.require_version(owner, doc, args ->> 'version_id');
  if not args ? 'change' then
    perform private.count_write(owner, (args -> 'limits') - 'storage_bytes');
    perform private.remember_restore(args, null);
    return private.restore_json(args);
  end if;
  perform private.count_write(owner, args -> 'limits');

  canvas := private.version_sections(owner, doc);
  if private.write_sections(owner, doc, 'user', args -> 'change') then
    -- A revision always has a document, so these were written as bare headings.
    update public.section_states s set content = null
    where s.user_id = owner and s.doc_id = doc and args -> 'emptied' ? s.section_id;
    update public.threads t set checkpoint = t.checkpoint || (args -> 'position')
    where t.user_id = owner and t.doc_id = doc and not args -> 'settled_phases' ? (t.checkpoint ->> 'phase');

    select * into kept from public.canvas_versions v
    where v.user_id = owner and v.doc_id = doc and v.sections = canvas
    order by v.is_automatic, v.created_at desc limit 1;
    if not found then
      kept := private.keep_version(owner, doc, jsonb_build_object(
        'version_id', gen_random_uuid(), 'name', args -> 'kept_name', 'is_automatic', true,
        'sections', canvas), args -> 'room', args ->> 'version_id',
        'the canvas as it is now could not be kept first, and nothing was restored');
    end if;
    perform private.remember_restore(args, kept.version_id);
  end if;
  return private.restore_json(args);
end
$$;

-- "Title (copy)", or "Title (copy 2)" and so on if the owner has that already.
create function private.title_for_copy(owner text, original text, longest integer) returns text
language plpgsql stable set search_path = '' as $$
declare
  stem text := regexp_replace(original, ' \(copy( \d+)?\)$', '');
  ending text := ' (copy)';
  copies integer := 1;
  wanted text;
begin
  loop
    wanted := left(stem, longest - length(ending)) || ending;
    exit when not exists (select from public.documents d where d.user_id = owner and d.title = wanted);
    copies := copies + 1;
    ending := format(' (copy %s)', copies);
  end loop;
  return wanted;
end
$$;

-- A repeat answers with the copy as it now is.
create function public.duplicate_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'copy_id';
  original public.documents;
  earlier public.documents;
begin
  perform private.lock_user(owner);
  original := private.require_document(owner, args ->> 'doc_id');
  select * into earlier from public.documents d where d.user_id = owner and d.doc_id = doc;
  if found then
    if earlier.copied_from is distinct from original.doc_id or earlier.created_at < original.created_at then
      perform private.refuse(409, 'version_conflict',
        'There is already another document with that doc_id, so nothing was copied');
    end if;
    return private.document_json(owner, doc);
  end if;

  perform private.count_write(owner, args -> 'limits');
  -- A share link shows `title`, so it is never made from the default one, which is a field's text.
  insert into public.documents (user_id, doc_id, title, agent_id, started_from, memory, voice, copied_from)
  values (owner, doc,
    coalesce(args ->> 'title', private.title_for_copy(
      owner, coalesce(original.title, args ->> 'untitled'), (args ->> 'title_characters')::integer)),
    original.agent_id, original.started_from, original.memory, original.voice, original.doc_id);
  -- As the coach's, so that it does not take all of the text for the owner's next edit.
  perform private.write_sections(owner, doc, 'agent', jsonb_build_object(
    'base_versions', '{}'::jsonb, 'default_title', original.default_title, 'writes', (
      select coalesce(jsonb_agg(
        s.value || jsonb_build_object('section_id', s.key, 'suggestions', '[]'::jsonb)), '[]')
      from jsonb_each(private.version_sections(owner, original.doc_id)) s)));
  insert into public.sources (
    user_id, doc_id, source_id, position, name, address, text, unplaced, remarks, created_at)
  select owner, doc, s.source_id, s.position, s.name, s.address, s.text, s.unplaced, s.remarks, s.created_at
  from public.sources s where s.user_id = owner and s.doc_id = original.doc_id;
  insert into public.own_pieces (user_id, doc_id, kind, title, brief, created_at)
  select owner, doc, p.kind, p.title, p.brief, p.created_at
  from public.own_pieces p where p.user_id = owner and p.doc_id = original.doc_id;
  return private.document_json(owner, doc);
end
$$;

select private.expose_rpcs('list_versions', 'load_version', 'name_version', 'rename_version',
  'delete_version', 'load_restore', 'restore_version', 'duplicate_document');
