-- Copy that can be steered: the voice, the owner's own pieces, and customers' words.

-- Every quote and raised point. A proposed entry's are not usable, whatever they are marked.
create function private.customer_words(owner text, doc text)
returns table (words text, is_usable boolean, mark jsonb, said_at timestamptz, turn bigint)
language sql stable set search_path = '' as $$
  select said.words, said.item @> '{"usable": true}' and not e.is_proposed, said.mark,
    e.created_at, said.turn
  from public.evidence e, lateral (
    select m.item ->> 'quote', m.item, m.item, m.turn
    from jsonb_array_elements(e.marks) with ordinality m (item, turn)
    union all
    select r.item ->> 'text', r.item, null, jsonb_array_length(e.marks) + r.turn
    from jsonb_array_elements(e.raised) with ordinality r (item, turn)
  ) said (words, item, mark, turn)
  where e.user_id = owner and e.doc_id = doc and said.words <> ''
$$;

-- `most` is { quotes, steers }: how many of the newest are given. No quote has its speaker's name.
create function private.steering_json(document public.documents, most jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
declare
  owner text := document.user_id;
  doc text := document.doc_id;
begin
  return jsonb_build_object(
    'voice', jsonb_build_object('text', document.voice, 'version', document.voice_version),
    'own_pieces', (
      select coalesce(jsonb_agg(jsonb_build_object('kind', o.kind, 'title', o.title, 'brief', o.brief)
        order by o.created_at, o.kind), '[]'::jsonb)
      from public.own_pieces o where o.user_id = owner and o.doc_id = doc),
    -- For each written piece, the steer of its text, and the latest that it has had.
    'steers', (
      select coalesce(jsonb_object_agg(c.kind, jsonb_build_object(
        'current', (
          select r.steer from public.copy_revisions r
          where r.user_id = owner and r.doc_id = doc and r.kind = c.kind
          order by r.version desc limit 1),
        'recent', array(
          select r.steer from public.copy_revisions r
          where r.user_id = owner and r.doc_id = doc and r.kind = c.kind and r.steer is not null
          order by r.version desc limit (most ->> 'steers')::integer))), '{}'::jsonb)
      from public.copy_pieces c where c.user_id = owner and c.doc_id = doc),
    'quotes', to_jsonb(array(
      select jsonb_build_object('words', w.words, 'mark', w.mark - 'quote' - 'usable')
      from private.customer_words(owner, doc) w where w.is_usable
      order by w.said_at desc, w.turn limit (most ->> 'quotes')::integer)),
    'has_other_quotes', (
      select count(*) filter (where w.is_usable) > (most ->> 'quotes')::integer
        or count(*) filter (where not w.is_usable) > 0
      from private.customer_words(owner, doc) w));
end
$$;

-- `steering` comes only when it is asked for, which an export does not.
create or replace function public.load_copy(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  document public.documents;
begin
  perform private.count_own_read(args ->> 'user_id', args -> 'limits');
  document := private.require_document(args ->> 'user_id', args ->> 'doc_id');
  return private.contents_json(document) || private.title_and_copy_json(document)
    || case when args ? 'steering'
      then jsonb_build_object('steering', private.steering_json(document, args -> 'steering'))
      else '{}'::jsonb end;
end
$$;

-- What a text is checked against, and no model is sent. It follows a load_copy, which was counted.
create function public.load_customer_words(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_document(args ->> 'user_id', args ->> 'doc_id');
  return (
    select jsonb_build_object(
      'usable', coalesce(jsonb_agg(distinct w.words) filter (where w.is_usable), '[]'::jsonb),
      'withheld', coalesce(jsonb_agg(distinct w.words) filter (where not w.is_usable), '[]'::jsonb))
    from private.customer_words(args ->> 'user_id', args ->> 'doc_id') w);
end
$$;

create function private.require_own_piece(owner text, doc text, wanted text)
returns public.own_pieces language plpgsql set search_path = '' as $$
declare
  piece public.own_pieces;
begin
  select * into piece from public.own_pieces o
  where o.user_id = owner and o.doc_id = doc and o.kind = wanted;
  if not found then
    perform private.refuse(404, 'not_found', 'There is no such piece of your own. It may have been deleted');
  end if;
  return piece;
end
$$;

-- Writes a piece only while it is at its base version, and answers as load_copy does.
create or replace function public.save_copy(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  piece jsonb := args -> 'piece';
  stored public.copy_pieces;
  stored_version integer;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  -- It may have been deleted while a model wrote.
  if starts_with(args ->> 'kind', 'own-') then
    perform private.require_own_piece(owner, doc, args ->> 'kind');
  end if;
  perform private.count_write(owner, args -> 'limits');
  select * into stored from public.copy_pieces c
  where c.user_id = owner and c.doc_id = doc and c.kind = args ->> 'kind';
  stored_version := coalesce(stored.version, 0);
  if stored_version <> (args ->> 'base_version')::integer then
    perform private.refuse(409, 'version_conflict',
      'The text was changed elsewhere in the meantime, so it was left as it is',
      jsonb_build_object('current_version', stored_version));
  end if;

  insert into public.copy_pieces (
    user_id, doc_id, kind, text, version, written_by, sources, replaced_edit)
  values (owner, doc, args ->> 'kind', piece ->> 'text', stored_version + 1, piece ->> 'written_by',
    piece -> 'sources', piece ->> 'replaced_edit')
  on conflict (user_id, doc_id, kind) do update set
    text = excluded.text, version = excluded.version, written_by = excluded.written_by,
    sources = excluded.sources, replaced_edit = excluded.replaced_edit, updated_at = now();

  if stored.text is distinct from piece ->> 'text' then
    insert into public.copy_revisions (user_id, doc_id, kind, version, written_by, text, steer)
    values (owner, doc, args ->> 'kind', stored_version + 1, piece ->> 'written_by',
      piece ->> 'text', piece ->> 'steer');
  end if;
  return public.load_copy(args);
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
      select r.version, r.written_by, r.steer, r.created_at, r.text from public.copy_revisions r
      where r.user_id = args ->> 'user_id' and r.doc_id = args ->> 'doc_id'
        and r.kind = args ->> 'kind'
        and r.version < coalesce((args ->> 'before')::bigint, 2147483648)
      order by r.version desc limit (args ->> 'limit')::integer
    ) page;
  return private.page_of(listing, args);
end
$$;

-- A repeat of a save whose answer was lost succeeds.
create function public.save_voice(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents;
  limits jsonb := args -> 'limits';
begin
  perform private.lock_user(owner);
  document := private.require_document(owner, args ->> 'doc_id');
  if document.voice <> args ->> 'text' then
    -- A full quota never keeps words that their owner wants gone.
    if octet_length(args ->> 'text') < octet_length(document.voice) then
      limits := limits - 'storage_bytes';
    end if;
    perform private.count_write(owner, limits);
    if document.voice_version <> (args ->> 'base_version')::integer then
      perform private.refuse(409, 'version_conflict',
        'The sample of your writing has changed in the meantime, so it was left as it is',
        jsonb_build_object('current_version', document.voice_version));
    end if;
    update public.documents d set voice = args ->> 'text', voice_version = d.voice_version + 1
    where d.user_id = owner and d.doc_id = document.doc_id returning * into document;
  end if;
  return jsonb_build_object('text', document.voice, 'version', document.voice_version);
end
$$;

-- Answers as load_copy does. The same kind again changes nothing.
create function public.add_own_piece(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  kinds text[];
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  kinds := array(select o.kind from public.own_pieces o where o.user_id = owner and o.doc_id = doc);
  if args ->> 'kind' <> all (kinds) then
    perform private.count_write(owner, args -> 'limits');
    if cardinality(kinds) >= (args ->> 'most')::integer then
      perform private.refuse(413, 'too_large', format(
        'A canvas keeps %s pieces of your own, so this one was not added. Delete one to make room.',
        args ->> 'most'), '{"limit": "own_pieces"}');
    end if;
    insert into public.own_pieces (user_id, doc_id, kind, title, brief)
    values (owner, doc, args ->> 'kind', args ->> 'title', args ->> 'brief');
  end if;
  return public.load_copy(args);
end
$$;

-- Answers as load_copy does. A repeat is safe.
create function public.update_own_piece(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  stored public.own_pieces;
  new_title text;
  new_brief text;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  stored := private.require_own_piece(owner, doc, args ->> 'kind');
  new_title := coalesce(args ->> 'title', stored.title);
  new_brief := coalesce(args ->> 'brief', stored.brief);
  if (new_title, new_brief) <> (stored.title, stored.brief) then
    perform private.count_write(owner, args -> 'limits');
    if stored.title not in (new_title, args -> 'base' ->> 'title')
      or stored.brief not in (new_brief, args -> 'base' ->> 'brief')
    then
      perform private.refuse(409, 'version_conflict',
        'Its title or what it is for was changed elsewhere in the meantime, so it was left as it is');
    end if;
    update public.own_pieces o set title = new_title, brief = new_brief
    where o.user_id = owner and o.doc_id = doc and o.kind = stored.kind;
  end if;
  return public.load_copy(args);
end
$$;

-- It makes room, so a full quota does not refuse it. Safe to repeat.
create function public.delete_own_piece(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  perform private.count_write(owner, (args -> 'limits') - 'storage_bytes');
  delete from public.own_pieces o where o.user_id = owner and o.doc_id = doc and o.kind = args ->> 'kind';
  if found then
    delete from public.copy_revisions r
    where r.user_id = owner and r.doc_id = doc and r.kind = args ->> 'kind';
    delete from public.copy_pieces c
    where c.user_id = owner and c.doc_id = doc and c.kind = args ->> 'kind';
  end if;
  return jsonb_build_object('deleted', true);
end
$$;

select private.expose_rpcs(
  'load_customer_words', 'save_voice', 'add_own_piece', 'update_own_piece', 'delete_own_piece');
