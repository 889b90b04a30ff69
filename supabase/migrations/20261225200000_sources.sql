-- The text of the pages, files and notes that were imported into a canvas.

create table public.sources (
  user_id text not null,
  doc_id text not null,
  -- A digest of the text, so the same text is kept once.
  source_id text not null,
  position integer not null,
  name text not null,
  address text,
  text text not null,
  -- Its passages that are worth knowing, and that no field holds.
  unplaced jsonb not null,
  -- Sentences on what its last import left out or doubted.
  remarks jsonb not null,
  created_at timestamptz not null default now(),
  primary key (user_id, doc_id, source_id),
  foreign key (user_id, doc_id) references public.documents on delete cascade
);

alter table public.sources enable row level security;
revoke all on public.sources from public, anon, authenticated, service_role;
grant select on public.sources to authenticated, service_role;
create policy owner_reads on public.sources for select to authenticated
  using (user_id = (select auth.uid())::text);

-- Keeps each source that the canvas has room for. Answers with the names of the others.
create function private.keep_sources(owner text, doc text, given jsonb, room jsonb) returns jsonb
language plpgsql set search_path = '' as $$
declare
  item jsonb;
  kept record;
  unkept jsonb := '[]'::jsonb;
begin
  for item in select jsonb_array_elements(given) loop
    update public.sources s set remarks = item -> 'remarks', unplaced = case
      when item -> 'unplaced' = '[]' then s.unplaced else item -> 'unplaced' end
    where s.user_id = owner and s.doc_id = doc and s.source_id = item ->> 'source_id';
    continue when found;

    select count(*) as sources, coalesce(sum(length(s.text)), 0) as characters,
      coalesce(max(s.position), 0) as last_position
    into kept from public.sources s where s.user_id = owner and s.doc_id = doc;
    if kept.sources >= (room ->> 'sources')::integer
      or kept.characters + length(item ->> 'text') > (room ->> 'characters')::integer
    then
      unkept := unkept || jsonb_build_array(item -> 'name');
    else
      insert into public.sources (
        user_id, doc_id, source_id, position, name, address, text, unplaced, remarks)
      values (owner, doc, item ->> 'source_id', kept.last_position + 1, item ->> 'name',
        item ->> 'address', item ->> 'text', item -> 'unplaced', item -> 'remarks');
    end if;
  end loop;
  return unkept;
end
$$;

-- Names a canvas that its owner has not named. Answers with what became of each title.
create function private.restore_titles(owner text, doc text, titles jsonb) returns jsonb
language plpgsql set search_path = '' as $$
declare
  given text;
  own text;
  outcomes jsonb := '[]'::jsonb;
begin
  for given in select jsonb_array_elements_text(titles) loop
    own := (private.require_document(owner, doc)).title;
    update public.documents d set title = given, updated_at = now()
    where d.user_id = owner and d.doc_id = doc and d.title is null;
    outcomes := outcomes || jsonb_build_object('title', given, 'outcome',
      case when own is null then 'set' when own = given then 'unchanged' else 'not_used' end);
  end loop;
  return outcomes;
end
$$;

-- Adds the pieces of copy that a canvas lacks. Any other text goes into its piece's history, once.
-- Answers with what became of each piece.
create function private.restore_pieces(owner text, doc text, pieces jsonb) returns jsonb
language plpgsql set search_path = '' as $$
declare
  given public.copy_pieces;
  stored public.copy_pieces;
  piece public.copy_pieces;
  added integer;
  outcomes jsonb := '[]'::jsonb;
begin
  for given in select * from jsonb_populate_recordset(null::public.copy_pieces, pieces) loop
    select * into stored from public.copy_pieces c
    where c.user_id = owner and c.doc_id = doc and c.kind = given.kind;
    piece := case when found then stored else given end;

    insert into public.copy_revisions (user_id, doc_id, kind, version, written_by, text)
    select owner, doc, given.kind, coalesce(stored.version, 0) + row_number() over (order by t.turn),
      t.written_by, t.text
    from (values (1, 'user', given.replaced_edit), (2, given.written_by, given.text))
      t (turn, written_by, text)
    where t.text <> piece.text and not exists (
      select from public.copy_revisions r
      where r.user_id = owner and r.doc_id = doc and r.kind = given.kind and r.text = t.text);
    get diagnostics added = row_count;

    -- A history ends with the text that the piece has now.
    if added > 0 or stored.version is null then
      piece.version := coalesce(stored.version, 0) + added + 1;
      insert into public.copy_revisions (user_id, doc_id, kind, version, written_by, text)
      values (owner, doc, piece.kind, piece.version, piece.written_by, piece.text);
      insert into public.copy_pieces (
        user_id, doc_id, kind, text, version, written_by, sources, replaced_edit)
      values (owner, doc, piece.kind, piece.text, piece.version, piece.written_by, piece.sources,
        piece.replaced_edit)
      on conflict (user_id, doc_id, kind) do update set version = excluded.version;
    end if;
    outcomes := outcomes || jsonb_build_object('kind', given.kind, 'outcome', case
      when stored.version is null then 'set'
      when stored.text = given.text then 'unchanged' else 'in_history' end);
  end loop;
  return outcomes;
