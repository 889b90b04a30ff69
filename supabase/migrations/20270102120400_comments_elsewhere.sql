-- Comments in a turn, in exports and imports, and when a canvas or a user is deleted or moved.

-- The open comments, as many as fit in `most` bytes: first those on the field `first`, then the
-- latest.
create function private.open_comments_json(document public.documents, first text, most integer)
returns jsonb language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_agg(sized.comment order by sized.before), '[]') from (
      select open.comment, coalesce(sum(octet_length(open.comment::text)) over (
        order by open.is_first desc, open.last_at desc
        rows between unbounded preceding and 1 preceding), 0) as before
      from (
        select private.conversation_json(t.id, t.opening, t.lines[greatest(1, cardinality(t.lines) - 3):]) as comment,
          (t.opening).section_id || '.' || (t.opening).field_id is not distinct from first as is_first,
          t.lines[cardinality(t.lines)].created_at as last_at
        from private.conversations(document.user_id, document.doc_id) t
        where most is not null and not (t.opening).is_resolved
      ) open
    ) sized where sized.before < most);
end
$$;

-- With `comment_bytes`, for an owner's assistant, it also has the open comments.
create or replace function public.load_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
begin
  perform private.count_own_read(owner, args -> 'limits');
  return private.document_json(owner, doc) || case when args ? 'comment_bytes'
    then jsonb_build_object('comments', private.open_comments_json(
      private.require_document(owner, doc), null, (args ->> 'comment_bytes')::integer))
    else '{}' end;
end
$$;

