create function private.require_document(owner text, doc text) returns public.documents
language plpgsql set search_path = '' as $$
declare
  document public.documents;
begin
  select * into document from public.documents d where d.user_id = owner and d.doc_id = doc;
  if not found then
    perform private.refuse(404, 'not_found', 'There is no document with that doc_id');
  end if;
  return document;
end
$$;

create function private.sections_json(owner text, doc text) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return (
    select coalesce(jsonb_object_agg(s.section_id, jsonb_build_object(
      'status', s.status, 'score', s.score, 'version', s.version, 'content', s.content,
      'approval', s.approval, 'typed_fields', s.typed_fields, 'suggestions', s.suggestions)), '{}')
    from public.section_states s where s.user_id = owner and s.doc_id = doc);
end
$$;

create function private.summary_json(document public.documents) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  return jsonb_build_object(
    'doc_id', document.doc_id,
    'title', coalesce(document.title, document.default_title),
    'created_at', document.created_at,
    'updated_at', document.updated_at,
    'done', (
      select count(*) from public.section_states s
      where s.user_id = document.user_id and s.doc_id = document.doc_id and s.status = 'done'),
    'threads', (
      select coalesce(jsonb_agg(
        jsonb_build_object('thread_id', t.thread_id, 'created_at', t.created_at)
        order by t.created_at desc), '[]')
      from public.threads t where t.user_id = document.user_id and t.doc_id = document.doc_id));
end
$$;

create function private.document_json(owner text, doc text) returns jsonb
language plpgsql set search_path = '' as $$
begin
  return private.summary_json(private.require_document(owner, doc))
    || jsonb_build_object('sections', private.sections_json(owner, doc));
end
$$;

-- Applies `change`: { base_versions, writes, default_title }. Returns false, having written
-- nothing, when a section is no longer at its base version. The caller holds the user's lock.
create function private.write_sections(owner text, doc text, writer text, change jsonb)
returns boolean language plpgsql set search_path = '' as $$
declare
  item jsonb;
  written public.section_states;
begin
  if exists (
    select from jsonb_each_text(change -> 'base_versions') base
    left join public.section_states s
      on s.user_id = owner and s.doc_id = doc and s.section_id = base.key
    where coalesce(s.version, 0) <> base.value::integer
  ) then
    return false;
  end if;

  -- A write has `content` only when the draft changed.
  for item in select jsonb_array_elements(change -> 'writes') loop
    insert into public.section_states as s (
      user_id, doc_id, section_id, status, score, version, content, approval, typed_fields, suggestions)
    values (
      owner, doc, item ->> 'section_id', item ->> 'status', (item ->> 'score')::smallint, 1,
      coalesce(item -> 'content', (
        select kept.content from public.section_states kept
        where kept.user_id = owner and kept.doc_id = doc and kept.section_id = item ->> 'section_id')),
      nullif(item -> 'approval', 'null'), item -> 'typed_fields', item -> 'suggestions')
    on conflict (user_id, doc_id, section_id) do update set
      status = excluded.status, score = excluded.score, version = s.version + 1,
      content = excluded.content, approval = excluded.approval,
      typed_fields = excluded.typed_fields, suggestions = excluded.suggestions, updated_at = now()
    returning * into written;

    if item ? 'content' then
      insert into public.section_revisions (user_id, doc_id, section_id, version, author, content)
      values (owner, doc, written.section_id, written.version, writer, written.content);
    end if;
    perform realtime.send(
      jsonb_build_object('doc_id', doc, 'section_id', written.section_id,
        'version', written.version, 'status', written.status, 'author', writer),
      'section_changed', 'user:' || owner, true);
  end loop;

  if jsonb_array_length(change -> 'writes') > 0 then
    update public.documents d set updated_at = now(), default_title = change ->> 'default_title'
    where d.user_id = owner and d.doc_id = doc;
  end if;
  return true;
end
$$;

create function public.list_documents(args jsonb) returns jsonb
language sql stable security definer set search_path = '' as $$
  select coalesce(jsonb_agg(private.summary_json(d) order by d.updated_at desc), '[]')
  from public.documents d where d.user_id = args ->> 'user_id'
$$;

create function public.load_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  return private.document_json(args ->> 'user_id', args ->> 'doc_id');
end
$$;

create function public.create_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
begin
  perform private.lock_user(owner);
  perform private.count_write(owner, args -> 'limits');
  insert into public.documents (user_id, doc_id, title)
  values (owner, args ->> 'doc_id', args ->> 'title') on conflict do nothing;
  return private.document_json(owner, args ->> 'doc_id');
end
$$;

create function public.rename_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
begin
  perform private.lock_user(owner);
  perform private.count_write(owner, args -> 'limits');
  update public.documents d set title = args ->> 'title', updated_at = now()
  where d.user_id = owner and d.doc_id = args ->> 'doc_id';
  return private.document_json(owner, args ->> 'doc_id');
end
$$;

create function public.delete_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  document public.documents;
begin
  perform private.lock_user(owner);
  document := private.require_document(owner, args ->> 'doc_id');
  delete from public.documents d where d.user_id = owner and d.doc_id = args ->> 'doc_id';
  -- Realtime keeps its events for three days. The table is the platform's, which may refuse.
  begin
    delete from realtime.messages m
    where m.topic = 'user:' || owner and m.payload ->> 'doc_id' = document.doc_id
      -- For its index and partitions. The column has no time zone, hence the extra day.
      and m.extension = 'broadcast' and m.private is true
      and m.inserted_at >= (document.created_at at time zone 'utc') - interval '1 day';
  exception when insufficient_privilege then
    raise warning 'The Realtime events of a deleted document stay until they expire';
  end;
  return jsonb_build_object('deleted', true);
end
$$;

-- Answers with the document as it now is, whether or not the change applied.
create function public.save_sections(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  saved boolean;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  perform private.count_write(owner, args -> 'limits');
  saved := private.write_sections(owner, doc, args ->> 'author', args -> 'change');
  return jsonb_build_object('saved', saved, 'document', private.document_json(owner, doc));
end
$$;

create function public.list_revisions(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_document(args ->> 'user_id', args ->> 'doc_id');
  return (
    select coalesce(jsonb_agg(to_jsonb(page) order by page.version desc), '[]')
    from (
      select r.version, r.author, r.created_at, r.content from public.section_revisions r
      where r.user_id = args ->> 'user_id' and r.doc_id = args ->> 'doc_id'
        and r.section_id = args ->> 'section_id'
        and r.version < coalesce((args ->> 'before')::bigint, 2147483648)
      order by r.version desc limit (args ->> 'limit')::integer
    ) page);
end
$$;

select private.expose_rpcs('list_documents', 'load_document', 'create_document', 'rename_document',
  'delete_document', 'save_sections', 'list_revisions');
