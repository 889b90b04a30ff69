-- A slow or lost call costs time, but no paid answer, and leaves nothing held.

-- What one attempt at a turn, or one request outside a turn, has reserved and not yet settled.
create table private.token_holds (
  run_id uuid primary key,
  user_id text not null,
  -- Set for a turn, whose hold lasts for as long as it runs.
  request_id text,
  day date not null,
  -- 0 once given back. The row then stays a while, so that a late answer's cost is still counted.
  tokens bigint not null,
  expires_at timestamptz not null
);
create index token_holds_by_user on private.token_holds (user_id);
create index token_holds_by_expiry on private.token_holds (expires_at);

-- Attempts whose function gave up waiting for begin_turn, which may still be on its way.
create table private.abandoned_runs (
  run_id uuid primary key,
  abandoned_at timestamptz not null default now()
);
create index abandoned_runs_by_time on private.abandoned_runs (abandoned_at);

alter table private.token_holds enable row level security;
alter table private.abandoned_runs enable row level security;

-- Turns that run now have reserved 10,000 tokens a call.
insert into private.token_holds
select run_id, user_id, request_id, (started_at at time zone 'utc')::date, 10000 * model_calls,
  lease_expires_at
from public.turns where status = 'running' and model_calls > 0;

-- The project's total is the sum of its shards. A transaction keeps to the shard of the user whose
-- lock it took, whoever's usage it changes, so that no two wait for each other.
create function private.add_usage_on(
  on_day date, owner text, acting_user text,
  calls integer, prompt bigint, completion bigint, reserved bigint
) returns void language plpgsql set search_path = '' as $$
begin
  insert into public.daily_usage as u
  values (owner, on_day, calls, prompt, completion, greatest(0, reserved))
  on conflict (user_id, day) do update set
    model_calls = u.model_calls + calls,
    prompt_tokens = u.prompt_tokens + prompt,
    completion_tokens = u.completion_tokens + completion,
    reserved_tokens = greatest(0, u.reserved_tokens + reserved);
  insert into private.project_usage as p
  values (on_day, hashtext(acting_user) & 15, prompt + completion + reserved)
  on conflict (day, shard) do update set tokens = p.tokens + excluded.tokens;
end
$$;

create function private.try_lock_user(owner text) returns boolean
language plpgsql set search_path = '' as $$
begin
  return pg_try_advisory_xact_lock(private.user_lock(owner));
end
$$;

-- Gives back what attempts that are no longer running have reserved: anyone's once it has expired,
-- and the acting user's at once. A user who is busy is left for the next time.
create function private.release_lapsed_holds(acting_user text default '') returns void
language plpgsql set search_path = '' as $$
declare
  moment timestamptz := clock_timestamp();
  hold private.token_holds;
begin
  for hold in
    select * from private.token_holds h
    where (h.expires_at <= moment
        or (h.user_id = acting_user and h.request_id is not null and h.tokens > 0))
      and not exists (
        select from public.turns t
        where t.user_id = h.user_id and t.request_id = h.request_id and t.run_id = h.run_id
          and t.status = 'running' and t.lease_expires_at > moment)
    -- Each user takes a place in the server's table of locks.
    order by h.day, h.user_id <> acting_user limit 1000
  loop
    continue when not private.try_lock_user(hold.user_id);
    if hold.tokens = 0 then
      delete from private.token_holds h where h.run_id = hold.run_id and h.tokens = 0;
      continue;
    end if;
    -- It may have been settled since it was read.
    update private.token_holds h set tokens = 0, expires_at = moment + interval '1 hour'
    where h.run_id = hold.run_id and h.user_id = hold.user_id and h.tokens = hold.tokens;
    if found then
      perform private.add_usage_on(hold.day, hold.user_id, acting_user, 0, 0, 0, -hold.tokens);
    end if;
  end loop;
end
$$;

