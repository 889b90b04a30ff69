-- Every text that a piece of ready copy has had.

create table public.copy_revisions (
  user_id text not null,
  doc_id text not null,
  kind text not null,
  version integer not null,
  written_by text not null,
  text text not null,
  created_at timestamptz not null default now(),
  primary key (user_id, doc_id, kind, version),
  foreign key (user_id, doc_id) references public.documents on delete cascade
);

alter table public.copy_revisions enable row level security;
revoke all on public.copy_revisions from public, anon, authenticated, service_role;
grant select on public.copy_revisions to authenticated, service_role;
create policy owner_reads on public.copy_revisions for select to authenticated
  using (user_id = (select auth.uid())::text);

-- A replaced edit was kept with no version or date of its own. It becomes version 0.
insert into public.copy_revisions (user_id, doc_id, kind, version, written_by, text, created_at)
select user_id, doc_id, kind, version, written_by, text, updated_at from public.copy_pieces
union all
select user_id, doc_id, kind, 0, 'user', replaced_edit, updated_at from public.copy_pieces
where replaced_edit is not null;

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
    insert into public.copy_revisions (user_id, doc_id, kind, version, written_by, text)
    values (owner, doc, args ->> 'kind', stored_version + 1, piece ->> 'written_by',
      piece ->> 'text');
  end if;
  return public.load_copy(args);
end
$$;

create function public.list_copy_revisions(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_document(args ->> 'user_id', args ->> 'doc_id');
  return (
    select coalesce(jsonb_agg(to_jsonb(page) order by page.version desc), '[]')
    from (
      select r.version, r.written_by, r.created_at, r.text from public.copy_revisions r
      where r.user_id = args ->> 'user_id' and r.doc_id = args ->> 'doc_id'
        and r.kind = args ->> 'kind'
        and r.version < coalesce((args ->> 'before')::bigint, 2147483648)
      order by r.version desc limit (args ->> 'limit')::integer
    ) page);
end
$$;

select private.expose_rpcs('list_copy_revisions');
