-- What the coach sees beside the drafts: its memory, the last review, figures to check, and the
-- conversation with each reply's receipt.

alter table public.documents
  add column memory text not null default '',
  add column memory_version integer not null default 0,
  add column review jsonb;

alter table public.section_states add column to_check jsonb not null default '[]';

create or replace function private.sections_json(owner text, doc text) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_object_agg(s.section_id, jsonb_build_object(
      'status', s.status, 'score', s.score, 'version', s.version, 'content', s.content,
      'approval', s.approval, 'typed_fields', s.typed_fields, 'suggestions', s.suggestions,
      'to_check', s.to_check)), '{}')
    from public.section_states s where s.user_id = owner and s.doc_id = doc);
end
$$;

create function private.contents_json(document public.documents) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'sections', private.sections_json(document.user_id, document.doc_id),
    'memory', jsonb_build_object('text', document.memory, 'version', document.memory_version),
    'review', document.review);
end
$$;

create or replace function private.document_json(owner text, doc text) returns jsonb
language plpgsql set search_path = '' as $$
declare
  document public.documents := private.require_document(owner, doc);
begin
  return private.summary_json(document) || private.contents_json(document);
end
$$;

-- Applies `change`: { base_versions, writes, default_title }. Returns false, having written
-- nothing, when a section is no longer at its base version. The caller holds the user's lock.
create or replace function private.write_sections(owner text, doc text, writer text, change jsonb)
returns boolean language plpgsql set search_path = '' as $$
declare
  item jsonb;
  written public.section_states;
begin
  if exists (
    select from jsonb_each_text(change -> 'base_versions') base
    left join public.section_states s
      on s.user_id = owner and s.doc_id = doc and s.section_id = base.key
    where coalesce(s.version, 0) <> base.value::integer
  ) then
    return false;
  end if;

  -- A write has `content` only when the draft changed.
  for item in select jsonb_array_elements(change -> 'writes') loop
    insert into public.section_states as s (
      user_id, doc_id, section_id, status, score, version, content, approval, typed_fields,
      suggestions, to_check)
    values (
      owner, doc, item ->> 'section_id', item ->> 'status', (item ->> 'score')::smallint, 1,
      coalesce(item -> 'content', (
        select kept.content from public.section_states kept
        where kept.user_id = owner and kept.doc_id = doc and kept.section_id = item ->> 'section_id')),
      nullif(item -> 'approval', 'null'), item -> 'typed_fields', item -> 'suggestions',
      coalesce(item -> 'to_check', '[]'))
    on conflict (user_id, doc_id, section_id) do update set
      status = excluded.status, score = excluded.score, version = s.version + 1,
      content = excluded.content, approval = excluded.approval,
      typed_fields = excluded.typed_fields, suggestions = excluded.suggestions,
      to_check = excluded.to_check, updated_at = now()
    returning * into written;

    if item ? 'content' then
      insert into public.section_revisions (user_id, doc_id, section_id, version, author, content)
      values (owner, doc, written.section_id, written.version, writer, written.content);
    end if;
    perform realtime.send(
      jsonb_build_object('doc_id', doc, 'section_id', written.section_id,
        'version', written.version, 'status', written.status, 'author', writer),
      'section_changed', 'user:' || owner, true);
  end loop;

  if jsonb_array_length(change -> 'writes') > 0 then
    update public.documents d set updated_at = now(), default_title = change ->> 'default_title'
    where d.user_id = owner and d.doc_id = doc;
  end if;
  return true;
end
$$;

