-- One function decides who may do what to a document. Every RPC that reaches one asks it.

-- `actor` is a user's id, or for a link's actions its token.
--   own             everything: read, write, take turns, share, delete
--   review          read what a coach is shown, and comment on it
--   review_private  the same for the private sections
--   open_page       read the public page
--   answer          read and answer the customers' page
create function private.may(actor text, action text, document public.documents) returns boolean
language plpgsql stable set search_path = '' as $$
begin
  case action
    when 'own' then
      return coalesce(document.user_id = actor, false);
    when 'review', 'review_private' then
      return exists (
        select from public.coach_access a
        where a.user_id = document.user_id and a.doc_id = document.doc_id and a.coach_id = actor
          and (action = 'review' or a.shows_private));
    when 'open_page' then
      return exists (
        select from public.share_links l
        where l.user_id = document.user_id and l.doc_id = document.doc_id and l.token = actor);
    when 'answer' then
      return exists (
        select from public.customer_links l
        where l.user_id = document.user_id and l.doc_id = document.doc_id and l.token = actor);
    else
      raise exception 'There is no action %', action;
  end case;
end
$$;

create or replace function private.require_document(owner text, doc text) returns public.documents
language plpgsql set search_path = '' as $$
declare
  document public.documents;
begin
  select * into document from public.documents d where d.user_id = owner and d.doc_id = doc;
  if not private.may(owner, 'own', document) then
    perform private.refuse(404, 'not_found', 'There is no document with that doc_id');
  end if;
  return document;
end
$$;

create or replace function private.require_thread(owner text, reference text) returns public.threads
language plpgsql set search_path = '' as $$
declare
  thread public.threads := private.find_thread(owner, reference);
begin
  -- Only a trusted back end's `history` names no user, and it acts for the thread's.
  if not exists (
    select from public.documents d
    where d.user_id = thread.user_id and d.doc_id = thread.doc_id
      and private.may(coalesce(owner, thread.user_id), 'own', d)
  ) then
    perform private.refuse(404, 'not_found', 'There is no thread with that thread_id');
  end if;
  return thread;
end
$$;

-- The fence. Returns the turn while this attempt is the thread's latest. A lapsed lease lets another
-- attempt in, but until one comes, a late answer is as good as a prompt one.
create or replace function private.require_lease(args jsonb) returns public.turns
language plpgsql set search_path = '' as $$
declare
  turn public.turns;
begin
  select t.* into turn
  from public.turns t join public.threads h using (user_id, thread_id)
    join public.documents d using (user_id, doc_id)
  where t.user_id = args ->> 'user_id' and t.request_id = args ->> 'request_id'
    and private.may(args ->> 'user_id', 'own', d);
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

create or replace function public.open_share(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  document public.documents;
begin
  select d.* into document from public.share_links s join public.documents d using (user_id, doc_id)
  where s.token = args ->> 'token' and private.may(args ->> 'token', 'open_page', d);
  if not found then
    perform private.refuse(404, 'not_found', 'This link is not valid, or its owner has revoked it');
  end if;
  perform private.count_read(document.user_id, 'link:' || document.doc_id, 'link_reads_per_minute',
    args -> 'limits', 'This link has reached its limit of %s reads a minute.');
  -- The default title may come from a field that is not shared, so only one that the owner gave is returned.
  return private.canvas_json(document) || jsonb_build_object('title', document.title);
end
$$;

create or replace function public.list_documents(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  listing refcursor;
begin
  -- Someone with nothing stored, a deleted user included, is given no row for a count.
  if not args ? 'after_doc_id' and exists (select from public.documents d where d.user_id = owner) then
    perform private.count_own_read(owner, args -> 'limits');
  end if;
  open listing no scroll for
    select private.summary_json(sorted.document), jsonb_build_object(
      'after_updated_at', (sorted.document).updated_at, 'after_doc_id', (sorted.document).doc_id)
    from (
      select d as document from public.documents d
      where d.user_id = owner and (not args ? 'after_doc_id' or (d.updated_at, d.doc_id)
        < ((args ->> 'after_updated_at')::timestamptz, args ->> 'after_doc_id'))
      order by d.updated_at desc, d.doc_id desc
    ) sorted
    where private.may(owner, 'own', sorted.document);
  return private.page_of(listing, args);
end
$$;

create or replace function private.require_customer_link(args jsonb) returns public.customer_links
language plpgsql set search_path = '' as $$
declare
  link public.customer_links;
begin
  select l.* into link from public.customer_links l join public.documents d using (user_id, doc_id)
  where l.token = args ->> 'token' and private.may(args ->> 'token', 'answer', d);
  if not found then
    perform private.refuse(404, 'not_found', 'This link is not valid, or it has been closed');
  end if;
  return link;
end
$$;
