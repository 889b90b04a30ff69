-- The page on which customers answer, and its owner's control of it.

-- A link's counters are its own, and go when it does. "link:" keeps them out of a guest's move.
create function private.link_counter(limit_name text, doc text) returns text
language sql immutable set search_path = '' as $$
  select 'link:' || limit_name || ':' || doc
$$;

create function private.forget_customer_link() returns trigger
language plpgsql set search_path = '' as $$
begin
  delete from private.rate_windows w where w.user_id = old.user_id and w.kind in (
    private.link_counter('link_reads_per_minute', old.doc_id),
    private.link_counter('link_answers_per_minute', old.doc_id));
  return null;
end
$$;
create trigger forget_customer_link after delete on public.customer_links
  for each row execute function private.forget_customer_link();

-- Why there is no room for another answer, or null. The last tenth of the quota is the owner's.
create function private.lack_of_answer_room(owner text, doc text, args jsonb) returns text
language plpgsql stable set search_path = '' as $$
begin
  return case
    when not private.has_room_for_evidence(owner, doc, true, args -> 'room') then 'full'
    when private.bytes_stored_by(owner) >= 0.9 * (args -> 'limits' ->> 'storage_bytes')::bigint
      then 'storage' end;
end
$$;

create function private.customer_link_json(args jsonb) returns jsonb
language plpgsql set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
begin
  return private.canvas_json(private.require_document(owner, doc)) || jsonb_build_object(
    'link', (
      select jsonb_build_object('token', l.token, 'greeting', l.greeting, 'created_at', l.created_at)
      from public.customer_links l where l.user_id = owner and l.doc_id = doc),
    'answers', (
      select count(*) from public.evidence e
      where e.user_id = owner and e.doc_id = doc and e.origin = 'link'),
    'lacks_room', private.lack_of_answer_room(owner, doc, args));
end
$$;

