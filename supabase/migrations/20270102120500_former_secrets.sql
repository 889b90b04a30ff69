-- Keeps what a private section said, when a change to it would show a coach a repeat of that.

-- `old` is { texts, were_repeated, most_characters }. The function that sends it has the answers
-- but not the title, so here a stretch that is shared with the title is reason enough. Past
-- `most_characters` the oldest texts go.
create function private.keep_former_secrets(owner text, doc text, old jsonb) returns void
language plpgsql set search_path = '' as $$
declare
  said text := lower(old ->> 'texts');
begin
  update public.documents d set former_secrets = (
    select jsonb_agg(sized.text order by sized.turn) from (
      select t.text, t.turn, sum(length(t.text)) over (order by t.turn) - length(t.text) as before
      from (
        select e.text, min(e.turn) as turn
        from jsonb_array_elements_text((old -> 'texts') || d.former_secrets) with ordinality e (text, turn)
        group by e.text
      ) t
    ) sized where sized.before < (old ->> 'most_characters')::integer)
  where d.user_id = owner and d.doc_id = doc and (old @> '{"were_repeated": true}' or exists (
    select from generate_series(1, length(d.title) - 7) at where strpos(said, lower(substr(d.title, at, 8))) > 0));
end
$$;

-- Applies `change`: { base_versions, writes, default_title, assistant, old_secrets }. Returns false,
-- having written nothing, when a section is no longer at its base version. The caller holds the
-- user's lock.
create or replace function private.write_sections(owner text, doc text, writer text, change jsonb)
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
      user_id, doc_id, section_id, status, score, version, content, approval, typed_fields,
      suggestions, to_check)
    values (
      owner, doc, item ->> 'section_id', item ->> 'status', (item ->> 'score')::smallint, 1,
      coalesce(item -> 'content', (
        select kept.content from public.section_states kept
        where kept.user_id = owner and kept.doc_id = doc and kept.section_id = item ->> 'section_id')),
      nullif(item -> 'approval', 'null'), item -> 'typed_fields', item -> 'suggestions',
      coalesce(item -> 'to_check', '[]'))
    on conflict (user_id, doc_id, section_id) do update set
      status = excluded.status, score = excluded.score, version = s.version + 1,
      content = excluded.content, approval = excluded.approval,
      typed_fields = excluded.typed_fields, suggestions = excluded.suggestions,
      to_check = excluded.to_check, updated_at = now()
    returning * into written;

    if item ? 'content' then
      insert into public.section_revisions (
        user_id, doc_id, section_id, version, author, assistant, content)
      values (
        owner, doc, written.section_id, written.version, writer, change ->> 'assistant',
        written.content);
    end if;
    perform realtime.send(
      jsonb_strip_nulls(jsonb_build_object('doc_id', doc, 'section_id', written.section_id,
        'version', written.version, 'status', written.status, 'author', writer,
        'assistant', change ->> 'assistant')),
      'section_changed', 'user:' || owner, true);
  end loop;

  if change ? 'old_secrets' then
    perform private.keep_former_secrets(owner, doc, change -> 'old_secrets');
  end if;
  if jsonb_array_length(change -> 'writes') > 0 then
    update public.documents d set updated_at = now(), default_title = change ->> 'default_title'
    where d.user_id = owner and d.doc_id = doc;
  end if;
  return true;
end
$$;

-- A repeat answers with the copy as it now is.
create or replace function public.duplicate_document(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'copy_id';
  original public.documents;
  earlier public.documents;
begin
  perform private.lock_user(owner);
  original := private.require_document(owner, args ->> 'doc_id');
  select * into earlier from public.documents d where d.user_id = owner and d.doc_id = doc;
  if found then
    if earlier.copied_from is distinct from original.doc_id or earlier.created_at < original.created_at then
      perform private.refuse(409, 'version_conflict',
        'There is already another document with that doc_id, so nothing was copied');
    end if;
    return private.document_json(owner, doc);
  end if;

  perform private.count_write(owner, args -> 'limits');
  -- A share link shows `title`, so it is never made from the default one, which is a field's text.
  insert into public.documents (
    user_id, doc_id, title, agent_id, started_from, memory, voice, former_secrets, copied_from)
  values (owner, doc,
    coalesce(args ->> 'title', private.title_for_copy(
      owner, coalesce(original.title, args ->> 'untitled'), (args ->> 'title_characters')::integer)),
    original.agent_id, original.started_from, original.memory, original.voice,
    original.former_secrets, original.doc_id);
  -- As the coach's, so that it does not take all of the text for the owner's next edit.
  perform private.write_sections(owner, doc, 'agent', jsonb_build_object(
    'base_versions', '{}'::jsonb, 'default_title', original.default_title, 'writes', (
      select coalesce(jsonb_agg(
        s.value || jsonb_build_object('section_id', s.key, 'suggestions', '[]'::jsonb)), '[]')
      from jsonb_each(private.version_sections(owner, original.doc_id)) s)));
  insert into public.sources (
    user_id, doc_id, source_id, position, name, address, text, unplaced, remarks, created_at)
  select owner, doc, s.source_id, s.position, s.name, s.address, s.text, s.unplaced, s.remarks, s.created_at
  from public.sources s where s.user_id = owner and s.doc_id = original.doc_id;
  insert into public.own_pieces (user_id, doc_id, kind, title, brief, created_at)
  select owner, doc, p.kind, p.title, p.brief, p.created_at
  from public.own_pieces p where p.user_id = owner and p.doc_id = original.doc_id;
  return private.document_json(owner, doc);
end
$$;

select private.expose_rpcs('duplicate_document');
