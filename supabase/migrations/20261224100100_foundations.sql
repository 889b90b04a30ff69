-- Every RPC takes one jsonb object and returns one jsonb value, so max_rows never cuts an answer.

-- Call this for each new RPC. Postgres lets everyone run a new function until told otherwise.
create function private.expose_rpcs(variadic names text[]) returns void
language plpgsql set search_path = '' as $$
declare
  name text;
begin
  foreach name in array names loop
    execute format('revoke all on function public.%I(jsonb) from public, anon, authenticated', name);
    execute format('grant execute on function public.%I(jsonb) to service_role', name);
  end loop;
  revoke all on all functions in schema private from public, anon, authenticated, service_role;
end
$$;

-- PostgREST turns PTxyz into HTTP status xyz. It would retry a 40001 without end.
create function private.refuse(status integer, code text, message text, details jsonb default '{}')
returns void language plpgsql set search_path = '' as $$
begin
  raise exception using
    errcode = 'PT' || status, message = message, hint = code, detail = details::text;
end
$$;

-- Every write takes this first. One user's writes are short and run one at a time, so there is
-- no lock order to get wrong, and whatever is read after it stays true until the commit.
create function private.lock_user(owner text) returns void
language plpgsql set search_path = '' as $$
begin
  perform pg_advisory_xact_lock(hashtextextended('value-canvas:' || owner, 0));
end
$$;

create function public.ping(args jsonb) returns jsonb
language sql stable set search_path = '' as $$ select args $$;

select private.expose_rpcs('ping');
