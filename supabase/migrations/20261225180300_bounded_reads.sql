-- Reads have a rate limit, and a long list is read a page of bytes at a time.

-- Counts a read in a minute that starts with the first. It takes no user's lock. The functions
-- leave the limit out of a request that writes, whose loads are then not counted.
create function private.count_read(
  owner text, counter text, limit_name text, limits jsonb, refusal text
) returns void language plpgsql set search_path = '' as $$
begin
  if limits ->> limit_name is null then return; end if;
  -- A count that a crash loses is not worth making every read wait for the disk.
  perform set_config('synchronous_commit', 'off', true);
  perform private.count_use(owner, counter, limit_name, limits, refusal);
end
$$;

create function private.count_own_read(owner text, limits jsonb) returns void
language plpgsql set search_path = '' as $$
begin
  perform private.count_read(owner, 'reads_per_minute', 'reads_per_minute', limits,
    'You have reached the limit of %s reads a minute.');
end
$$;

-- A link has a count of its own, which goes when the link does.
create function private.forget_link_reads() returns trigger
language plpgsql set search_path = '' as $$
begin
  delete from private.rate_windows w where w.user_id = old.user_id and w.kind = 'link:' || old.doc_id;
  return null;
end
$$;
create trigger forget_link_reads after delete on public.share_links
  for each row execute function private.forget_link_reads();

