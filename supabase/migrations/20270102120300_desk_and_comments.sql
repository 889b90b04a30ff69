-- What a coach reads of a group and of one canvas, and the comments of both sides.
--
-- Only the functions know which sections are private, so they are given all and show a part.
-- Each read is one stable call: the permission and the text come from the same moment.

-- A comment's rows, under the id of the comment. `opening` is null once the coach's has gone.
create function private.conversations(owner text, doc text)
returns table (id text, opening public.comments, lines public.comments[])
language sql stable set search_path = '' as $$
  select coalesce(c.reply_to, c.comment_id),
    (array_agg(c) filter (where c.reply_to is null))[1], array_agg(c order by c.created_at)
  from public.comments c where c.owner_id = owner and c.doc_id = doc group by 1
$$;

create function private.conversation_json(id text, opening public.comments, lines public.comments[])
returns jsonb language sql stable set search_path = '' as $$
  select jsonb_build_object(
    'comment_id', id, 'section_id', lines[1].section_id, 'field_id', lines[1].field_id,
    'author', opening.author_name, 'text', coalesce(opening.text, ''), 'value', opening.value,
    'seen', opening.seen, 'created_at', lines[1].created_at,
    'decision', case opening.is_accepted when true then 'accepted' when false then 'rejected' end,
    'is_resolved', coalesce(opening.is_resolved, true),
    'replies', (
      select coalesce(jsonb_agg(jsonb_build_object(
        'comment_id', r.comment_id, 'side', r.side, 'author', r.author_name, 'text', r.text,
        'created_at', r.created_at) order by r.created_at), '[]')
      from unnest(lines) r where r.reply_to is not null))
$$;

-- Oldest first: all that the owner has, or with `coach` those that this coach began.
create function private.comments_json(document public.documents, coach text default null) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_agg(private.conversation_json(t.id, t.opening, t.lines) || jsonb_build_object(
      'coach_may', case
        when private.may((t.opening).user_id, 'review_private', document) then 'review_private'
        when private.may((t.opening).user_id, 'review', document) then 'review' end)
      order by t.lines[1].created_at), '[]')
    from private.conversations(document.user_id, document.doc_id) t
    where coach is null or (t.opening).user_id = coach);
end
$$;

-- What the desk and a review both start from. The default title is left out, as it is a field's text.
create function private.client_json(access public.coach_access, document public.documents)
returns jsonb language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'access_id', access.access_id, 'name', access.name, 'joined_at', access.created_at,
    'agent_id', document.agent_id, 'title', document.title, 'former_secrets', document.former_secrets,
    'shows_private', private.may(access.coach_id, 'review_private', document),
    'last_active_at', greatest(
      document.updated_at,
      (select max(t.started_at)
        from public.threads h join public.turns t on t.user_id = h.user_id and t.request_id = h.last_request_id
        where h.user_id = document.user_id and h.doc_id = document.doc_id),
      (select max(c.created_at) from public.comments c
        where c.owner_id = document.user_id and c.doc_id = document.doc_id and c.side = 'owner')));
end
$$;

