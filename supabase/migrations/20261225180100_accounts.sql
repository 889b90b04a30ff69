-- All that a user holds, taken as a whole: moved from a guest to an account, downloaded, deleted.
--
-- Whatever needs both locks the user's row in auth.users before private.lock_user, because Auth's
-- own delete does.

-- Set on a document that came from a guest: { guest, doc_id }, with the guest as a digest.
alter table public.documents add column moved_from jsonb;
select private.recount_storage();

-- An access token outlives its user, so Auth's deleted users are remembered until every token has
-- expired. A digest recognises an id without naming it.
create table private.deleted_users (
  digest text primary key,
  -- The digest of the account that took over a guest's data.
  moved_to text,
  deleted_at timestamptz not null default now()
);
create index deleted_users_by_time on private.deleted_users (deleted_at);
alter table private.deleted_users enable row level security;

create function private.digest_of(owner text) returns text
language plpgsql stable set search_path = '' as $$
begin
  return encode(sha256(convert_to(owner, 'utf8')), 'hex');
end
$$;

-- Null for an id that Auth could not have given.
create function private.auth_id(owner text) returns uuid
language plpgsql immutable set search_path = '' as $$
begin
  return case when owner ~ '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$' then owner::uuid end;
end
$$;

create function private.refuse_deleted(owner text) returns void
language plpgsql set search_path = '' as $$
begin
  if exists (select from private.deleted_users d where d.digest = private.digest_of(owner)) then
    -- An operator may have made the user again, with the same id.
    if not exists (
      select from auth.users u where u.id = private.auth_id(owner) and u.deleted_at is null
    ) then
      perform private.refuse(401, 'unauthorized', 'This user has been deleted');
    end if;
  end if;
end
$$;

create function private.take_lock(owner text) returns void
language plpgsql set search_path = '' as $$
begin
  perform pg_advisory_xact_lock(hashtextextended('value-canvas:' || owner, 0));
end
$$;

-- Every write takes this first. One user's writes are short and run one at a time, so whatever is
-- read after it stays true until the commit, and none can follow the user's deletion.
create or replace function private.lock_user(owner text) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.take_lock(owner);
  perform private.refuse_deleted(owner);
end
$$;

-- A read is counted without the user's lock. This one keeps a new count and a deletion apart.
create function private.deletion_lock(owner text) returns bigint
language sql immutable set search_path = '' as $$
  select hashtextextended('value-canvas-deletion:' || owner, 0)
$$;

create function private.refuse_deleted_users_row() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform pg_advisory_xact_lock_shared(private.deletion_lock(new.user_id));
  perform private.refuse_deleted(new.user_id);
  return null;
end
$$;
create trigger refuse_deleted_users_row after insert on private.rate_windows
  for each row execute function private.refuse_deleted_users_row();

-- The project's tokens stay counted, those held for a call under way included: it will be billed.
create function private.erase_rows(owner text) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.take_lock(owner);
  perform pg_advisory_xact_lock(private.deletion_lock(owner));
  delete from public.documents d where d.user_id = owner;
  delete from public.daily_usage u where u.user_id = owner;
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

-- It runs as its owner, since Auth's role has no right to these tables.
create function private.forget_auth_user() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.erase_rows(old.id::text);
  -- Auth keeps these after their user has gone. Its log has their email and IP addresses.
  begin
    delete from auth.flow_state f where f.user_id = old.id;
    delete from auth.audit_log_entries e where strpos(e.payload::text, old.id::text) > 0;
  exception when insufficient_privilege then
    raise warning 'Auth''s log entries of a deleted user stay';
  end;
  insert into private.deleted_users (digest) values (private.digest_of(old.id::text))
  on conflict (digest) do update set deleted_at = now(), moved_to = null;
  -- Supabase lets an access token last a week at most.
  delete from private.deleted_users d where d.digest in (
    select expired.digest from private.deleted_users expired
    where expired.deleted_at < now() - interval '8 days' for update skip locked);
  return null;
end
$$;
create trigger value_canvas_forgets_deleted after delete on auth.users
  for each row execute function private.forget_auth_user();
-- Auth's soft delete keeps the row.
create trigger value_canvas_forgets_soft_deleted after update on auth.users
  for each row when (old.deleted_at is null and new.deleted_at is not null)
  execute function private.forget_auth_user();