-- The message's reading says when the turn is given the evidence.
create or replace function public.begin_turn(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  request text := args ->> 'request_id';
  run uuid := (args ->> 'run_id')::uuid;
  undo_of uuid;
  digest bytea := sha256(convert_to(coalesce(args ->> 'payload', args ->> 'content', ''), 'utf8'));
  earlier public.turns;
  thread public.threads;
  document public.documents;
  ids jsonb;
  uses_model boolean;
begin
  perform private.lock_user(owner);
  select * into earlier from public.turns t where t.user_id = owner and t.request_id = request;
  thread := private.thread_for_turn(args, earlier);
  ids := private.turn_ids(thread, request);
  document := private.require_document(owner, thread.doc_id);
  perform private.require_type(document, args ->> 'agent_id');
  args := private.with_reading(args, document);
  undo_of := (args ->> 'undo_of')::uuid;

  if earlier.message_digest <> digest then
    perform private.refuse(409, 'request_id_reused', 'That request_id was used for another message');
  elsif earlier.status = 'done' then
    return ids || private.canvas_json(document) || jsonb_build_object(
      'replay', (
        select private.message_json(m) from public.messages m
        where m.thread_id = thread.thread_id and m.id = earlier.run_id
        order by m.position desc limit 1));
  elsif earlier.request_id <> thread.last_request_id then
    perform private.refuse(409, 'request_id_reused',
      'That turn did not finish, and a later one has run since. Use a new request_id', ids);
  elsif earlier.status = 'stopped' then
    perform private.refuse(409, 'stopped', 'That turn was stopped. Use a new request_id', ids);
  end if;

  if earlier.run_id = run then
    uses_model := earlier.model_calls > 0;
  else
    if private.last_turn_status(thread) = 'running' then
      perform private.refuse(409, 'thread_busy', 'The agent is still answering in this thread',
        ids || '{"retry_after_seconds": 1}');
    end if;
    -- The function knows in which phases this message takes the model; only here is the phase known.
    uses_model := private.reserve_first_call(args, coalesce(thread.checkpoint ->> 'phase', 'new'));

    insert into public.turns as t (
      user_id, request_id, thread_id, message_digest, status, run_id, lease_expires_at, model_calls)
    values (owner, request, thread.thread_id, digest, 'running', run,
      private.lease_expiry(args), uses_model::integer)
    on conflict (user_id, request_id) do update set
      status = 'running', run_id = run, lease_expires_at = excluded.lease_expires_at,
      model_calls = excluded.model_calls, started_at = now();
    update public.threads t set last_request_id = request where t.thread_id = thread.thread_id;

    if earlier.request_id is null and args ->> 'content' is not null then
      insert into public.messages (thread_id, id, user_id, type, content, request_id, custom_data)
      values (thread.thread_id, gen_random_uuid(), owner, 'human', args ->> 'content', request,
        jsonb_strip_nulls(jsonb_build_object('payload', args -> 'payload')));
    end if;
  end if;

  return ids || private.contents_json(document)
    || jsonb_build_object(
      'uses_model', uses_model,
      'checkpoint', thread.checkpoint,
      'origin', (
        select private.canvas_json(d) from public.documents d
        where d.user_id = owner and d.doc_id = document.started_from),
      'sources', case when uses_model then private.sources_for_coach(
        owner, thread.doc_id, (args ->> 'source_characters')::integer) else '[]' end,
      'evidence', case when args ->> 'evidence' = 'always' or args ->> 'evidence' = 'with_model' and uses_model
        then jsonb_build_object(
          'entries', private.evidence_json(owner, thread.doc_id, false),
          'has_room', private.has_room_for_evidence(owner, thread.doc_id, false, args -> 'evidence_room'))
        end,
      'comments', case when uses_model then private.open_comments_json(
        document, args ->> 'comments_on', (args ->> 'comment_bytes')::integer) else '[]' end,
      'recent', private.recent_json(thread, request, (args ->> 'recent_messages')::integer),
      'to_undo', (
        select m.custom_data -> 'changes' from public.messages m
        where undo_of is not null and m.thread_id = thread.thread_id and m.id = undo_of
        order by m.position desc limit 1));
end
$$;

-- All that a JSON export holds.
create or replace function private.export_json(document public.documents) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return private.canvas_json(document) || private.title_and_copy_json(document) || jsonb_build_object(
    'voice', document.voice,
    'own_pieces', (
      select coalesce(jsonb_agg(jsonb_build_object('kind', o.kind, 'title', o.title, 'brief', o.brief)
        order by o.created_at, o.kind), '[]')
      from public.own_pieces o where o.user_id = document.user_id and o.doc_id = document.doc_id),
    'evidence', private.evidence_json(document.user_id, document.doc_id, true),
    'comments', private.comments_json(document),
    'versions', (
      select coalesce(jsonb_agg(jsonb_build_object(
        'version_id', v.version_id, 'name', v.name, 'is_automatic', v.is_automatic,
        'created_at', v.created_at, 'sections', v.sections) order by v.created_at desc, v.version_id), '[]')
      from public.canvas_versions v where v.user_id = document.user_id and v.doc_id = document.doc_id));
end
$$;

-- Adds each comment that the canvas lacks, with its replies. They become the owner's rows, which no
-- coach is shown. Answers as restore_evidence does, and likewise asks for room once.
create function private.restore_comments(owner text, doc text, comments jsonb, room jsonb)
returns jsonb language plpgsql set search_path = '' as $$
declare
  has_room boolean := private.has_room_for_comments(owner, doc, room);
  given jsonb;
  lines jsonb;
  stored jsonb;
  outcomes text[] := array[]::text[];
begin
  for given in select jsonb_array_elements(comments) loop
    lines := case when given ->> 'author' is null then '[]' else jsonb_build_array(given - 'replies') end
      || (given -> 'replies');
    select jsonb_agg(jsonb_build_object('comment_id', c.comment_id, 'text', c.text)) into stored
    from public.comments c where c.owner_id = owner and c.doc_id = doc and (
      c.comment_id = any(array(select l ->> 'comment_id' from jsonb_array_elements(lines || given) l))
      or c.reply_to = given ->> 'comment_id');
    if stored is not null then
      outcomes := array_append(outcomes, case when stored @> (
        select jsonb_agg(jsonb_build_object('comment_id', l -> 'comment_id', 'text', l -> 'text'))
        from jsonb_array_elements(lines) l) then 'unchanged' else 'differs' end);
    elsif has_room then
      insert into public.comments (
        user_id, owner_id, doc_id, comment_id, reply_to, side, author_name, section_id, field_id, text,
        value, seen, is_accepted, is_resolved, created_at)
      select owner, owner, doc, l ->> 'comment_id', nullif(given ->> 'comment_id', l ->> 'comment_id'),
        coalesce(l ->> 'side', 'coach'), l ->> 'author', given ->> 'section_id', given ->> 'field_id',
        l ->> 'text', nullif(l -> 'value', 'null'), l ->> 'seen', l ->> 'decision' = 'accepted',
        l @> '{"is_resolved": true}', coalesce((l ->> 'created_at')::timestamptz, clock_timestamp())
      from jsonb_array_elements(lines) l;
      outcomes := array_append(outcomes, 'set');
    else
      outcomes := array_append(outcomes, 'no_room');
    end if;
  end loop;
  if 'set' = any(outcomes) then
    perform private.tell_owner(owner, doc);
  end if;
  return to_jsonb(outcomes);
end
$$;

create or replace function public.delete_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents;
begin
  perform private.lock_user(owner);
  document := private.require_document(owner, args ->> 'doc_id');
  perform private.lock_others_counts(owner);
  delete from public.documents d where d.user_id = owner and d.doc_id = args ->> 'doc_id';
  -- Realtime keeps its events for three days. The table is the platform's, which may refuse.
  begin
    delete from realtime.messages m
    where m.topic = 'user:' || owner and m.payload ->> 'doc_id' = document.doc_id
      -- For its index and partitions. The column has no time zone, hence the extra day.
      and m.extension = 'broadcast' and m.private is true
      and m.inserted_at >= (document.created_at at time zone 'utc') - interval '1 day';
  exception when insufficient_privilege then
    raise warning 'The Realtime events of a deleted document stay until they expire';
  end;
  return jsonb_build_object('deleted', true);
end
$$;

create or replace function private.move_documents(guest text, account text) returns void
language plpgsql set search_path = '' as $$
declare
  docs jsonb := (
    select coalesce(jsonb_object_agg(g.doc_id, gen_random_uuid()), '{}')
    from public.documents g join public.documents a using (doc_id)
    where g.user_id = guest and a.user_id = account);
  requests jsonb := (
    select coalesce(jsonb_object_agg(g.request_id, gen_random_uuid()), '{}')
    from public.turns g join public.turns a using (request_id)
    where g.user_id = guest and a.user_id = account);
begin
  -- Access and comments follow their canvas by their keys. A guest has no group.
  perform private.lock_others_counts(guest);
  update public.comments c set user_id = account where c.user_id = guest;

  update public.messages m set
    user_id = account,
    request_id = coalesce(requests ->> m.request_id, m.request_id),
    custom_data = case when docs ? t.doc_id and m.custom_data ? 'doc_id'
      then m.custom_data || jsonb_build_object('doc_id', docs -> t.doc_id) else m.custom_data end
  from public.threads t where t.user_id = guest and m.thread_id = t.thread_id;

  update public.turns t set
    user_id = account,
    request_id = coalesce(requests ->> t.request_id, t.request_id),
    status = private.status_of(t)
  where t.user_id = guest;

  -- One statement, because foreign keys are checked at its end.
  with states as (
    update public.section_states r set user_id = account, doc_id = coalesce(docs ->> r.doc_id, r.doc_id)
    where r.user_id = guest
  ), revisions as (
    update public.section_revisions r set user_id = account, doc_id = coalesce(docs ->> r.doc_id, r.doc_id)
    where r.user_id = guest
  ), pieces as (
    update public.copy_pieces r set user_id = account, doc_id = coalesce(docs ->> r.doc_id, r.doc_id)
    where r.user_id = guest
  ), piece_revisions as (
    update public.copy_revisions r set user_id = account, doc_id = coalesce(docs ->> r.doc_id, r.doc_id)
    where r.user_id = guest
  ), links as (
    update public.share_links r set user_id = account, doc_id = coalesce(docs ->> r.doc_id, r.doc_id)
    where r.user_id = guest
  ), sources as (
    update public.sources r set user_id = account, doc_id = coalesce(docs ->> r.doc_id, r.doc_id)
    where r.user_id = guest
  ), threads as (
    update public.threads r set
      user_id = account,
      doc_id = coalesce(docs ->> r.doc_id, r.doc_id),
      last_request_id = coalesce(requests ->> r.last_request_id, r.last_request_id),
      -- A thread whose alias is taken still has its own id.
      alias = case when not exists (
        select from public.threads a where a.user_id = account and a.alias = r.alias) then r.alias end
    where r.user_id = guest
  )
  update public.documents r set
    user_id = account,
    doc_id = coalesce(docs ->> r.doc_id, r.doc_id),
    started_from = coalesce(docs ->> r.started_from, r.started_from),
    moved_from = jsonb_build_object('guest', private.digest_of(guest), 'doc_id', r.doc_id)
  where r.user_id = guest;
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
      'comments', private.restore_comments(owner, doc, records -> 'comments', room -> 'comments'),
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
    ('groups', 'groups', array['group_id'], null),
    ('coach_access', 'coach_access', array['access_id'], null),
    -- A coach's download has what they wrote, and not what became of it on another's canvas.
    ('comments', 'comments', array['created_at', 'row_id'], $line$
      to_jsonb(r) - case when r.owner_id = r.user_id then '{}'
        else '{owner_id,doc_id,seen,is_accepted,is_resolved}' end::text[] $line$),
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

-- A guest's keys end here too when the guest moves into an account. Whoever holds one was never
-- given that account's canvases.
create or replace function private.erase_rows(owner text) returns void
language plpgsql set search_path = '' as $$
declare
  canvas record;
begin
  perform private.take_lock(owner);
  perform private.lock_others_counts(owner);
  perform pg_advisory_xact_lock(private.deletion_lock(owner));
  delete from public.documents d where d.user_id = owner;
  delete from public.groups g where g.user_id = owner;
  -- A coach's comments go too. Their clients keep their own replies, and any wording they accepted.
  for canvas in
    with gone as (delete from public.comments c where c.user_id = owner returning c.owner_id, c.doc_id)
    select distinct gone.owner_id, gone.doc_id from gone
  loop
    perform private.tell_owner(canvas.owner_id, canvas.doc_id);
  end loop;
  delete from public.daily_usage u where u.user_id = owner;
  delete from private.connection_keys k where k.user_id = owner;
  delete from private.rate_windows w where w.user_id = owner;
  delete from private.token_holds h where h.user_id = owner;
  delete from private.stored_bytes s where s.user_id = owner;
  -- The table is the platform's, which may refuse.
  begin
    delete from realtime.messages m
    where m.topic = 'user:' || owner and m.extension = 'broadcast' and m.private is true;
  exception when insufficient_privilege then
    raise warning 'The Realtime events of a deleted user stay until they expire';
  end;
end
$$;

select private.expose_rpcs('begin_turn');
