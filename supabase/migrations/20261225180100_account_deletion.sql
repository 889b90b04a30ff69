-- Deleting a user with all that they hold.
--
-- Whatever needs both locks the user's row in auth.users before private.lock_user, because Auth's
-- own delete does.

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

create function private.user_lock(owner text) returns bigint
language plpgsql immutable set search_path = '' as $$
begin
  return hashtextextended('value-canvas:' || owner, 0);
end
$$;

create function private.take_lock(owner text) returns void
language plpgsql set search_path = '' as $$
begin
  perform pg_advisory_xact_lock(private.user_lock(owner));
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

select private.expose_rpcs('load_account', 'require_session', 'delete_account');
