-- Anyone can become a new guest, so the project has a limit too. Its window is kept under the empty
-- id, which no user can have. A refusal by either undoes both counts.
create function public.count_website_read(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.refuse_deleted(args ->> 'user_id');
  perform private.count_in_window(args ->> 'user_id', 'websites_per_minute', args -> 'limits', 'websites');
  perform private.count_use('', 'project_websites_per_minute', 'project_websites_per_minute',
    args -> 'limits', 'This service has reached its limit of %s websites a minute.');
  return '{}'::jsonb;
end
$$;

select private.expose_rpcs('count_website_read');
