-- A turn reads the canvas's evidence, and may propose an entry or settle a proposed one.

-- The ids of the entries that these changes may not touch: a turn changes only one that is still
-- proposed, and as it read it.
create function private.stale_entries(owner text, doc text, changes jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_agg(c.change -> 'entry' -> 'entry_id'), '[]')
    from jsonb_array_elements(changes) c (change)
    left join public.evidence e
      on e.user_id = owner and e.doc_id = doc and e.entry_id = c.change -> 'entry' ->> 'entry_id'
    where coalesce(e.version, 0) <> (c.change ->> 'base_version')::integer or not e.is_proposed);
end
$$;

-- An entry keeps its notes, and gains each message that they lack. The turn has been paid for, so no
-- limit on space refuses it here.
create function private.change_entries(owner text, doc text, changes jsonb, most_notes integer)
returns void language plpgsql set search_path = '' as $$
declare
  change jsonb;
  kept text;
  said text;
  gap constant text := e'\n\n';
begin
  for change in select jsonb_array_elements(changes) loop
    if change ->> 'outcome' = 'discarded' then
      perform private.remove_entry(owner, doc, change -> 'entry' ->> 'entry_id');
      continue;
    end if;
    select nullif(e.notes, '') into kept from public.evidence e
    where e.user_id = owner and e.doc_id = doc and e.entry_id = change -> 'entry' ->> 'entry_id';
    for said in select jsonb_array_elements_text(change -> 'notes') loop
      if strpos(concat(gap, kept, gap), gap || said || gap) = 0 then
        kept := left(concat_ws(gap, kept, said), most_notes);
      end if;
    end loop;
    perform private.put_entry(owner, doc, (change -> 'entry') || jsonb_build_object(
      'origin', 'coach', 'is_proposed', change ->> 'outcome' = 'proposed',
      'notes', coalesce(kept, '')));
  end loop;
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
      'recent', private.recent_json(thread, request, (args ->> 'recent_messages')::integer),
      'to_undo', (
        select m.custom_data -> 'changes' from public.messages m
        where undo_of is not null and m.thread_id = thread.thread_id and m.id = undo_of
        order by m.position desc limit 1));
end
$$;

-- Also stores the turn's changes to entries.
create or replace function public.commit_turn(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  turn public.turns;
  thread public.threads;
  stale jsonb;
begin
  perform private.lock_user(owner);
  -- The answer to an earlier try of this commit may have been lost on its way.
  if private.is_committed(args) then
    return jsonb_build_object('committed', true);
  end if;
  turn := private.require_lease(args);
  select * into thread from public.threads t where t.thread_id = turn.thread_id;

  stale := private.stale_entries(owner, thread.doc_id, args -> 'entries');
  -- A case, since the sections must not be written if an entry is stale.
  if (case when stale <> '[]' then true
    else not private.write_sections(owner, thread.doc_id, 'agent', args -> 'change') end)
  then
    return jsonb_build_object(
      'committed', false, 'sections', private.sections_json(owner, thread.doc_id),
      'stale_entries', stale);
  end if;
  perform private.change_entries(
    owner, thread.doc_id, args -> 'entries', (args ->> 'notes_characters')::integer);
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
