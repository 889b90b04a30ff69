-- The parts of a download. Each reads a table's rows `r` in the order of its key, and makes a line
-- of each. A null `line` is the row itself.
create function private.export_parts() returns table (part text, source text, key text[], line text)
language sql immutable set search_path = '' as $$
  values
    ('documents', 'documents', array['doc_id'], null),
    ('section_states', 'section_states', array['doc_id', 'section_id'], null),
    ('section_revisions', 'section_revisions', array['doc_id', 'section_id', 'version'], null),
    ('threads', 'threads', array['doc_id', 'thread_id'], null),
    ('turns', 'turns', array['request_id'], null),
    ('messages', 'messages', array['thread_id', 'position'], null),
    ('copy_pieces', 'copy_pieces', array['doc_id', 'kind'], null),
    ('copy_revisions', 'copy_revisions', array['doc_id', 'kind', 'version'], null),
    ('share_links', 'share_links', array['doc_id'], null),
    ('daily_usage', 'daily_usage', array['day'], null),
    ('canvases', 'documents', array['doc_id'], $line$
      private.summary_json(r::public.documents) || private.canvas_json(r::public.documents)
        || jsonb_build_object('copy', (
        select coalesce(jsonb_object_agg(c.kind, c.text), '{}') from public.copy_pieces c
        where c.user_id = r.user_id and c.doc_id = r.doc_id)) $line$),
    ('chats', 'messages', array['thread_id', 'position'], $line$
      jsonb_build_object('thread_id', r.thread_id, 'type', r.type, 'content', r.content,
        'created_at', r.created_at, 'title', (
          select coalesce(d.title, d.default_title)
          from public.threads t join public.documents d using (user_id, doc_id)
          where t.thread_id = r.thread_id)) $line$)
$$;

-- Lines of JSON, from the row after the key `after`, until they reach `page_bytes`. They go as one
-- string, which the function can pass on without reading it. `next` is null on the last page.
create function public.export_page(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' set timezone = 'utc' as $$
declare
  wanted record;
  key_columns text;
  source_rows refcursor;
  line text;
  last_key jsonb;
  lines text[] := array[]::text[];
  bytes bigint := 0;
begin
  perform private.refuse_deleted(args ->> 'user_id');
  select * into strict wanted from private.export_parts() p where p.part = args ->> 'part';
  key_columns := (select string_agg(format('r.%I', k), ', ') from unnest(wanted.key) k);
  open source_rows for execute format(
    -- The lines are made outside the sort, so only those that are fetched are ever made.
    'select (%1$s)::text, (select to_jsonb(k) from (select %2$s) k)
     from (select * from public.%3$I r where %4$s and %5$s order by %2$s offset 0) r',
    coalesce(wanted.line, 'to_jsonb(r)'), key_columns, wanted.source,
    -- Messages are indexed by their thread.
    case wanted.source
      when 'messages' then
        'r.thread_id = any(array(select t.thread_id from public.threads t where t.user_id = $1))'
      else 'r.user_id = $1' end,
    case when args ->> 'after' is null then 'true' else format(
      '(%1$s) > (select %1$s from jsonb_populate_record(null::public.%2$I, $2) r)',
      key_columns, wanted.source) end)
  using args ->> 'user_id', args -> 'after';
  loop
    fetch source_rows into line, last_key;
    exit when not found;
    lines := lines || (line || e'\n');
    bytes := bytes + octet_length(line);
    exit when bytes >= (args ->> 'page_bytes')::integer;
  end loop;
  close source_rows;
  return jsonb_build_object(
    'text', array_to_string(lines, ''), 'count', cardinality(lines), 'next', last_key);
exception when invalid_text_representation or numeric_value_out_of_range
  or invalid_datetime_format or datetime_field_overflow then
  perform private.refuse(400, 'invalid_request', 'page is not one that a download gave');
  return null;
end
$$;

select private.expose_rpcs('export_page');