-- The owner's own edit. A repeat of one whose answer was lost succeeds.
create function public.save_memory(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents;
begin
  perform private.lock_user(owner);
  document := private.require_document(owner, args ->> 'doc_id');
  if document.memory <> args ->> 'text' then
    perform private.count_write(owner, args -> 'limits');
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

-- Not counted as a write: its model call was counted, and its answer has been paid for.
create function public.save_review(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_user(args ->> 'user_id');
  perform private.require_document(args ->> 'user_id', args ->> 'doc_id');
  update public.documents d set review = args -> 'review'
  where d.user_id = args ->> 'user_id' and d.doc_id = args ->> 'doc_id';
  return '{}'::jsonb;
end
$$;

create or replace function public.load_copy(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
begin
  return private.contents_json(private.require_document(owner, doc)) || jsonb_build_object(
    'pieces', (
      select coalesce(jsonb_object_agg(c.kind, jsonb_build_object(
        'text', c.text, 'version', c.version, 'written_by', c.written_by, 'sources', c.sources,
        'replaced_edit', c.replaced_edit)), '{}')
      from public.copy_pieces c where c.user_id = owner and c.doc_id = doc));
end
$$;

-- Reserves a turn's first model call, and says whether the turn has one. A click can do without
-- the model, so a usage limit takes its call away and does not refuse it.
create function private.reserve_first_call(args jsonb, phase text) returns boolean
language plpgsql set search_path = '' as $$
declare
  needed boolean := args -> 'model_phases' ? phase;
begin
  if needed or args -> 'optional_model_phases' ? phase then
    begin
      perform private.reserve_call(
        args ->> 'user_id', args -> 'limits', (args ->> 'reserve_tokens')::integer);
      return true;
    exception when sqlstate 'PT429' then
      if needed then raise; end if;
    end;
  end if;
  perform private.count_write(args ->> 'user_id', args -> 'limits');
  return false;
end
$$;

-- The messages before this request, oldest first, from where the checkpoint says the coach's view
-- of the conversation starts.
create function private.recent_json(thread public.threads, request text, most integer)
returns jsonb language plpgsql stable set search_path = '' as $$
declare
  first_position bigint := coalesce((thread.checkpoint ->> 'history_from')::bigint, 0);
begin
  return (
    select coalesce(jsonb_agg(to_jsonb(page) order by page.position), '[]')
    from (
      select m.position, m.type, m.content, m.custom_data
        - '{thread_id, doc_id, section, progress, saved, ui_elements, undo}'::text[] as custom_data,
        -- Only a message with no reply after it can have been stopped, so few turns are read.
        case when m.type = 'human'
          and m.request_id is distinct from lag(m.request_id) over (order by m.position desc)
        then (
          select t.status = 'stopped' from public.turns t
          where t.user_id = m.user_id and t.request_id = m.request_id)
        end as stopped
      from public.messages m
      where m.thread_id = thread.thread_id and m.position >= first_position
        and m.request_id is distinct from request
      order by m.position desc limit most
    ) page);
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
  undo_of uuid := (args ->> 'undo_of')::uuid;
  digest bytea := sha256(convert_to(coalesce(args ->> 'payload', args ->> 'content', ''), 'utf8'));
  earlier public.turns;
  thread public.threads;
  ids jsonb;
  uses_model boolean;
begin
  perform private.lock_user(owner);
  select * into earlier from public.turns t where t.user_id = owner and t.request_id = request;
  thread := private.thread_for_turn(args, earlier);
  ids := private.turn_ids(thread, request);

  if earlier.message_digest <> digest then
    perform private.refuse(409, 'request_id_reused', 'That request_id was used for another message');
  elsif earlier.status = 'done' then
    return ids || jsonb_build_object(
      'sections', private.sections_json(owner, thread.doc_id),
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

  return ids || private.contents_json(private.require_document(owner, thread.doc_id))
    || jsonb_build_object(
      'uses_model', uses_model,
      'checkpoint', thread.checkpoint,
      'recent', private.recent_json(thread, request, (args ->> 'recent_messages')::integer),
      'to_undo', (
        select m.custom_data -> 'changes' from public.messages m
        where undo_of is not null and m.thread_id = thread.thread_id and m.id = undo_of
        order by m.position desc limit 1));
end
$$;

-- Writes the reply, drafts, revisions, memory, checkpoint and usage, or nothing. If a section
-- changed during the turn, it returns the sections as they now are, and the turn keeps its lease.
create or replace function public.commit_turn(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  turn public.turns;
  thread public.threads;
begin
  perform private.lock_user(owner);
  -- The answer to an earlier try of this commit may have been lost on its way.
  if private.is_committed(args) then
    return jsonb_build_object('committed', true);
  end if;
  turn := private.require_lease(args);
  select * into thread from public.threads t where t.thread_id = turn.thread_id;

  if not private.write_sections(owner, thread.doc_id, 'agent', args -> 'change') then
    return jsonb_build_object(
      'committed', false, 'sections', private.sections_json(owner, thread.doc_id));
  end if;
  -- Added to the memory as it now is, so an edit that the owner made during the turn stays.
  if args ->> 'remember' <> '' then
    update public.documents d set
      memory = concat_ws(e'\n', nullif(d.memory, ''), args ->> 'remember'),
      memory_version = d.memory_version + 1
    where d.user_id = owner and d.doc_id = thread.doc_id;
  end if;
  insert into public.messages (
    thread_id, id, user_id, type, content, request_id, custom_data, response_metadata)
  values (thread.thread_id, (args ->> 'run_id')::uuid, owner, 'ai', args -> 'reply' ->> 'content',
    turn.request_id, args -> 'reply' -> 'custom_data', args -> 'reply' -> 'response_metadata');
  update public.threads t set checkpoint = args -> 'checkpoint' where t.thread_id = thread.thread_id;
  perform private.end_turn(args, 'done');
  return jsonb_build_object('committed', true);
end
$$;

select private.expose_rpcs('save_memory', 'save_review');
