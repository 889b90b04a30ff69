-- A document has a canvas type, and may have been started from another document.

alter table public.documents
  add column agent_id text not null default 'value-canvas',
  add column started_from text;
create index documents_by_origin on public.documents (user_id, started_from)
  where started_from is not null;

-- Not a foreign key: one from a table to itself can stop a data-only dump from restoring.
create function private.forget_origin() returns trigger
language plpgsql set search_path = '' as $$
begin
  update public.documents d set started_from = null
  where d.user_id = old.user_id and d.started_from = old.doc_id;
  return null;
end
$$;
create trigger forget_origin after delete on public.documents
  for each row execute function private.forget_origin();

create function private.canvas_json(document public.documents) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'agent_id', document.agent_id,
    'sections', private.sections_json(document.user_id, document.doc_id));
end
$$;

create or replace function private.contents_json(document public.documents) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return private.canvas_json(document) || jsonb_build_object(
    'memory', jsonb_build_object('text', document.memory, 'version', document.memory_version),
    'review', document.review);
end
$$;

create or replace function private.summary_json(document public.documents) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'doc_id', document.doc_id,
    'agent_id', document.agent_id,
    'started_from', document.started_from,
    'title', coalesce(document.title, document.default_title),
    'created_at', document.created_at,
    'updated_at', document.updated_at,
    'done', (
      select count(*) from public.section_states s
      where s.user_id = document.user_id and s.doc_id = document.doc_id and s.status = 'done'),
    'threads', (
      select coalesce(jsonb_agg(
        jsonb_build_object('thread_id', t.thread_id, 'created_at', t.created_at)
        order by t.created_at desc), '[]')
      from public.threads t where t.user_id = document.user_id and t.doc_id = document.doc_id));
end
$$;

-- A null `wanted` takes any type.
create function private.require_type(document public.documents, wanted text) returns void
language plpgsql set search_path = '' as $$
begin
  if document.agent_id <> wanted then
    perform private.refuse(400, 'invalid_request',
      format('agent_id is %s, but the document is a %s', wanted, document.agent_id));
  end if;
end
$$;

-- `memory` and `change` are what a new document takes over from the one that it starts from.
create or replace function public.create_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
begin
  perform private.lock_user(owner);
  perform private.count_write(owner, args -> 'limits');
  if args ? 'started_from' then
    perform private.require_document(owner, args ->> 'started_from');
  end if;
  insert into public.documents (user_id, doc_id, title, agent_id, started_from, memory)
  values (owner, doc, args ->> 'title', coalesce(args ->> 'agent_id', 'value-canvas'),
    args ->> 'started_from', coalesce(args ->> 'memory', ''))
  on conflict do nothing;
  if found and args ? 'change' then
    perform private.write_sections(owner, doc, 'agent', args -> 'change');
  end if;
  perform private.require_type(private.require_document(owner, doc), args ->> 'agent_id');
  return private.document_json(owner, doc);
end
$$;

-- The thread that a turn belongs to: the one that its request id began, the one named, or a new one.
create or replace function private.thread_for_turn(args jsonb, earlier public.turns) returns public.threads
language plpgsql set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  thread public.threads;
begin
  if args ->> 'thread_id' is not null then
    thread := private.require_thread(owner, args ->> 'thread_id');
  elsif args ->> 'thread_alias' is not null then
    thread := private.find_thread(owner, args ->> 'thread_alias');
  else
    select * into thread from public.threads t where t.thread_id = earlier.thread_id;
  end if;

  if earlier.thread_id is not null
    and (earlier.thread_id is distinct from thread.thread_id or thread.doc_id <> doc)
  then
    perform private.refuse(409, 'request_id_reused',
      'That request_id was already used in another thread or document');
  elsif thread.doc_id <> doc then
    perform private.refuse(400, 'invalid_request', 'doc_id is not the document of that thread');
  elsif thread.thread_id is null then
    doc := coalesce(doc, gen_random_uuid()::text);
    insert into public.documents (user_id, doc_id, agent_id)
    values (owner, doc, coalesce(args ->> 'agent_id', 'value-canvas')) on conflict do nothing;
    insert into public.threads (user_id, doc_id, alias)
    values (owner, doc, args ->> 'thread_alias') returning * into thread;
  end if;
  return thread;