-- The smallest canvas first. `room` is { canvas, desk }, in bytes: one that does not fit comes
-- without its drafts, so that no client can put the desk out of reach.
create function private.desk_json(args jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  item public.groups := private.require_group(args);
  canvas_room bigint := (args -> 'room' ->> 'canvas')::bigint;
  desk_room bigint := (args -> 'room' ->> 'desk')::bigint;
begin
  return jsonb_build_object('group', private.group_json(item), 'clients', (
    with sized as materialized (
      select a as access, d as document, (
        select coalesce(sum(pg_column_size(s.content #> '{}') + pg_column_size(s.to_check #> '{}')), 0)
        from public.section_states s where s.user_id = d.user_id and s.doc_id = d.doc_id)
        + pg_column_size(d.former_secrets #> '{}') as bytes
      from public.coach_access a join public.documents d using (user_id, doc_id)
      where a.group_id = item.group_id and private.may(item.user_id, 'review', d)
    ), fitted as (
      select access, document, bytes, bytes <= canvas_room
        and sum(bytes) over (order by bytes rows unbounded preceding) <= desk_room as has_drafts
      from sized
    )
    select coalesce(jsonb_agg(private.client_json(access, document) || jsonb_build_object(
      'has_drafts', has_drafts,
      'former_secrets', case when has_drafts then (document).former_secrets else '[]' end,
      'sections', (
        select coalesce(jsonb_object_agg(s.section_id, jsonb_build_object(
          'status', s.status, 'score', s.score, 'version', s.version,
          'content', case when has_drafts then s.content end, 'approval', s.approval,
          'typed_fields', '[]'::jsonb, 'suggestions', '[]'::jsonb,
          'to_check', case when has_drafts then s.to_check else '[]' end)), '{}')
        from public.section_states s
        where s.user_id = (document).user_id and s.doc_id = (document).doc_id),
      'open_comments', (
        select coalesce(jsonb_agg(jsonb_build_object(
          'section_id', (t.opening).section_id, 'field_id', (t.opening).field_id,
          'last_side', t.lines[cardinality(t.lines)].side)), '[]')
        from private.conversations((document).user_id, (document).doc_id) t
        where (t.opening).user_id = item.user_id and not (t.opening).is_resolved)) order by bytes), '[]')
    from fitted));
end
$$;

create function public.load_desk(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.refuse_deleted(args ->> 'user_id');
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  return private.desk_json(args);
end
$$;

create function private.review_json(args jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  access public.coach_access := private.require_access(args ->> 'user_id', 'review', args ->> 'access_id');
begin
  return (
    select private.client_json(access, d) || private.canvas_json(d) || private.invitation_json(g)
      || jsonb_build_object('comments', private.comments_json(d, access.coach_id))
    from public.documents d, public.groups g
    where d.user_id = access.user_id and d.doc_id = access.doc_id and g.group_id = access.group_id);
end
$$;

create function public.load_client(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.refuse_deleted(args ->> 'user_id');
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  return private.review_json(args);
end
$$;

create function private.owners_comments_json(args jsonb) returns jsonb
language plpgsql set search_path = '' as $$
declare
  document public.documents := private.require_document(args ->> 'user_id', args ->> 'doc_id');
begin
  return private.canvas_json(document) || jsonb_build_object(
    'title', document.title, 'former_secrets', document.former_secrets,
    'access', private.access_json(document.user_id, document.doc_id),
    'comments', private.comments_json(document));
end
$$;

create function public.load_comments(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  return private.owners_comments_json(args);
end
$$;

-- Who makes a change, on which canvas, and with which coach. The coach is null if they have gone.
create type private.party as (
  side text, actor text, owner text, doc text, coach text, opening public.comments);

-- The comment that a row belongs to, whether the row is that comment or a reply to it.
create function private.opening_of(owner text, doc text, id text) returns public.comments
language sql stable set search_path = '' as $$
  select o.* from public.comments c
  join public.comments o on o.owner_id = owner and o.doc_id = doc
    and o.comment_id = coalesce(c.reply_to, c.comment_id)
  where c.owner_id = owner and c.doc_id = doc and c.comment_id = id
$$;

-- Takes both users' locks. A coach sends `access_id`, and an owner `doc_id`. `needs` is the action
-- that a coach must be allowed in the comment's section.
create function private.lock_party(args jsonb) returns private.party
language plpgsql set search_path = '' as $$
declare
  actor text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  id text := args ->> 'comment_id';
  access public.coach_access;
  opening public.comments;
begin
  if args ? 'access_id' then
    access := private.lock_access(actor, 'review', args ->> 'access_id');
    perform private.require_access(actor, args ->> 'needs', access.access_id);
    opening := private.opening_of(access.user_id, access.doc_id, id);
    if opening.user_id <> actor then opening := null; end if;
    return (('coach', actor, access.user_id, access.doc_id, actor, opening))::private.party;
  end if;
  perform private.lock_pair(actor, (private.opening_of(actor, doc, id)).user_id);
  perform private.require_document(actor, doc);
  opening := private.opening_of(actor, doc, id);
  return (('owner', actor, actor, doc, opening.user_id, opening))::private.party;
end
$$;

create function private.require_comment(party private.party) returns void
language plpgsql set search_path = '' as $$
begin
  if (party.opening).comment_id is null then
    perform private.refuse(404, 'not_found', 'There is no such comment. It may have been deleted');
  end if;
end
$$;

-- Tells both sides, and answers as load_client or load_comments does. `needs` keeps from a coach
-- even the news of a change in a section that they are not shown.
create function private.after_comment(party private.party, args jsonb) returns jsonb
language plpgsql set search_path = '' as $$
begin
  perform private.tell_owner(party.owner, party.doc);
  perform private.tell_coach(a) from public.coach_access a join public.documents d using (user_id, doc_id)
  where a.user_id = party.owner and a.doc_id = party.doc and a.coach_id = party.coach
    and private.may(party.coach, args ->> 'needs', d);
  return case party.side when 'coach' then private.review_json(args)
    else private.owners_comments_json(args) end;
end
$$;

-- `room` is { comments, bytes }, of the canvas or with `author` of that user's. As with the quota,
-- the write that crosses it is whole.
create function private.has_room_for_comments(owner text, doc text, room jsonb, author text default null)
returns boolean language plpgsql stable set search_path = '' as $$
begin
  return (
    select count(*) < (room ->> 'comments')::integer and coalesce(
      sum(octet_length(c.text) + coalesce(octet_length(c.value::text), 0)), 0) < (room ->> 'bytes')::bigint
    from public.comments c
    where c.owner_id = owner and c.doc_id = doc and c.user_id = coalesce(author, c.user_id));
end
$$;

-- Adds `given`: a coach's comment, or with `comment_id` a reply from either side. Safe to repeat.
create function public.add_comment(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  party private.party := private.lock_party(args);
  given public.comments := jsonb_populate_record(null::public.comments, args -> 'given');
  opening public.comments := party.opening;
  earlier public.comments;
begin
  if args ? 'comment_id' then
    perform private.require_comment(party);
  end if;
  -- An id that replies still name is taken too, or a new comment would be given those replies.
  select * into earlier from public.comments c
  where c.owner_id = party.owner and c.doc_id = party.doc and given.comment_id in (c.comment_id, c.reply_to)
  order by c.comment_id = given.comment_id desc limit 1;
  if found then
    if (earlier.comment_id, earlier.user_id, earlier.reply_to, earlier.field_id, earlier.section_id, earlier.text, earlier.value)
      is distinct from (given.comment_id, party.actor, opening.comment_id, given.field_id, given.section_id, given.text, given.value)
    then
      perform private.refuse(409, 'request_id_reused',
        'That comment_id was used for another comment, so this one was not sent');
    end if;
    return case party.side when 'coach' then private.review_json(args)
      else private.owners_comments_json(args) end;
  end if;

  select case party.side when 'coach' then g.coach_name else a.name end into given.author_name
  from public.coach_access a join public.documents d using (user_id, doc_id)
    join public.groups g using (group_id)
  where a.user_id = party.owner and a.doc_id = party.doc and a.coach_id = party.coach
    and private.may(party.coach, args ->> 'needs', d)
  order by a.access_id = args ->> 'access_id' desc, a.created_at desc limit 1;
  if not found then
    perform private.refuse(403, 'forbidden',
      'That coach can no longer see this part of the canvas, so the reply was not sent');
  end if;
  perform private.count_write(party.actor, args -> 'limits');
  if not private.has_room_for_comments(party.owner, party.doc, args -> 'room' -> 'canvas')
    or party.side = 'coach'
    and not private.has_room_for_comments(party.owner, party.doc, args -> 'room' -> 'coach', party.actor)
  then
    perform private.refuse(413, 'too_large',
      'This canvas has no room for more comments, so this was not sent. Delete some that are resolved',
      '{"limit": "comments"}');
  end if;

  insert into public.comments (
    user_id, owner_id, doc_id, comment_id, reply_to, side, author_name, section_id, field_id, text,
    value, seen)
  values (party.actor, party.owner, party.doc, given.comment_id, opening.comment_id, party.side,
    given.author_name, given.section_id, given.field_id, given.text, given.value, given.seen);
  -- A reply reopens its comment, so one that crosses a resolution is not missed.
  update public.comments c set is_resolved = false
  where c.owner_id = party.owner and c.doc_id = party.doc and c.comment_id = opening.comment_id
    and c.is_resolved;
  return private.after_comment(party, args);
end
$$;

-- It stores no more than was there, so a full quota does not refuse it.
create function public.resolve_comment(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  party private.party := private.lock_party(args);
begin
  perform private.require_comment(party);
  perform private.count_write(party.actor, (args -> 'limits') - 'storage_bytes');
  update public.comments c set is_resolved = (args ->> 'is_resolved')::boolean
  where c.owner_id = party.owner and c.doc_id = party.doc and c.comment_id = (party.opening).comment_id;
  return private.after_comment(party, args);
end
$$;

-- The owner's yes or no to a suggested wording. A yes has the `change` that writes it. `saved` is
-- false, and nothing is decided, if a section is no longer at its base version or the suggestion
-- has been accepted meanwhile.
create function public.decide_comment(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  party private.party := private.lock_party(args - 'access_id');
  accepts boolean := args ? 'change';
begin
  perform private.require_comment(party);
  perform private.count_write(
    party.actor, case when accepts then args -> 'limits' else (args -> 'limits') - 'storage_bytes' end);
  -- A case, since the sections must not be written unless it is still to be accepted.
  if (case when (party.opening).is_accepted then true
    when accepts then not private.write_sections(party.owner, party.doc, 'user', args -> 'change')
    else false end)
  then
    return private.owners_comments_json(args) || '{"saved": false}';
  end if;
  update public.comments c set is_accepted = accepts, is_resolved = true
  where c.owner_id = party.owner and c.doc_id = party.doc and c.comment_id = (party.opening).comment_id;
  return private.after_comment(party, args) || '{"saved": true}';
end
$$;

-- Either side deletes a reply of their own. Of a whole comment, a coach deletes their own words,
-- and the owner everything. It makes room, so a full quota does not refuse it. Safe to repeat.
create function public.delete_comment(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  party private.party := private.lock_party(args);
  id text := args ->> 'comment_id';
begin
  perform private.lock_others_counts(party.owner);
  perform private.count_write(party.actor, (args -> 'limits') - 'storage_bytes');
  delete from public.comments c
  where c.owner_id = party.owner and c.doc_id = party.doc and id in (c.comment_id, c.reply_to)
    and (c.user_id = party.actor and c.side = party.side
      or party.side = 'owner' and coalesce(c.reply_to, c.comment_id) = id);
  return private.after_comment(party, args);
end
$$;

select private.expose_rpcs('load_desk', 'load_client', 'load_comments', 'add_comment',
  'resolve_comment', 'decide_comment', 'delete_comment');