create function public.load_customer_link(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  return private.customer_link_json(args);
end
$$;

-- Opens a link unless there is one, and sets its greeting if one is given. Safe to repeat.
create function public.save_customer_link(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  given text := args ->> 'greeting';
  link public.customer_links;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  select * into link from public.customer_links l where l.user_id = owner and l.doc_id = doc;
  if args ? 'token' and link.token is distinct from args ->> 'token' then
    perform private.refuse(404, 'not_found', 'That link has been closed, so it was not changed');
  elsif link.token is null then
    perform private.count_write(owner, args -> 'limits');
    insert into public.customer_links (user_id, doc_id, token, secret, greeting)
    values (owner, doc, args -> 'fresh' ->> 'token', args -> 'fresh' ->> 'secret', coalesce(given, ''));
  elsif given <> link.greeting then
    -- A full quota never keeps words on show that their owner wants cut.
    perform private.count_write(owner, case when octet_length(given) < octet_length(link.greeting)
      then (args -> 'limits') - 'storage_bytes' else args -> 'limits' end);
    update public.customer_links l set greeting = given where l.user_id = owner and l.doc_id = doc;
  end if;
  return private.customer_link_json(args);
end
$$;

-- Not counted as a write: no limit may keep a link open.
create function public.close_customer_link(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_user(args ->> 'user_id');
  delete from public.customer_links l
  where l.user_id = args ->> 'user_id' and l.doc_id = args ->> 'doc_id';
  return private.customer_link_json(args);
end
$$;

-- Strangers read the refusals from here on, so none says anything of the owner or the canvas.

create function private.require_customer_link(args jsonb) returns public.customer_links
language plpgsql set search_path = '' as $$
declare
  link public.customer_links;
begin
  select * into link from public.customer_links l where l.token = args ->> 'token';
  if not found then
    perform private.refuse(404, 'not_found', 'This link is not valid, or it has been closed');
  end if;
  return link;
end
$$;

-- Counts a visitor against one of the link's rates. It takes no user's lock.
create function private.admit_visitor(args jsonb, limit_name text, refusal text)
returns public.customer_links language plpgsql set search_path = '' as $$
declare
  link public.customer_links := private.require_customer_link(args);
  counter text := private.link_counter(limit_name, link.doc_id);
  spent_until timestamptz;
begin
  -- A flood is refused on a read, or it would hold connections in a queue for the counter's row.
  select w.ends_at into spent_until from private.rate_windows w
  where w.user_id = link.user_id and w.kind = counter and w.ends_at > clock_timestamp()
    and w.used >= (args -> 'limits' ->> limit_name)::integer;
  if found then
    perform private.refuse_until('rate_limited', limit_name, refusal, spent_until);
  end if;
  begin
    perform private.count_read(link.user_id, counter, limit_name, args -> 'limits', refusal);
  exception when sqlstate 'PT401' then
    -- Its owner has just been deleted, or has moved to an account. The next try finds out which.
    perform private.refuse(503, 'store_unavailable', 'This link is busy. Try again shortly',
      '{"retry_after_seconds": 1}');
  end;
  return link;
end
$$;

create function public.load_customer_page(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  link public.customer_links := private.admit_visitor(
    args, 'link_reads_per_minute', 'This link is being opened too often.');
begin
  return jsonb_build_object('page', (
    select private.canvas_json(d) || jsonb_build_object('secret', l.secret, 'greeting', l.greeting)
    from public.customer_links l join public.documents d using (user_id, doc_id)
    where l.token = link.token and private.lack_of_answer_room(l.user_id, l.doc_id, args) is null));
end
$$;

-- An answer's first step, which is as far as a flood gets. It loads no section.
create function public.admit_customer_answer(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  link public.customer_links := private.admit_visitor(
    args, 'link_answers_per_minute', 'This link is getting too many answers at once.');
begin
  return jsonb_build_object('secret', link.secret, 'agent_id', (
    select d.agent_id from public.customer_links l join public.documents d using (user_id, doc_id)
    where l.token = link.token));
end
$$;

create function private.refuse_answer() returns void
language plpgsql set search_path = '' as $$
begin
  perform private.refuse(413, 'too_large', 'This link is not taking answers',
    '{"limit": "link_answers"}');
end
$$;

-- Stores an admitted answer. It is not one of the owner's writes. Safe to repeat.
create function public.save_customer_answer(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  link public.customer_links;
  locked text;
  earlier text;
begin
  -- While this waits for the lock, the link may close, or move from a guest to an account. A link
  -- that is still there has an owner who is, so lock_user's refusal of a deleted one is not needed.
  loop
    link := private.require_customer_link(args);
    exit when link.user_id = locked;
    locked := link.user_id;
    perform private.take_lock(locked);
  end loop;

  select e.entry_id into earlier from public.evidence e
  where e.user_id = link.user_id and e.doc_id = link.doc_id
    and starts_with(e.entry_id, args ->> 'id_start')
  order by e.entry_id = args -> 'entry' ->> 'entry_id' desc limit 1;
  if earlier is null then
    if private.lack_of_answer_room(link.user_id, link.doc_id, args) is not null then
      perform private.refuse_answer();
    end if;
    perform private.put_entry(link.user_id, link.doc_id, args -> 'entry');
    -- Under a small quota, one answer can be more than the owner's tenth.
    if private.is_full(link.user_id, args -> 'limits') then
      perform private.refuse_answer();
    end if;
  elsif earlier <> args -> 'entry' ->> 'entry_id' then
    perform private.refuse(409, 'request_id_reused',
      'An answer with this answer_id has already arrived, so these changes to it were not saved');
  end if;
  return jsonb_build_object('received', true);
end
$$;

select private.expose_rpcs(
  'load_customer_link', 'save_customer_link', 'close_customer_link',
  'load_customer_page', 'admit_customer_answer', 'save_customer_answer');
