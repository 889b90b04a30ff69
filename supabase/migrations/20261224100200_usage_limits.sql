-- The limits are settings of the functions, which pass them in as `limits`.

create function private.refuse_until(code text, limit_name text, message text, resets_at timestamptz)
returns void language plpgsql set search_path = '' as $$
declare
  moment text := to_char(resets_at at time zone 'utc', 'YYYY-MM-DD"T"HH24:MI:SS"Z"');
begin
  perform private.refuse(429, code, format('%s It resets at %s.', message, moment),
    jsonb_build_object(
      'limit', limit_name,
      'resets_at', moment,
      'retry_after_seconds', greatest(1, ceil(extract(epoch from resets_at - clock_timestamp())))));
end
$$;

-- Counts one use in a minute that starts with the first use.
create function private.count_in_window(owner text, limit_name text, limits jsonb, what text)
returns void language plpgsql set search_path = '' as $$
declare
  allowed integer := (limits ->> limit_name)::integer;
  moment timestamptz := clock_timestamp();
  current_window private.rate_windows;
begin
  insert into private.rate_windows as w values (owner, limit_name, moment + interval '1 minute', 1)
  on conflict (user_id, kind) do update set
    used = case when w.ends_at <= moment then 1 else w.used + 1 end,
    ends_at = case when w.ends_at <= moment then excluded.ends_at else w.ends_at end
  returning * into current_window;
  if current_window.used > allowed then
    perform private.refuse_until('rate_limited', limit_name,
      format('You have reached the limit of %s %s a minute.', allowed, what), current_window.ends_at);
  end if;
end
$$;

create function private.count_write(owner text, limits jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.count_in_window(owner, 'writes_per_minute', limits, 'writes');
end
$$;

create function private.add_usage(
  owner text, calls integer, prompt bigint, completion bigint, reserved bigint
) returns void language plpgsql set search_path = '' as $$
declare
  today date := (now() at time zone 'utc')::date;
begin
  insert into public.daily_usage as u
  values (owner, today, calls, prompt, completion, greatest(0, reserved))
  on conflict (user_id, day) do update set
    model_calls = u.model_calls + calls,
    prompt_tokens = u.prompt_tokens + prompt,
    completion_tokens = u.completion_tokens + completion,
    reserved_tokens = greatest(0, u.reserved_tokens + reserved);
  insert into private.project_usage as p
  values (today, hashtext(owner) & 15, prompt + completion + reserved)
  on conflict (day, shard) do update set tokens = p.tokens + excluded.tokens;
end
$$;

-- Runs before each model call. It holds `tokens` against the limits until the call is settled,
-- so calls made at once, or cut short, still count.
create function private.reserve_call(owner text, limits jsonb, tokens integer) returns void
language plpgsql set search_path = '' as $$
declare
  today date := (now() at time zone 'utc')::date;
  midnight timestamptz := (today + 1)::timestamp at time zone 'utc';
  user_limit bigint := (limits ->> 'user_tokens_per_day')::bigint;
  project_limit bigint := (limits ->> 'project_tokens_per_day')::bigint;
begin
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
  perform private.add_usage(owner, 1, 0, 0, tokens);
end
$$;

-- Swaps what was held for what was used.
create function private.settle_usage(owner text, spent jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  if (spent ->> 'reserved_tokens')::bigint > 0 then
    perform private.add_usage(owner, 0, (spent ->> 'prompt_tokens')::bigint,
      (spent ->> 'completion_tokens')::bigint, -(spent ->> 'reserved_tokens')::bigint);
  end if;
end
$$;
