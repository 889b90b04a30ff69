create table public.copy_pieces (
  user_id text not null,
  doc_id text not null,
  kind text not null,
  text text not null,
  version integer not null,
  written_by text not null,
  -- Fingerprints of the fields that it was written from.
  sources jsonb not null,
  -- The last text of the user's own that a rewrite replaced.
  replaced_edit text,
  updated_at timestamptz not null default now(),
  primary key (user_id, doc_id, kind),
  foreign key (user_id, doc_id) references public.documents on delete cascade,
  constraint writer_is_known check (written_by in ('template', 'model', 'user'))
);

-- The token is kept as it is, so that its owner can copy the link again. Revoking deletes the row.
create table public.share_links (
  user_id text not null,
  doc_id text not null,
  token text not null unique,
  created_at timestamptz not null default now(),
  primary key (user_id, doc_id),
  foreign key (user_id, doc_id) references public.documents on delete cascade,
  constraint token_is_long check (length(token) >= 32)
);

alter table public.copy_pieces enable row level security;
alter table public.share_links enable row level security;
revoke all on public.copy_pieces, public.share_links from public, anon, authenticated, service_role;
grant select on public.copy_pieces, public.share_links to authenticated, service_role;
create policy owner_reads on public.copy_pieces for select to authenticated
  using (user_id = (select auth.uid())::text);
create policy owner_reads on public.share_links for select to authenticated
  using (user_id = (select auth.uid())::text);

create function public.load_copy(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
begin
  perform private.require_document(owner, doc);
  return jsonb_build_object(
    'sections', private.sections_json(owner, doc),
    'pieces', (
      select coalesce(jsonb_object_agg(c.kind, jsonb_build_object(
        'text', c.text, 'version', c.version, 'written_by', c.written_by, 'sources', c.sources,
        'replaced_edit', c.replaced_edit)), '{}')
      from public.copy_pieces c where c.user_id = owner and c.doc_id = doc));
end
$$;

-- Writes a piece only while it is at its base version, and answers as load_copy does.
create function public.save_copy(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  doc text := args ->> 'doc_id';
  piece jsonb := args -> 'piece';
  stored integer;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, doc);
  perform private.count_write(owner, args -> 'limits');
  select coalesce(max(c.version), 0) into stored from public.copy_pieces c
  where c.user_id = owner and c.doc_id = doc and c.kind = args ->> 'kind';
  if stored <> (args ->> 'base_version')::integer then
    perform private.refuse(409, 'version_conflict',
      'The text was changed elsewhere in the meantime, so it was left as it is',
      jsonb_build_object('current_version', stored));
  end if;

  insert into public.copy_pieces (
    user_id, doc_id, kind, text, version, written_by, sources, replaced_edit)
  values (owner, doc, args ->> 'kind', piece ->> 'text', stored + 1, piece ->> 'written_by',
    piece -> 'sources', piece ->> 'replaced_edit')
  on conflict (user_id, doc_id, kind) do update set
    text = excluded.text, version = excluded.version, written_by = excluded.written_by,
    sources = excluded.sources, replaced_edit = excluded.replaced_edit, updated_at = now();
  return public.load_copy(args);
end
$$;

create function public.load_share(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_document(args ->> 'user_id', args ->> 'doc_id');
  return jsonb_build_object('link', (
    select jsonb_build_object('token', s.token, 'created_at', s.created_at)
    from public.share_links s where s.user_id = args ->> 'user_id' and s.doc_id = args ->> 'doc_id'));
end
$$;

create function public.create_share(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, args ->> 'doc_id');
  perform private.count_write(owner, args -> 'limits');
  insert into public.share_links (user_id, doc_id, token)
  values (owner, args ->> 'doc_id', args ->> 'token') on conflict (user_id, doc_id) do nothing;
  return public.load_share(args);
end
$$;

-- Not counted as a write: no limit may keep a link open.
create function public.revoke_share(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_user(args ->> 'user_id');
  delete from public.share_links s
  where s.user_id = args ->> 'user_id' and s.doc_id = args ->> 'doc_id';
  return public.load_share(args);
end
$$;

-- The default title comes from the interview, so only a title that the owner gave is returned.
create function public.open_share(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  document public.documents;
begin
  select d.* into document from public.share_links s join public.documents d using (user_id, doc_id)
  where s.token = args ->> 'token';
  if not found then
    perform private.refuse(404, 'not_found', 'This link is not valid, or its owner has revoked it');
  end if;
  return jsonb_build_object(
    'title', document.title, 'sections', private.sections_json(document.user_id, document.doc_id));
end
$$;

select private.expose_rpcs(
  'load_copy', 'save_copy', 'load_share', 'create_share', 'revoke_share', 'open_share');
