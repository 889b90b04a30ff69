-- Moving all that a guest holds to an account.

-- Set on a document that came from a guest: { guest, doc_id }, with the guest as a digest.
alter table public.documents add column moved_from jsonb;
select private.recount_storage();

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

select private.expose_rpcs('adopt_guest');
