-- A coach's groups and their invitations, and the access that an owner gives and either side ends.

create function private.group_json(item public.groups) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'group_id', item.group_id, 'name', item.name, 'coach_name', item.coach_name,
    'invitation', case when item.token is not null then jsonb_build_object('token', item.token) end,
    'canvases', (select count(*) from public.coach_access a where a.group_id = item.group_id),
    'created_at', item.created_at);
end
$$;

create function private.require_group(args jsonb) returns public.groups
language plpgsql stable set search_path = '' as $$
declare
  item public.groups;
begin
  select * into item from public.groups g
  where g.group_id = args ->> 'group_id' and g.user_id = args ->> 'user_id';
  if not found then
    perform private.refuse(404, 'not_found', 'You have no such group. It may have been deleted');
  end if;
  return item;
end
$$;

create function public.list_groups(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.refuse_deleted(args ->> 'user_id');
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  return (
    select coalesce(jsonb_agg(private.group_json(g) order by g.created_at desc), '[]')
    from public.groups g where g.user_id = args ->> 'user_id');
end
$$;

-- A guest can be lost with their browser, and is removed when idle. Safe to repeat.
create function public.create_group(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  coach text := args ->> 'user_id';
begin
  perform private.lock_user(coach);
  if exists (select from auth.users u where u.id = private.auth_id(coach) and u.is_anonymous) then
    perform private.refuse(403, 'forbidden', 'Sign up for an account to make a group');
  end if;
  if not exists (select from public.groups g where g.group_id = args ->> 'group_id' and g.user_id = coach) then
    perform private.count_write(coach, args -> 'limits');
    if (select count(*) from public.groups g where g.user_id = coach) >= (args ->> 'most')::integer then
      perform private.refuse(413, 'too_large', format(
        'You have %s groups, which is the limit. Delete one to make another', args ->> 'most'),
        '{"limit": "groups"}');
    end if;
    insert into public.groups (group_id, user_id, name, coach_name, token)
    values (args ->> 'group_id', coach, args ->> 'name', args ->> 'coach_name', args ->> 'token')
    on conflict (group_id) do nothing;
    if not found then
      perform private.refuse(409, 'request_id_reused', 'That group_id is taken. Use a new one');
    end if;
  end if;
  return private.group_json(private.require_group(args));
end
$$;

create function public.rename_group(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  item public.groups;
begin
  perform private.lock_user(args ->> 'user_id');
  item := private.require_group(args);
  perform private.count_write(item.user_id, args -> 'limits');
  update public.groups g set
    name = coalesce(args ->> 'name', g.name), coach_name = coalesce(args ->> 'coach_name', g.coach_name)
  where g.group_id = item.group_id returning * into item;
  return private.group_json(item);
end
$$;

-- An invitation's counter goes when it does.
create function private.forget_invitation(item public.groups) returns void
language plpgsql set search_path = '' as $$
begin
  delete from private.rate_windows w
  where w.user_id = item.user_id and w.kind = private.link_counter('invitation', item.group_id);
end
$$;

-- A null `token` ends the invitation. Not counted as a write: no limit may keep a link open.
create function public.set_invitation(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  item public.groups;
begin
  perform private.lock_user(args ->> 'user_id');
  item := private.require_group(args);
  perform private.forget_invitation(item);
  update public.groups g set token = args ->> 'token' where g.group_id = item.group_id
  returning * into item;
  return private.group_json(item);
end
$$;

create function public.delete_group(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  item public.groups;
begin
  perform private.lock_user(args ->> 'user_id');
  item := private.require_group(args);
  perform private.lock_others_counts(item.user_id);
  perform private.forget_invitation(item);
  delete from public.groups g where g.group_id = item.group_id;
  return jsonb_build_object('deleted', true);
end
$$;

create function private.require_invitation(args jsonb) returns public.groups
language plpgsql stable set search_path = '' as $$
declare
  item public.groups;
begin
  select * into item from public.groups g where g.token = args ->> 'token';
  if not found then
    perform private.refuse(404, 'not_found',
      'This invitation is not valid, or the coach has ended or replaced it');
  end if;
  return item;
end
$$;

create function private.invitation_json(item public.groups) returns jsonb
language sql immutable set search_path = '' as $$
  select jsonb_build_object(
    'group_id', item.group_id, 'group_name', item.name, 'coach_name', item.coach_name)
$$;

create function public.open_invitation(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  item public.groups := private.require_invitation(args);
begin
  perform private.count_read(item.user_id, private.link_counter('invitation', item.group_id),
    'link_reads_per_minute', args -> 'limits', 'This link has reached its limit of %s reads a minute.');
  return private.invitation_json(item);
exception when sqlstate 'PT401' then
  -- The coach has just been deleted. The visitor is told that the invitation has gone.
  return private.invitation_json(private.require_invitation(args));
end
$$;

-- All of an owner's, or with `doc` one canvas's.
create function private.access_json(owner text, doc text default null) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_agg(
      to_jsonb(a) - '{user_id,coach_id}'::text[] || private.invitation_json(g)
      order by a.created_at), '[]')
    from public.coach_access a join public.documents d using (user_id, doc_id)
      join public.groups g using (group_id)
    where a.user_id = owner and a.doc_id = coalesce(doc, a.doc_id) and private.may(owner, 'own', d));
end
$$;

create function public.list_access(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.refuse_deleted(args ->> 'user_id');
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  return private.access_json(args ->> 'user_id');
end
$$;

-- Gives access to all of `canvases`, or to none. A repeat sets the name and what is shown again.
create function public.join_group(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  item public.groups;
  canvas jsonb;
  most jsonb := args -> 'most';
  excess text;
begin
  perform private.lock_pair(owner, (private.require_invitation(args)).user_id);
  -- It may have been ended while this waited.
  item := private.require_invitation(args);
  perform private.count_write(owner, args -> 'limits');
  for canvas in select jsonb_array_elements(args -> 'canvases') loop
    perform private.require_document(owner, canvas ->> 'doc_id');
    insert into public.coach_access (user_id, doc_id, group_id, coach_id, name, shows_private)
    values (owner, canvas ->> 'doc_id', item.group_id, item.user_id, args ->> 'name',
      (canvas ->> 'shows_private')::boolean)
    on conflict (user_id, doc_id, group_id) do update set
      name = excluded.name, shows_private = excluded.shows_private;
  end loop;

  excess := case
    when (select count(*) from public.coach_access a where a.group_id = item.group_id)
      > (most ->> 'canvases_in_a_group')::integer then 'canvases_in_a_group'
    when (select count(*) from public.coach_access a where a.user_id = owner and a.group_id = item.group_id)
      > (most ->> 'canvases_of_a_client')::integer then 'canvases_of_a_client'
    when exists (
      select from public.coach_access a where a.user_id = owner
      group by a.doc_id having count(*) > (most ->> 'groups_of_a_canvas')::integer
    ) then 'groups_of_a_canvas' end;
  if excess is not null then
    perform private.refuse(413, 'too_large', format(case excess
      when 'canvases_in_a_group' then 'A group takes %s canvases, so nothing was shown. Tell the coach that it is full'
      when 'canvases_of_a_client' then 'You can show one group %s canvases, so nothing more was shown. End the access to one first'
      else 'A canvas can be shown to %s groups, so nothing more was shown. End the access of one first' end,
      most ->> excess), jsonb_build_object('limit', excess));
  end if;
  return private.access_json(owner);
end
$$;

-- The access with this id, if `action` is allowed on its canvas. Anyone else is told what they
-- would be of an access that never was.
create function private.require_access(actor text, action text, id text) returns public.coach_access
language plpgsql stable set search_path = '' as $$
declare
  access public.coach_access;
begin
  select a.* into access from public.coach_access a join public.documents d using (user_id, doc_id)
  where a.access_id = id and actor = case action when 'own' then a.user_id else a.coach_id end
    and private.may(actor, action, d);
  if not found then
    perform private.refuse(404, 'not_found', case action
      when 'review_private' then 'The owner does not show you that part of the canvas'
      else 'There is no such access to a canvas. It may have been ended' end);
  end if;
  return access;
end
$$;

-- As require_access, under both users' locks, so the access lasts until the commit.
create function private.lock_access(actor text, action text, id text) returns public.coach_access
language plpgsql set search_path = '' as $$
declare
  earlier public.coach_access;
  access public.coach_access;
begin
  perform private.refuse_deleted(actor);
  loop
    earlier := private.require_access(actor, action, id);
    begin
      perform private.lock_pair(
        actor, case earlier.user_id when actor then earlier.coach_id else earlier.user_id end);
      access := private.require_access(actor, action, id);
      if access.user_id = earlier.user_id then
        return access;
      end if;
      -- The canvas has moved from a guest to an account. Failing the block gives up its locks.
      raise lock_not_available;
    exception when lock_not_available then
      continue when access.user_id <> earlier.user_id;
      raise;
    end;
  end loop;
end
$$;

create function public.update_access(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  access public.coach_access := private.lock_access(args ->> 'user_id', 'own', args ->> 'access_id');
  shown boolean := coalesce((args ->> 'shows_private')::boolean, access.shows_private);
begin
  -- No limit may keep a private section on show.
  if shown or not access.shows_private then
    perform private.count_write(access.user_id, (args -> 'limits') - 'storage_bytes');
  end if;
  update public.coach_access a set name = coalesce(args ->> 'name', a.name), shows_private = shown
  where a.access_id = access.access_id;
  return (
    select listed from jsonb_array_elements(private.access_json(access.user_id, access.doc_id)) listed
    where listed ->> 'access_id' = access.access_id);
end
$$;

-- For either `side`. Not counted as a write: no limit may keep an access open.
create function public.end_access(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  access public.coach_access := private.lock_access(args ->> 'user_id',
    case args ->> 'side' when 'owner' then 'own' else 'review' end, args ->> 'access_id');
begin
  delete from public.coach_access a where a.access_id = access.access_id;
  return jsonb_build_object('deleted', true);
end
$$;

select private.expose_rpcs('list_groups', 'create_group', 'rename_group', 'set_invitation',
  'delete_group', 'open_invitation', 'list_access', 'join_group', 'update_access', 'end_access');
