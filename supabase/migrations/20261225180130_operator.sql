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

select private.expose_rpcs('report_usage', 'list_idle_guests', 'remove_idle_guest');