-- Runs before each model call. It holds tokens against the limits until the call is settled, so
-- calls made at once still count.
create function private.reserve_call(args jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  limits jsonb := args -> 'limits';
  reserved bigint := (args ->> 'reserve_tokens')::bigint;
  today date := (now() at time zone 'utc')::date;
  midnight timestamptz := (today + 1)::timestamp at time zone 'utc';
  user_limit bigint := (limits ->> 'user_tokens_per_day')::bigint;
  project_limit bigint := (limits ->> 'project_tokens_per_day')::bigint;
  held_on date := today;
begin
  perform private.release_lapsed_holds(owner);
  if user_limit <= (
    select coalesce(sum(u.prompt_tokens + u.completion_tokens + u.reserved_tokens), 0)
    from public.daily_usage u where u.user_id = owner and u.day = today
  ) then
    perform private.refuse_until('usage_limit', 'user_tokens_per_day',
      format('You have reached the limit of %s model tokens a day.', user_limit), midnight);
  end if;
  if project_limit <= (
    select coalesce(sum(p.tokens), 0) from private.project_usage p where p.day = today
  ) then
    perform private.refuse_until('usage_limit', 'project_tokens_per_day',
      format('This service has reached its limit of %s model tokens a day.', project_limit), midnight);
  end if;
  perform private.count_in_window(owner, 'model_calls_per_minute', limits, 'model calls');

  -- While a deploy is under way, an older function may reserve outside a turn with no run_id.
  if args ? 'run_id' then
    insert into private.token_holds as h
    values ((args ->> 'run_id')::uuid, owner, args ->> 'request_id', today, reserved,
      private.lease_expiry(args))
    on conflict (run_id) do update set tokens = h.tokens + reserved, expires_at = excluded.expires_at
    returning h.day into held_on;
  end if;
  perform private.add_usage_on(held_on, owner, owner, 1, 0, 0, reserved);
end
$$;

-- Swaps what was held for what was used, once however often it is called.
create function private.settle_hold(args jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  hold private.token_holds;
begin
  delete from private.token_holds h where h.run_id = (args ->> 'run_id')::uuid returning * into hold;
  if found then
    perform private.add_usage_on(hold.day, hold.user_id, args ->> 'user_id', 0,
      coalesce((args -> 'spent' ->> 'prompt_tokens')::bigint, 0),
      coalesce((args -> 'spent' ->> 'completion_tokens')::bigint, 0), -hold.tokens);
  end if;
end
$$;

-- Reserves a turn's first model call, and says whether the turn has one. A click can do without
-- the model, so a usage limit takes its call away and does not refuse it.
create or replace function private.reserve_first_call(args jsonb, phase text) returns boolean
language plpgsql set search_path = '' as $$
declare
  needed boolean := args -> 'model_phases' ? phase;
begin
  if exists (select from private.abandoned_runs a where a.run_id = (args ->> 'run_id')::uuid) then
    perform private.refuse(409, 'stopped', 'This attempt was given up before it began');
  end if;
  if needed or args -> 'optional_model_phases' ? phase then
    perform private.admit_write(args ->> 'user_id', args -> 'limits');
    begin
      perform private.reserve_call(args);
      return true;
    exception when sqlstate 'PT429' then
      if needed then raise; end if;
    end;
  end if;
  perform private.count_write(args ->> 'user_id', args -> 'limits');
  return false;
end
$$;

-- Reserves one more model call for a turn, or for a request outside one. `unit` says which.
create or replace function private.reserve_further_call(args jsonb, earlier_calls integer, unit text)
returns void language plpgsql set search_path = '' as $$
declare
  allowed integer := (args -> 'limits' ->> 'model_calls_per_turn')::integer;
begin
  if earlier_calls = 0 then
    -- Before the model is paid, since nothing may refuse its answer afterwards.
    perform private.admit_write(args ->> 'user_id', args -> 'limits');
  elsif earlier_calls >= allowed then
    perform private.refuse_until('usage_limit', 'model_calls_per_turn',
      format('This %s has reached the limit of %s model calls.', unit, allowed), clock_timestamp());
  end if;
  perform private.reserve_call(args);
end
$$;

create or replace function public.settle_tool_call(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  spent jsonb := args -> 'spent';
begin
  perform private.lock_user(owner);
  if args ? 'run_id' then
    perform private.settle_hold(args);
  else
    -- An older function's, which has no hold.
    perform private.add_usage_on((now() at time zone 'utc')::date, owner, owner, 0,
      (spent ->> 'prompt_tokens')::bigint, (spent ->> 'completion_tokens')::bigint,
      -(spent ->> 'reserved_tokens')::bigint);
  end if;
  return '{}'::jsonb;
end
$$;

drop function private.reserve_call(text, jsonb, integer);
drop function private.settle_usage(text, jsonb);
drop function private.add_usage(text, integer, bigint, bigint, bigint);

-- Counts one use in a minute that starts with the first. A limit that is left out is neither applied
-- nor counted. `refusal` has a %s for the limit.
create function private.count_use(
  owner text, counter text, limit_name text, limits jsonb, refusal text
) returns void language plpgsql set search_path = '' as $$
declare
  allowed integer := (limits ->> limit_name)::integer;
  moment timestamptz := clock_timestamp();
  current_window private.rate_windows;
begin
  if allowed is null then return; end if;
  insert into private.rate_windows as w values (owner, counter, moment + interval '1 minute', 1)
  on conflict (user_id, kind) do update set
    used = case when w.ends_at <= moment then 1 else w.used + 1 end,
    ends_at = case when w.ends_at <= moment then excluded.ends_at else w.ends_at end
  returning * into current_window;
  if current_window.used > allowed then
    perform private.refuse_until(
      'rate_limited', limit_name, format(refusal, allowed), current_window.ends_at);
  end if;
end
$$;

create or replace function private.count_in_window(owner text, limit_name text, limits jsonb, what text)
returns void language plpgsql set search_path = '' as $$
begin
  perform private.count_use(owner, limit_name, limit_name, limits,
    'You have reached the limit of %s ' || what || ' a minute.');
end
$$;

-- The fence. Returns the turn while this attempt is the thread's latest. A lapsed lease lets another
-- attempt in, but until one comes, a late answer is as good as a prompt one.
create or replace function private.require_lease(args jsonb) returns public.turns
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
  elsif turn.run_id <> (args ->> 'run_id')::uuid or not exists (
    select from public.threads t
    where t.thread_id = turn.thread_id and t.last_request_id = turn.request_id
  ) then
    perform private.refuse(409, 'stopped',
      'This turn lost its hold on the thread, so it changed nothing', '{"retryable": true}');
  end if;
  return turn;
end
$$;

-- A running turn calls this now and then. It also learns here of a stop. It does not queue for the
-- user's lock: the fence is checked again at the commit.
create or replace function public.renew_lease(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_lease(args);
  update public.turns t set lease_expires_at = private.lease_expiry(args)
  where t.user_id = args ->> 'user_id' and t.request_id = args ->> 'request_id'
    and t.run_id = (args ->> 'run_id')::uuid and t.status = 'running';
  return '{}'::jsonb;
end
$$;

-- A commit that its function had given up on may still arrive, and turns "failed" into "done".
create or replace function private.end_turn(args jsonb, outcome text) returns void
language plpgsql set search_path = '' as $$
begin
  update public.turns t set
    status = case when t.status in ('running', 'failed') then outcome else t.status end,
    prompt_tokens = coalesce((args -> 'spent' ->> 'prompt_tokens')::integer, t.prompt_tokens),
    completion_tokens =
      coalesce((args -> 'spent' ->> 'completion_tokens')::integer, t.completion_tokens)
  where t.user_id = args ->> 'user_id' and t.request_id = args ->> 'request_id'
    and t.run_id = (args ->> 'run_id')::uuid;
  perform private.settle_hold(args);
end
$$;

-- Undoes a begin_turn that was never answered, whether it has run or is yet to. A message that it
-- stored stays, for the retry. Safe to repeat.
create function public.abandon_turn(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_user(args ->> 'user_id');
  perform private.end_turn(args, 'failed');
  delete from private.abandoned_runs a where a.run_id in (
    select old.run_id from private.abandoned_runs old
    where old.abandoned_at < now() - interval '1 hour' for update skip locked);
  insert into private.abandoned_runs (run_id) values ((args ->> 'run_id')::uuid)
  on conflict do nothing;
  return '{}'::jsonb;
end
$$;

select private.expose_rpcs('abandon_turn');
