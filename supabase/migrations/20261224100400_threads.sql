-- Finds a thread by its id or its alias. A null owner, which only `history` passes, matches any.
create function private.find_thread(owner text, reference text) returns public.threads
language plpgsql stable set search_path = '' as $$
declare
  thread public.threads;
begin
  if reference ~* '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$' then
    select * into thread from public.threads t
    where t.thread_id = reference::uuid and t.user_id = coalesce(owner, t.user_id);
  end if;
  if thread.thread_id is null then
    select * into thread from public.threads t where t.user_id = owner and t.alias = reference;
  end if;
  return thread;
end
$$;

create function private.require_thread(owner text, reference text) returns public.threads
language plpgsql set search_path = '' as $$
declare
  thread public.threads := private.find_thread(owner, reference);
begin
  if thread.thread_id is null then
    perform private.refuse(404, 'not_found', 'There is no thread with that thread_id');
  end if;
  return thread;
end
$$;

-- Nothing has to run for a lease to end: a turn past its expiry has failed.
create function private.status_of(turn public.turns) returns text
language plpgsql set search_path = '' as $$
begin
  return case
    when turn.status = 'running' and turn.lease_expires_at <= clock_timestamp() then 'failed'
    else turn.status end;
end
$$;

create function private.last_turn_status(thread public.threads) returns text
language plpgsql set search_path = '' as $$
begin
  return coalesce((
    select private.status_of(t) from public.turns t
    where t.user_id = thread.user_id and t.request_id = thread.last_request_id), 'done');
end
$$;

create function private.message_json(message public.messages) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object('id', message.id, 'type', message.type, 'content', message.content,
    'custom_data', message.custom_data, 'response_metadata', message.response_metadata);
end
$$;

create function private.last_position(thread uuid) returns bigint
language plpgsql stable set search_path = '' as $$
begin
  return (select max(m.position) from public.messages m where m.thread_id = thread);
end
$$;

create function public.read_history(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  thread public.threads := private.require_thread(args ->> 'user_id', args ->> 'thread_id');
  bound bigint := 9223372036854775807;
begin
  if args ->> 'before' is not null then
    select m.position into bound from public.messages m
    where m.thread_id = thread.thread_id and m.id = (args ->> 'before')::uuid;
    if not found then
      perform private.refuse(400, 'invalid_request', 'before is not a message in this thread');
    end if;
  end if;
  return (
    select coalesce(jsonb_agg(page.message order by page.position), '[]')
    from (
      select m.position, private.message_json(m) || case when m.type = 'ai' then '{}' else (
        select jsonb_build_object('run_id', t.run_id, 'custom_data', m.custom_data
          || jsonb_build_object('request_id', t.request_id, 'status', private.status_of(t)))
        from public.turns t where t.user_id = m.user_id and t.request_id = m.request_id
      ) end as message
      from public.messages m
      where m.thread_id = thread.thread_id and m.position < bound
      order by m.position desc limit (args ->> 'limit')::integer
    ) page);
end
$$;

-- What a section-states call needs. `seen_content` is the draft as this thread last knew it.
create function public.load_sync(args jsonb) returns jsonb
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
  return jsonb_build_object(
    'thread_id', thread.thread_id,
    'doc_id', thread.doc_id,
    'checkpoint', thread.checkpoint,
    'last_position', private.last_position(thread.thread_id),
    'sections', private.sections_json(owner, thread.doc_id),
    'seen_content', (
      select r.content from public.section_revisions r
      where r.user_id = owner and r.doc_id = thread.doc_id and r.section_id = section
        and (r.author = 'agent' or r.version <= synced)
      order by r.version desc limit 1));
end
$$;

-- Stores the answer to a section-states call, once for a version. `reply` moves the conversation
-- on, so it is used only if nothing has happened since load_sync. Otherwise `aside` is stored.
create function public.record_sync(args jsonb) returns jsonb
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

select private.expose_rpcs('read_history', 'load_sync', 'record_sync');
