-- Evidence, versions, the voice and the owner's own pieces are exported, and come back on import.

-- All that a JSON export holds.
create function private.export_json(document public.documents) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return private.canvas_json(document) || private.title_and_copy_json(document) || jsonb_build_object(
    'voice', document.voice,
    'own_pieces', (
      select coalesce(jsonb_agg(jsonb_build_object('kind', o.kind, 'title', o.title, 'brief', o.brief)
        order by o.created_at, o.kind), '[]')
      from public.own_pieces o where o.user_id = document.user_id and o.doc_id = document.doc_id),
    'evidence', private.evidence_json(document.user_id, document.doc_id, true),
    'versions', (
      select coalesce(jsonb_agg(jsonb_build_object(
        'version_id', v.version_id, 'name', v.name, 'is_automatic', v.is_automatic,
        'created_at', v.created_at, 'sections', v.sections) order by v.created_at desc, v.version_id), '[]')
      from public.canvas_versions v where v.user_id = document.user_id and v.doc_id = document.doc_id));
end
$$;

create function public.load_export(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' set timezone = 'utc' as $$
declare
  document public.documents := private.require_document(args ->> 'user_id', args ->> 'doc_id');
begin
  perform private.count_own_read(document.user_id, args -> 'limits');
  return private.export_json(document);
end
$$;

-- Each of these adds what a canvas lacks, and answers with an outcome for each thing given: 'set',
-- 'unchanged', 'differs' if the canvas has another under that id, or 'no_room'.

-- A canvas may be a little past its room, and its export must come back whole. So room is asked for
-- once, and the function bounds what one import brings.
create function private.restore_evidence(owner text, doc text, entries jsonb, room jsonb)
returns jsonb language plpgsql set search_path = '' as $$
declare
  takes_answers boolean := private.has_room_for_evidence(owner, doc, true, room -> 'answers');
  takes_others boolean := private.has_room_for_evidence(owner, doc, false, room -> 'conversations');
  given public.evidence;
  stored public.evidence;
  outcomes text[] := array[]::text[];
begin
  for given in select * from jsonb_populate_recordset(null::public.evidence, entries) loop
    select * into stored from public.evidence e
    where e.user_id = owner and e.doc_id = doc and e.entry_id = given.entry_id;
    if found then
      outcomes := array_append(outcomes, case
        when (stored.who, stored.held_on, stored.people, stored.notes, stored.marks, stored.raised)
          is not distinct from (given.who, given.held_on, given.people, given.notes, given.marks, given.raised)
        then 'unchanged' else 'differs' end);
    elsif (case when given.origin = 'link' then takes_answers else takes_others end) then
      insert into public.evidence (
        user_id, doc_id, entry_id, version, origin, is_proposed, who, held_on, people, notes, marks,
        raised, created_at)
      values (owner, doc, given.entry_id, 1, given.origin, given.is_proposed, given.who, given.held_on,
        given.people, given.notes, given.marks, given.raised,
        coalesce(given.created_at, clock_timestamp()));
      outcomes := array_append(outcomes, 'set');
    else
      outcomes := array_append(outcomes, 'no_room');
    end if;
  end loop;
  if 'set' = any(outcomes) then
    perform private.announce_evidence(owner, doc);
  end if;
  return to_jsonb(outcomes);
end
$$;

create function private.restore_versions(owner text, doc text, versions jsonb, room jsonb)
returns jsonb language plpgsql set search_path = '' as $$
declare
  given jsonb;
  outcomes text[] := array[]::text[];
begin
  for given in select jsonb_array_elements(versions) loop
    outcomes := array_append(outcomes, case when exists (
      select from public.canvas_versions v
      where v.user_id = owner and v.doc_id = doc and v.version_id = given ->> 'version_id'
        and v.sections <> given -> 'sections'
    ) then 'differs' else private.put_version(owner, doc, given, room) end);
  end loop;
  return to_jsonb(outcomes);
end
$$;

create function private.restore_own_pieces(owner text, doc text, pieces jsonb, most integer)
returns jsonb language plpgsql set search_path = '' as $$
declare
  given public.own_pieces;
  stored public.own_pieces;
  outcomes text[] := array[]::text[];
begin
  for given in select * from jsonb_populate_recordset(null::public.own_pieces, pieces) loop
    select * into stored from public.own_pieces o
    where o.user_id = owner and o.doc_id = doc and o.kind = given.kind;
    if found then
      outcomes := array_append(outcomes, case
        when (stored.title, stored.brief) = (given.title, given.brief) then 'unchanged' else 'differs' end);
    elsif most > (select count(*) from public.own_pieces o where o.user_id = owner and o.doc_id = doc) then
      insert into public.own_pieces (user_id, doc_id, kind, title, brief)
      values (owner, doc, given.kind, given.title, given.brief);
      outcomes := array_append(outcomes, 'set');
    else
      outcomes := array_append(outcomes, 'no_room');
    end if;
  end loop;
  return to_jsonb(outcomes);
end
$$;

create function private.restore_voices(owner text, doc text, voices jsonb) returns jsonb
language plpgsql set search_path = '' as $$
declare
  given text;
  own text;
  outcomes text[] := array[]::text[];
begin
  for given in select jsonb_array_elements_text(voices) loop
    own := (private.require_document(owner, doc)).voice;
    update public.documents d set voice = given, voice_version = d.voice_version + 1
    where d.user_id = owner and d.doc_id = doc and d.voice = '';
    outcomes := array_append(outcomes,
      case own when '' then 'set' when given then 'unchanged' else 'differs' end);
  end loop;
  return to_jsonb(outcomes);
end
$$;

-- Stores all that an import brings, or none of it. Answers as save_sections does. A repeat is safe.
create or replace function public.save_import(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  records jsonb := args -> 'records';
  room jsonb := args -> 'room';
  saved boolean;
  restored jsonb;
  unkept jsonb := '[]'::jsonb;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  perform private.count_write(owner, args -> 'limits');
  saved := private.write_sections(owner, doc, args ->> 'author', args -> 'change');
  if saved then
    unkept := private.keep_sources(owner, doc, args -> 'sources', room);
    restored := jsonb_build_object(
      'titles', private.restore_titles(owner, doc, args -> 'titles'),
      'evidence', private.restore_evidence(owner, doc, records -> 'evidence', room),
      'versions', private.restore_versions(owner, doc, records -> 'versions', room -> 'versions'),
      'voices', private.restore_voices(owner, doc, records -> 'voices'),
      'own_pieces', private.restore_own_pieces(
        owner, doc, records -> 'own_pieces', (room ->> 'own_pieces')::integer));
    -- Afterwards, since the text of an own piece is kept only with that piece.
    restored := restored || jsonb_build_object('pieces', private.restore_pieces(owner, doc, (
      select jsonb_agg(p.piece order by p.turn)
      from jsonb_array_elements(args -> 'pieces') with ordinality p (piece, turn)
      where not starts_with(p.piece ->> 'kind', 'own-') or exists (
        select from public.own_pieces o
        where o.user_id = owner and o.doc_id = doc and o.kind = p.piece ->> 'kind'))));
  end if;
  return jsonb_build_object(
    'saved', saved, 'unkept', unkept, 'restored', restored,
    'document', private.document_json(owner, doc));
end
$$;

create or replace function private.export_parts() returns table (part text, source text, key text[], line text)
language sql immutable set search_path = '' as $$
  values
    ('documents', 'documents', array['doc_id'], null),
    ('section_states', 'section_states', array['doc_id', 'section_id'], null),
    ('section_revisions', 'section_revisions', array['doc_id', 'section_id', 'version'], null),
    ('threads', 'threads', array['doc_id', 'thread_id'], null),
    ('turns', 'turns', array['request_id'], null),
    ('messages', 'messages', array['thread_id', 'position'], null),
    ('copy_pieces', 'copy_pieces', array['doc_id', 'kind'], null),
    ('copy_revisions', 'copy_revisions', array['doc_id', 'kind', 'version'], null),
    ('own_pieces', 'own_pieces', array['doc_id', 'kind'], null),
    ('share_links', 'share_links', array['doc_id'], null),
    ('sources', 'sources', array['doc_id', 'source_id'], null),
    ('evidence', 'evidence', array['doc_id', 'entry_id'], null),
    ('customer_links', 'customer_links', array['doc_id'], null),
    ('canvas_versions', 'canvas_versions', array['doc_id', 'version_id'], null),
    ('daily_usage', 'daily_usage', array['day'], null),
    ('canvases', 'documents', array['doc_id'], $line$
      private.summary_json(r::public.documents) || private.export_json(r::public.documents)
        -- Functions from before migration 20261225200000 read `copy`.
        || jsonb_build_object('copy', (
        select coalesce(jsonb_object_agg(c.kind, c.text), '{}') from public.copy_pieces c
        where c.user_id = r.user_id and c.doc_id = r.doc_id)) $line$),
    ('chats', 'messages', array['thread_id', 'position'], $line$
      jsonb_build_object('thread_id', r.thread_id, 'type', r.type, 'content', r.content,
        'created_at', r.created_at, 'title', (
          select coalesce(d.title, d.default_title)
          from public.threads t join public.documents d using (user_id, doc_id)
          where t.thread_id = r.thread_id)) $line$)
$$;

select private.expose_rpcs('load_export');