end
$$;

-- What a JSON export holds besides the sections.
create function private.title_and_copy_json(document public.documents) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'title', coalesce(document.title, document.default_title),
    'title_is_own', document.title is not null,
    'pieces', (
      select coalesce(jsonb_object_agg(c.kind, jsonb_build_object(
        'text', c.text, 'version', c.version, 'written_by', c.written_by, 'sources', c.sources,
        'replaced_edit', c.replaced_edit)), '{}')
      from public.copy_pieces c where c.user_id = document.user_id and c.doc_id = document.doc_id));
end
$$;

create or replace function public.load_copy(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  document public.documents;
begin
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  document := private.require_document(args ->> 'user_id', args ->> 'doc_id');
  return private.contents_json(document) || private.title_and_copy_json(document);
end
$$;

-- Stores all that an import brings, or none of it. Answers as save_sections does. A repeat is safe.
create function public.save_import(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  saved boolean;
  restored jsonb;
  unkept jsonb := '[]'::jsonb;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  perform private.count_write(owner, args -> 'limits');
  saved := private.write_sections(owner, doc, args ->> 'author', args -> 'change');
  if saved then
    unkept := private.keep_sources(owner, doc, args -> 'sources', args -> 'room');
    restored := jsonb_build_object(
      'titles', private.restore_titles(owner, doc, args -> 'titles'),
      'pieces', private.restore_pieces(owner, doc, args -> 'pieces'));
  end if;
  return jsonb_build_object(
    'saved', saved, 'unkept', unkept, 'restored', restored,
    'document', private.document_json(owner, doc));
end
$$;

create function public.list_sources(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
begin
  perform private.require_document(owner, args ->> 'doc_id');
  perform private.count_own_read(owner, args -> 'limits');
  return (
    select coalesce(jsonb_agg(to_jsonb(s) - '{user_id,doc_id,position}'::text[] order by s.position), '[]')
    from public.sources s where s.user_id = owner and s.doc_id = args ->> 'doc_id');
end
$$;

-- It makes room, so a full quota does not refuse it. Answers as list_sources does.
create function public.remove_source(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, args ->> 'doc_id');
  perform private.count_write(owner, (args -> 'limits') - 'storage_bytes');
  delete from public.sources s
  where s.user_id = owner and s.doc_id = args ->> 'doc_id' and s.source_id = args ->> 'source_id';
  return public.list_sources(args);
end
$$;

-- The sources, with the longest cut to one length so that all fit in `most` characters.
create function private.sources_for_coach(owner text, doc text, most integer) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    with sized as (
      select s.position, s.name, s.text, s.unplaced, length(s.text) as size
      from public.sources s where s.user_id = owner and s.doc_id = doc and most is not null
    ), shares as (
      -- What each of the rest could have, if all that are shorter than this one stayed whole.
      select (most - (sum(size) over shortest_first - size))
        / (count(*) over () - row_number() over shortest_first + 1) as share
      from sized window shortest_first as (order by size, position)
    )
    select coalesce(jsonb_agg(jsonb_build_object(
      'name', name, 'text', left(text, cut.longest), 'is_cut', size > cut.longest,
      'unplaced', unplaced) order by position), '[]')
    from sized, (select max(share)::integer as longest from shares) cut);
end
$$;

-- A turn that takes the model is also given the sources.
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
      'recent', private.recent_json(thread, request, (args ->> 'recent_messages')::integer),
      'to_undo', (
        select m.custom_data -> 'changes' from public.messages m
        where undo_of is not null and m.thread_id = thread.thread_id and m.id = undo_of
        order by m.position desc limit 1));
end
$$;

-- Sources are counted, moved with a guest's canvases, and downloaded.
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
    ('sources', '200')
  ) counted (name, fixed)
  join pg_attribute a on a.attrelid = ('public.' || counted.name)::regclass
    and a.attnum > 0 and a.atttypid in ('text'::regtype, 'jsonb'::regtype)
  group by counted.name, counted.fixed
$$;
select private.recount_storage();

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
    ('share_links', 'share_links', array['doc_id'], null),
    ('sources', 'sources', array['doc_id', 'source_id'], null),
    ('daily_usage', 'daily_usage', array['day'], null),
    ('canvases', 'documents', array['doc_id'], $line$
      private.summary_json(r::public.documents) || private.canvas_json(r::public.documents)
        || private.title_and_copy_json(r::public.documents)
        -- Functions from before this migration read `copy`.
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

select private.expose_rpcs('save_import', 'list_sources', 'remove_source');
