-- Model calls outside a turn count against the same limits as those inside one.

create function public.reserve_tool_call(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  owner text := args ->> 'user_id';
  allowed integer := (args -> 'limits' ->> 'model_calls_per_turn')::integer;
begin
  perform private.lock_user(owner);
  perform private.require_document(owner, args ->> 'doc_id');
  if (args ->> 'earlier_calls')::integer >= allowed then
    perform private.refuse_until('usage_limit', 'model_calls_per_turn',
      format('This request has reached the limit of %s model calls.', allowed), clock_timestamp());
  end if;
  perform private.reserve_call(owner, args -> 'limits', (args ->> 'reserve_tokens')::integer);
  return '{}'::jsonb;
end
$$;

create function public.settle_tool_call(args jsonb) returns jsonb
language plpgsql security definer set search_path = '' as $$
begin
  perform private.lock_user(args ->> 'user_id');
  perform private.settle_usage(args ->> 'user_id', args -> 'spent');
  return '{}'::jsonb;
end
$$;

select private.expose_rpcs('reserve_tool_call', 'settle_tool_call');