create function public.load_account(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.refuse_deleted(args ->> 'user_id');
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  return jsonb_build_object('bytes', private.bytes_stored_by(args ->> 'user_id'));
end
$$;

-- A token stays valid after a sign-out or a new password has ended its session. A deleted user
-- passes, so that deleting is safe to repeat.
create function public.require_session(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  if exists (select from auth.users u where u.id = private.auth_id(args ->> 'user_id'))
    and not exists (select from auth.sessions s where s.id = private.auth_id(args ->> 'session_id'))
  then
    perform private.refuse(401, 'unauthorized', 'This sign-in has ended. Sign in again');
  end if;
  return '{}'::jsonb;
end
$$;

-- Safe to repeat. A back end's own user is not remembered, so its id can be used again.
create function public.delete_account(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  was_known boolean;
begin
  delete from auth.users u where u.id = private.auth_id(owner);
  was_known := found or exists (select from private.stored_bytes s where s.user_id = owner);
  if not found then
    perform private.erase_rows(owner);
  end if;
  return jsonb_build_object('deleted', true, 'found', was_known);
end
$$;

-- Gives the guest's documents to the account. Where both have used an id, the guest's changes.
create function private.move_documents(guest text, account text) returns void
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

-- Adds the guest's usage to the account's, so that a move resets no limit.
create function private.add_guests_usage(guest text, account text) returns void
language plpgsql set search_path = '' as $$
begin
  insert into public.daily_usage as u (
    user_id, day, model_calls, prompt_tokens, completion_tokens, reserved_tokens)
  select account, g.day, g.model_calls, g.prompt_tokens, g.completion_tokens, g.reserved_tokens
  from public.daily_usage g where g.user_id = guest
  on conflict (user_id, day) do update set
    model_calls = u.model_calls + excluded.model_calls,
    prompt_tokens = u.prompt_tokens + excluded.prompt_tokens,
    completion_tokens = u.completion_tokens + excluded.completion_tokens,
    reserved_tokens = u.reserved_tokens + excluded.reserved_tokens;
  insert into private.rate_windows as w (user_id, kind, ends_at, used)
  select account, g.kind, g.ends_at, g.used from private.rate_windows g
  where g.user_id = guest and g.ends_at > now() and g.kind not like 'link:%'
  on conflict (user_id, kind) do update set
    used = excluded.used + case when w.ends_at > now() then w.used else 0 end,
    ends_at = greatest(w.ends_at, excluded.ends_at);
  update private.token_holds h set user_id = account where h.user_id = guest;
end
$$;

-- Whether an answer is on its way to the user: a turn's, or a model's to a request outside one.
create function private.awaits_answer(owner text) returns boolean
language plpgsql set search_path = '' as $$
begin
  return exists (
    select from public.turns t
    where t.user_id = owner and t.status = 'running' and t.lease_expires_at > clock_timestamp()
  ) or exists (
    select from private.token_holds h
    where h.user_id = owner and h.request_id is null and h.tokens > 0
      and h.expires_at > clock_timestamp());
end
$$;

-- A move may take an account past its quota, so that signing in loses nothing. Without a ceiling,
-- one guest after another could fill an account, which is never removed for being idle.
create function private.admit_move(guest text, account text, limits jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  quota bigint := (limits ->> 'storage_bytes')::bigint;
  used bigint := private.bytes_stored_by(account);
begin
  if used >= 2 * quota and private.bytes_stored_by(guest) > 0 then
    perform private.refuse(413, 'too_large', format(
      'The account holds %s, twice its limit of %s or more, so it can take no more canvases. '
      'Sign in to it in another browser and delete some. The guest''s are kept meanwhile.',
      private.size_in_words(used), private.size_in_words(quota)),
      '{"limit": "storage_bytes_for_a_move"}');
  end if;
end
$$;

-- The function has verified both users' tokens. Who is a guest is read here, since a token says
-- only what was true when it was issued. A repeat answers as the first call did.
create function public.adopt_guest(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  account text := args ->> 'user_id';
  guest text := args ->> 'guest_id';
  guest_digest text := private.digest_of(guest);
begin
  -- Holds off a sign-up, a deletion and another move. The order keeps two moves from a deadlock.
  perform from auth.users u where u.id in (private.auth_id(account), private.auth_id(guest))
  order by u.id for no key update;
  perform private.refuse_deleted(account);
  if not exists (
    select from auth.users u where u.id = private.auth_id(account) and not u.is_anonymous
  ) then
    perform private.refuse(403, 'forbidden', 'Sign in to an account to take over a guest''s data');
  end if;

  if exists (
    select from auth.users u
    where u.id = private.auth_id(guest) and u.is_anonymous and u.deleted_at is null
  ) then
    perform private.lock_user(least(account, guest));
    perform private.lock_user(greatest(account, guest));
    -- That answer will be saved under the guest's id, so the move waits for it.
    if private.awaits_answer(guest) then
      perform private.refuse(409, 'thread_busy', 'The coach is still answering the guest',
        '{"retry_after_seconds": 1}');
    end if;
    perform private.admit_move(guest, account, args -> 'limits');
    perform private.move_documents(guest, account);
    perform private.add_guests_usage(guest, account);
    delete from auth.users u where u.id = private.auth_id(guest);
    update private.deleted_users d set moved_to = private.digest_of(account)
    where d.digest = guest_digest;
  elsif not exists (
    select from private.deleted_users d
    where d.digest = guest_digest and d.moved_to = private.digest_of(account)
  ) then
    perform private.refuse(403, 'forbidden',
      'guest_token is not a guest''s: its user has an account, or has been deleted');
  end if;

  return jsonb_build_object('documents', (
    select coalesce(jsonb_agg(
      jsonb_build_object('from', d.moved_from -> 'doc_id', 'to', d.doc_id)
      order by d.created_at, d.doc_id), '[]')
    from public.documents d where d.user_id = account and d.moved_from ->> 'guest' = guest_digest));
end
$$;

-- The parts of a download. Each reads a table's rows `r` in the order of its key, and makes a line
-- of each. A null `line` is the row itself.
create function private.export_parts() returns table (part text, source text, key text[], line text)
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
    ('daily_usage', 'daily_usage', array['day'], null),
    ('canvases', 'documents', array['doc_id'], $line$
      private.summary_json(r::public.documents) || private.canvas_json(r::public.documents)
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

-- Lines of JSON, from the row after the key `after`, until they reach `page_bytes`. They go as one
-- string, which the function can pass on without reading it. `next` is null on the last page.
create function public.export_page(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' set timezone = 'utc' as $$
declare
  wanted record;
  key_columns text;
  source_rows refcursor;
  line text;
  last_key jsonb;
  lines text[] := array[]::text[];
  bytes bigint := 0;
begin
  perform private.refuse_deleted(args ->> 'user_id');
  select * into strict wanted from private.export_parts() p where p.part = args ->> 'part';
  key_columns := (select string_agg(format('r.%I', k), ', ') from unnest(wanted.key) k);
  open source_rows for execute format(
    -- The lines are made outside the sort, so only those that are fetched are ever made.
    'select (%1$s)::text, (select to_jsonb(k) from (select %2$s) k)
     from (select * from public.%3$I r where %4$s and %5$s order by %2$s offset 0) r',
    coalesce(wanted.line, 'to_jsonb(r)'), key_columns, wanted.source,
    -- Messages are indexed by their thread.
    case wanted.source
      when 'messages' then
        'r.thread_id = any(array(select t.thread_id from public.threads t where t.user_id = $1))'
      else 'r.user_id = $1' end,
    case when args ->> 'after' is null then 'true' else format(
      '(%1$s) > (select %1$s from jsonb_populate_record(null::public.%2$I, $2) r)',
      key_columns, wanted.source) end)
  using args ->> 'user_id', args -> 'after';
  loop
    fetch source_rows into line, last_key;
    exit when not found;
    lines := lines || (line || e'\n');
    bytes := bytes + octet_length(line);
    exit when bytes >= (args ->> 'page_bytes')::integer;
  end loop;
  close source_rows;
  return jsonb_build_object(
    'text', array_to_string(lines, ''), 'count', cardinality(lines), 'next', last_key);
exception when invalid_text_representation or numeric_value_out_of_range
  or invalid_datetime_format or datetime_field_overflow then
  perform private.refuse(400, 'invalid_request', 'page is not one that a download gave');
  return null;
end
$$;

-- The operator's report: totals, usage by day, and the users who use the most of each.
create function public.report_usage(args jsonb) returns jsonb
language sql stable security definer set search_path = '' as $$
  with since as (
    select (now() at time zone 'utc')::date - (args ->> 'days')::integer as day
  ), recent as (
    select u.* from public.daily_usage u, since where u.day > since.day
  ), stored as (
    select s.user_id, s.bytes,
      case when u.id is null then 'back_end' when u.is_anonymous then 'guest' else 'account' end as kind
    from private.stored_bytes s left join auth.users u on u.id = private.auth_id(s.user_id)
    where s.bytes > 0
  )
  select jsonb_build_object(
    'database_bytes', pg_database_size(current_database()),
    'accounts', (select count(*) from auth.users u where not u.is_anonymous and u.deleted_at is null),
    'guests', (select count(*) from auth.users u where u.is_anonymous and u.deleted_at is null),
    'documents', (select count(*) from public.documents),
    'storage', (select coalesce(jsonb_agg(to_jsonb(r) order by r.kind), '[]') from (
      select kind, count(*) as users, sum(bytes) as bytes from stored group by kind) r),
    'most_storage', (select coalesce(jsonb_agg(to_jsonb(r) order by r.bytes desc), '[]') from (
      select * from stored order by bytes desc limit (args ->> 'top')::integer) r),
    'days', (select coalesce(jsonb_agg(to_jsonb(r) order by r.day desc), '[]') from (
      select project.day, coalesce(users, 0) as users, coalesce(calls, 0) as calls,
        coalesce(tokens_in, 0) as tokens_in, coalesce(tokens_out, 0) as tokens_out, project_tokens
      from (
        select p.day, sum(p.tokens) as project_tokens from private.project_usage p, since
        where p.day > since.day group by p.day
      ) project left join (
        select day, count(*) as users, sum(model_calls) as calls,
          sum(prompt_tokens) as tokens_in, sum(completion_tokens) as tokens_out
        from recent group by day
      ) by_users using (day)) r),
    'most_tokens', (select coalesce(jsonb_agg(to_jsonb(r) order by r.tokens desc), '[]') from (
      select user_id, sum(model_calls) as calls, sum(prompt_tokens + completion_tokens) as tokens
      from recent group by user_id order by tokens desc limit (args ->> 'top')::integer) r))
$$;

-- The user's latest sign of life: a sign-in, a token's renewal, a change in Auth, a read or a
-- write. Someone else's opening of their share link is none.
create function private.last_seen(person uuid) returns timestamptz
language plpgsql stable set search_path = '' as $$
declare
  owner text := person::text;
begin
  return greatest(
    (select greatest(u.created_at, u.updated_at, u.last_sign_in_at) from auth.users u where u.id = person),
    (select max(greatest(s.created_at, s.updated_at, s.refreshed_at at time zone 'utc', t.created_at))
      from auth.sessions s left join auth.refresh_tokens t on t.session_id = s.id
      where s.user_id = person),
    (select s.changed_at from private.stored_bytes s where s.user_id = owner),
    (select max(w.ends_at) - interval '1 minute' from private.rate_windows w
      where w.user_id = owner and w.kind not like 'link:%'),
    (select max(d.updated_at) from public.documents d where d.user_id = owner));
end
$$;

-- A page of the guests last seen more than `idle_seconds` ago, by id, from the one after `after`.
create function public.list_idle_guests(args jsonb) returns jsonb
language sql stable security definer set search_path = '' as $$
  with page as (
    select u.id, private.last_seen(u.id) as last_seen from auth.users u
    where u.is_anonymous and (args ->> 'after' is null or u.id > (args ->> 'after')::uuid)
    order by u.id limit (args ->> 'limit')::integer
  )
  select jsonb_build_object(
    'next', (select id from page order by id desc limit 1),
    'guests', (
      select coalesce(jsonb_agg(jsonb_build_object(
        'user_id', id, 'last_seen', last_seen, 'bytes', private.bytes_stored_by(id::text),
        'documents', (select count(*) from public.documents d where d.user_id = id::text))
        order by id), '[]')
      from page where last_seen < now() - (args ->> 'idle_seconds')::float * interval '1 second'))
$$;

-- Looks again under the locks, so a guest who has come back or signed up since the list is kept.
create function public.remove_idle_guest(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
begin
  -- Rows that Auth is using belong to a guest who is back.
  perform from auth.users u where u.id = owner::uuid for update nowait;
  perform from auth.sessions s where s.user_id = owner::uuid for update nowait;
  perform private.take_lock(owner);
  delete from auth.users u
  where u.id = owner::uuid and u.is_anonymous and not private.awaits_answer(owner)
    and private.last_seen(u.id) < now() - (args ->> 'idle_seconds')::float * interval '1 second';
  return jsonb_build_object('removed', found);
exception when lock_not_available then
  return jsonb_build_object('removed', false);
end
$$;

select private.expose_rpcs('load_account', 'require_session', 'delete_account', 'adopt_guest',
  'export_page', 'report_usage', 'list_idle_guests', 'remove_idle_guest');