end
$$;

-- The function has read the message for every canvas type. This adds the document's reading to
-- `args`. While a deploy is under way, an older function may call with its one reading in place.
create function private.with_reading(args jsonb, document public.documents) returns jsonb
language plpgsql set search_path = '' as $$
declare
  reading jsonb := coalesce(args -> 'readings', '{"value-canvas": {}}') -> document.agent_id;
begin
  if reading is null then
    perform private.refuse(500, 'internal', format(
      'This document is a %s, and the server no longer has that canvas type. Its text is kept',
      document.agent_id));
  elsif reading ? 'refusal' then
    perform private.refuse(400, 'invalid_request', reading ->> 'refusal');
  end if;
  -- A turn in which the agent speaks first has no message to label.
  return args || case when args ? 'content' then reading else reading - 'content' end;
end
$$;

-- Replays a finished request, or takes the thread's lease, stores the user's message and returns
-- what the coach needs. A refusal rolls all of it back. Repeating it with one run_id is safe.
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
      'recent', private.recent_json(thread, request, (args ->> 'recent_messages')::integer),
      'to_undo', (
        select m.custom_data -> 'changes' from public.messages m
        where undo_of is not null and m.thread_id = thread.thread_id and m.id = undo_of
        order by m.position desc limit 1));
end
$$;

-- What a section-states call needs. `seen_content` is the draft as this thread last knew it.
create or replace function public.load_sync(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  section text := args ->> 'section_id';
  thread public.threads;
  synced integer;
begin
  -- The lock keeps the checkpoint and the last position from two sides of a commit.
  perform private.lock_user(owner);
  thread := private.require_thread(owner, args ->> 'thread_id');
  select max(m.synced_version) into synced from public.messages m
  where m.thread_id = thread.thread_id and m.synced_section = section;
  return private.canvas_json(private.require_document(owner, thread.doc_id)) || jsonb_build_object(
    'thread_id', thread.thread_id,
    'doc_id', thread.doc_id,
    'checkpoint', thread.checkpoint,
    'last_position', private.last_position(thread.thread_id),
    'seen_content', (
      select r.content from public.section_revisions r
      where r.user_id = owner and r.doc_id = thread.doc_id and r.section_id = section
        and (r.author = 'agent' or r.version <= synced)
      order by r.version desc limit 1));
end
$$;

-- The default title may come from a field that is not shared, so only a title that the owner gave is returned.
create or replace function public.open_share(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  document public.documents;
begin
  select d.* into document from public.share_links s join public.documents d using (user_id, doc_id)
  where s.token = args ->> 'token';
  if not found then
    perform private.refuse(404, 'not_found', 'This link is not valid, or its owner has revoked it');
  end if;
  return private.canvas_json(document) || jsonb_build_object('title', document.title);
end
$$;

-- Reserves one more model call for a turn, or for a request outside one. `unit` says which.
create function private.reserve_further_call(args jsonb, earlier_calls integer, unit text)
returns void language plpgsql set search_path = '' as $$
declare
  allowed integer := (args -> 'limits' ->> 'model_calls_per_turn')::integer;
begin
  if earlier_calls >= allowed then
    perform private.refuse_until('usage_limit', 'model_calls_per_turn',
      format('This %s has reached the limit of %s model calls.', unit, allowed), clock_timestamp());
  end if;
  perform private.reserve_call(
    args ->> 'user_id', args -> 'limits', (args ->> 'reserve_tokens')::integer);
end
$$;

create or replace function public.reserve_turn_call(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  turn public.turns;
begin
  perform private.lock_user(owner);
  turn := private.require_lease(args);
  perform private.reserve_further_call(args, turn.model_calls, 'turn');
  update public.turns t set model_calls = t.model_calls + 1
  where t.user_id = owner and t.request_id = turn.request_id;
  return '{}'::jsonb;
end
$$;

create or replace function public.reserve_tool_call(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_user(args ->> 'user_id');
  perform private.require_document(args ->> 'user_id', args ->> 'doc_id');
  perform private.reserve_further_call(args, (args ->> 'earlier_calls')::integer, 'request');
  return '{}'::jsonb;
end
$$;

select private.expose_rpcs('reserve_tool_call');