create or replace function public.open_share(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  document public.documents;
begin
  select d.* into document from public.share_links s join public.documents d using (user_id, doc_id)
  where s.token = args ->> 'token';
  if not found then
    perform private.refuse(404, 'not_found', 'This link is not valid, or its owner has revoked it');
  end if;
  perform private.count_read(document.user_id, 'link:' || document.doc_id, 'link_reads_per_minute',
    args -> 'limits', 'This link has reached its limit of %s reads a minute.');
  -- The default title may come from a field that is not shared, so only one that the owner gave is returned.
  return private.canvas_json(document) || jsonb_build_object('title', document.title);
end
$$;

create or replace function public.load_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  return private.document_json(args ->> 'user_id', args ->> 'doc_id');
end
$$;

create or replace function public.load_copy(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
begin
  perform private.count_own_read(owner, args -> 'limits');
  return private.contents_json(private.require_document(owner, doc)) || jsonb_build_object(
    'pieces', (
      select coalesce(jsonb_object_agg(c.kind, jsonb_build_object(
        'text', c.text, 'version', c.version, 'written_by', c.written_by, 'sources', c.sources,
        'replaced_edit', c.replaced_edit)), '{}')
      from public.copy_pieces c where c.user_id = owner and c.doc_id = doc));
end
$$;

-- What a section-states call needs. `seen_content` is the draft as this thread last knew it.
create or replace function public.load_sync(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  section text := args ->> 'section_id';
  thread public.threads;
  synced integer;
begin
  -- The lock keeps the checkpoint and the last position from two sides of a commit.
  perform private.lock_user(owner);
  thread := private.require_thread(owner, args ->> 'thread_id');
  perform private.count_own_read(owner, args -> 'limits');
  select max(m.synced_version) into synced from public.messages m
  where m.thread_id = thread.thread_id and m.synced_section = section;
  return private.canvas_json(private.require_document(owner, thread.doc_id)) || jsonb_build_object(
    'thread_id', thread.thread_id,
    'doc_id', thread.doc_id,
    'checkpoint', thread.checkpoint,
    'last_position', private.last_position(thread.thread_id),
    'seen_content', (
      select r.content from public.section_revisions r
      where r.user_id = owner and r.doc_id = thread.doc_id and r.section_id = section
        and (r.author = 'agent' or r.version <= synced)
      order by r.version desc limit 1));
end
$$;

-- Takes items from `listing`, a cursor of (item, next), until they pass `page_bytes`. Answers
-- { items, next }: `next` is what to add to the arguments for the page after, or null at the end.
-- A function from before paging sends no `page_bytes`, and gets all the items as a bare array.
create function private.page_of(listing refcursor, args jsonb) returns jsonb
language plpgsql set search_path = '' as $$
declare
  room bigint := (args ->> 'page_bytes')::bigint;
  items jsonb[] := array[]::jsonb[];
  item jsonb;
  after_item jsonb;
  after_page jsonb;
begin
  loop
    fetch listing into item, after_item;
    if not found then after_page := null; end if;
    exit when not found or room <= 0;
    items := array_append(items, item);
    room := room - pg_column_size(item);
    after_page := after_item;
  end loop;
  close listing;
  return case when room is null then to_jsonb(items)
    else jsonb_build_object('items', to_jsonb(items), 'next', after_page) end;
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
    ) sorted;
  return private.page_of(listing, args);
end
$$;

create or replace function public.list_revisions(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  listing refcursor;
begin
  perform private.require_document(args ->> 'user_id', args ->> 'doc_id');
  open listing no scroll for
    select to_jsonb(page), jsonb_build_object('before', page.version)
    from (
      select r.version, r.author, r.created_at, r.content from public.section_revisions r
      where r.user_id = args ->> 'user_id' and r.doc_id = args ->> 'doc_id'
        and r.section_id = args ->> 'section_id'
        and r.version < coalesce((args ->> 'before')::bigint, 2147483648)
      order by r.version desc limit (args ->> 'limit')::integer
    ) page;
  return private.page_of(listing, args);
end
$$;

create or replace function public.list_copy_revisions(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  listing refcursor;
begin
  perform private.require_document(args ->> 'user_id', args ->> 'doc_id');
  open listing no scroll for
    select to_jsonb(page), jsonb_build_object('before', page.version)
    from (
      select r.version, r.written_by, r.created_at, r.text from public.copy_revisions r
      where r.user_id = args ->> 'user_id' and r.doc_id = args ->> 'doc_id'
        and r.kind = args ->> 'kind'
        and r.version < coalesce((args ->> 'before')::bigint, 2147483648)
      order by r.version desc limit (args ->> 'limit')::integer
    ) page;
  return private.page_of(listing, args);
end
$$;

-- The newest `limit` messages before `before`, oldest first. The first page finds where they start,
-- and says whether there are older ones.
create or replace function public.read_history(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  thread public.threads := private.require_thread(args ->> 'user_id', args ->> 'thread_id');
  most integer := (args ->> 'limit')::integer;
  lower_bound bigint := (args ->> 'after_position')::bigint;
  upper_bound bigint := coalesce((args ->> 'before_position')::bigint, 9223372036854775807);
  has_older boolean := false;
  listing refcursor;
begin
  if lower_bound is null then
    perform private.count_own_read(thread.user_id, args -> 'limits');
    if args ->> 'before' is not null then
      select m.position into upper_bound from public.messages m
      where m.thread_id = thread.thread_id and m.id = (args ->> 'before')::uuid;
      if not found then
        perform private.refuse(400, 'invalid_request', 'before is not a message in this thread');
      end if;
    end if;
    select m.position into lower_bound from public.messages m
    where most is not null and m.thread_id = thread.thread_id and m.position < upper_bound
    order by m.position desc offset most limit 1;
    has_older := found;
    lower_bound := coalesce(lower_bound, 0);
  end if;
  open listing no scroll for
    select private.message_json(m) || case when m.type = 'ai' then '{}' else (
        select jsonb_build_object('run_id', t.run_id, 'custom_data', m.custom_data
          || jsonb_build_object('request_id', t.request_id, 'status', private.status_of(t)))
        from public.turns t where t.user_id = m.user_id and t.request_id = m.request_id
      ) end,
      jsonb_build_object('after_position', m.position::text, 'before_position', upper_bound::text)
    from public.messages m
    where m.thread_id = thread.thread_id and m.position > lower_bound and m.position < upper_bound
    order by m.position limit most;
  return private.page_of(listing, args)
    || case when args ? 'page_bytes' then jsonb_build_object('has_older', has_older) else '[]' end;
end
$$;

-- The messages before this request, oldest first, from where the checkpoint says the coach's view
-- of the conversation starts. Past the latest exchange it stops at 1 MB, far more than a coach reads.
create or replace function private.recent_json(thread public.threads, request text, most integer)
returns jsonb language plpgsql stable set search_path = '' as $$
declare
  first_position bigint := coalesce((thread.checkpoint ->> 'history_from')::bigint, 0);
begin
  return (
    select coalesce(jsonb_agg(sized.message order by sized.position), '[]')
    from (
      select page.position, to_jsonb(page) as message, row_number() over newest_first as rank,
        sum(octet_length(page.content) + pg_column_size(page.custom_data)) over newest_first as bytes
      from (
        select m.position, m.type, m.content, m.custom_data
          - '{thread_id, doc_id, section, progress, saved, ui_elements, undo}'::text[] as custom_data,
          -- Only a message with no reply after it can have been stopped, so few turns are read.
          case when m.type = 'human'
            and m.request_id is distinct from lag(m.request_id) over (order by m.position desc)
          then (
            select t.status = 'stopped' from public.turns t
            where t.user_id = m.user_id and t.request_id = m.request_id)
          end as stopped
        from public.messages m
        where m.thread_id = thread.thread_id and m.position >= first_position
          and m.request_id is distinct from request
        order by m.position desc limit most
      ) page
      window newest_first as (order by page.position desc rows unbounded preceding)
    ) sized
    where sized.rank <= 2 or sized.bytes <= 1000000);
end
$$;

select private.expose_rpcs('list_documents');
