create function private.turn_ids(thread public.threads, request text) returns jsonb
language plpgsql immutable set search_path = '' as $$
begin
  return jsonb_build_object(
    'thread_id', thread.thread_id, 'doc_id', thread.doc_id, 'request_id', request);
end
$$;

create function private.lease_expiry(args jsonb) returns timestamptz
language plpgsql set search_path = '' as $$
begin
  return clock_timestamp() + (args ->> 'lease_seconds')::float * interval '1 second';
end
$$;

-- The thread that a turn belongs to: the one that its request id began, the one named, or a new one.
create function private.thread_for_turn(args jsonb, earlier public.turns) returns public.threads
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
    insert into public.documents (user_id, doc_id) values (owner, doc) on conflict do nothing;
    insert into public.threads (user_id, doc_id, alias)
    values (owner, doc, args ->> 'thread_alias') returning * into thread;
  end if;
  return thread;
end
$$;

-- Replays a finished request, or takes the thread's lease, stores the user's message and returns
-- what the coach needs. A refusal rolls all of it back. Repeating it with one run_id is safe.
create function public.begin_turn(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  request text := args ->> 'request_id';
  run uuid := (args ->> 'run_id')::uuid;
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

  -- The function knows in which phases this message needs the model; only here is the phase known.
  uses_model := args -> 'model_phases' ? coalesce(thread.checkpoint ->> 'phase', 'new');

  if earlier.run_id is distinct from run then
    if private.last_turn_status(thread) = 'running' then
      perform private.refuse(409, 'thread_busy', 'The agent is still answering in this thread',
        ids || '{"retry_after_seconds": 1}');
    end if;
    if uses_model then
      perform private.reserve_call(owner, args -> 'limits', (args ->> 'reserve_tokens')::integer);
    else
      perform private.count_write(owner, args -> 'limits');
    end if;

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

  return ids || jsonb_build_object(
    'uses_model', uses_model,
    'checkpoint', thread.checkpoint,
    'sections', private.sections_json(owner, thread.doc_id),
    'recent', (
      select coalesce(jsonb_agg(
        jsonb_build_object('type', page.type, 'content', page.content) order by page.position), '[]')
      from (
        select m.position, m.type, m.content from public.messages m
        where uses_model and m.thread_id = thread.thread_id and m.request_id is distinct from request
        order by m.position desc limit (args ->> 'recent_messages')::integer
      ) page));
end
$$;

-- The fence. Returns the turn only while this attempt still holds its lease.
create function private.require_lease(args jsonb) returns public.turns
language plpgsql set search_path = '' as $$
declare
  turn public.turns;
begin
  select * into turn from public.turns t
  where t.user_id = args ->> 'user_id' and t.request_id = args ->> 'request_id';
  if not found then
    perform private.refuse(404, 'not_found', 'The document was deleted during this turn');
  elsif turn.status = 'stopped' then
    perform private.refuse(409, 'stopped', 'This turn was stopped');
  elsif turn.run_id <> (args ->> 'run_id')::uuid or private.status_of(turn) <> 'running' then
    perform private.refuse(409, 'stopped',
      'This turn lost its hold on the thread, so it changed nothing', '{"retryable": true}');
  end if;
  return turn;
end
$$;

create function private.is_committed(args jsonb) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  return exists (
    select from public.turns t
    where t.user_id = args ->> 'user_id' and t.request_id = args ->> 'request_id'
      and t.run_id = (args ->> 'run_id')::uuid and t.status = 'done');
end
$$;

-- A turn that waits for the model calls this now and then. It also learns here of a stop.
create function public.renew_lease(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_user(args ->> 'user_id');
  perform private.require_lease(args);
  update public.turns t set lease_expires_at = private.lease_expiry(args)
  where t.user_id = args ->> 'user_id' and t.request_id = args ->> 'request_id';
  return '{}'::jsonb;
end
$$;

-- Runs before each model call after a turn's first.
create function public.reserve_turn_call(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  allowed integer := (args -> 'limits' ->> 'model_calls_per_turn')::integer;
  turn public.turns;
begin
  perform private.lock_user(owner);
  turn := private.require_lease(args);
  if turn.model_calls >= allowed then
    perform private.refuse_until('usage_limit', 'model_calls_per_turn',
      format('This turn has reached the limit of %s model calls.', allowed), clock_timestamp());
  end if;
  perform private.reserve_call(owner, args -> 'limits', (args ->> 'reserve_tokens')::integer);
  update public.turns t set model_calls = t.model_calls + 1
  where t.user_id = owner and t.request_id = turn.request_id;
  return '{}'::jsonb;
end
$$;

create function private.end_turn(args jsonb, outcome text) returns void
language plpgsql set search_path = '' as $$
begin
  update public.turns t set
    status = case when t.status = 'running' then outcome else t.status end,
    prompt_tokens = coalesce((args -> 'spent' ->> 'prompt_tokens')::integer, t.prompt_tokens),
    completion_tokens =
      coalesce((args -> 'spent' ->> 'completion_tokens')::integer, t.completion_tokens)
  where t.user_id = args ->> 'user_id' and t.request_id = args ->> 'request_id'
    and t.run_id = (args ->> 'run_id')::uuid;
  perform private.settle_usage(args ->> 'user_id', args -> 'spent');
end
$$;

-- Writes the reply, drafts, revisions, checkpoint and usage, or nothing. If a section changed
-- during the turn, it returns the sections as they now are, and the turn keeps its lease.
create function public.commit_turn(args jsonb) returns jsonb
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
  insert into public.messages (
    thread_id, id, user_id, type, content, request_id, custom_data, response_metadata)
  values (thread.thread_id, (args ->> 'run_id')::uuid, owner, 'ai', args -> 'reply' ->> 'content',
    turn.request_id, args -> 'reply' -> 'custom_data', args -> 'reply' -> 'response_metadata');
  update public.threads t set checkpoint = args -> 'checkpoint' where t.thread_id = thread.thread_id;
  perform private.end_turn(args, 'done');
  return jsonb_build_object('committed', true);
end
$$;

-- Frees the thread and records what the attempt cost. A late caller changes no other attempt.
-- Without `spent` it is safe to repeat.
create function public.fail_turn(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_user(args ->> 'user_id');
  if not private.is_committed(args) then
    perform private.end_turn(args, 'failed');
  end if;
  return '{}'::jsonb;
end
$$;

-- A failed turn can be stopped too, since closing the connection may fail it a moment earlier.
create function public.stop_turn(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  thread public.threads;
  run uuid;
begin
  perform private.lock_user(owner);
  thread := private.require_thread(owner, args ->> 'thread_id');
  update public.turns t set status = 'stopped'
  where t.user_id = owner and t.request_id = thread.last_request_id and t.status <> 'done'
    and t.request_id = coalesce(args ->> 'request_id', t.request_id)
  returning t.run_id into run;
  return jsonb_build_object('run_id', run);
end
$$;

select private.expose_rpcs(
  'begin_turn', 'renew_lease', 'reserve_turn_call', 'commit_turn', 'fail_turn', 'stop_turn');
