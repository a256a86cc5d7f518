-- A firing's run is what keeps it from happening again, and retention may delete that run at once.
-- So the latest planned time among a trigger's deleted runs is kept here, and refused like a duplicate.
-- That is the one firing which a schedule ever offers a second time.
create table pruned_firing (
  workflow_id bigint      not null,
  node_id     text        not null,
  planned_at  timestamptz not null,
  primary key (workflow_id, node_id)
);

create function remember_pruned_firings() returns trigger language plpgsql as $$
begin
  insert into pruned_firing
  select workflow_id, start_node, max(planned_at) from pruned
  where planned_at is not null
  group by workflow_id, start_node
  on conflict (workflow_id, node_id)
    do update set planned_at = greatest(pruned_firing.planned_at, excluded.planned_at);
  return null;
end
$$;

create trigger remember_pruned_firings after delete on execution
  referencing old table as pruned for each statement execute function remember_pruned_firings();

create function refuse_pruned_firing() returns trigger language plpgsql as $$
begin
  perform from pruned_firing
  where workflow_id = new.workflow_id and node_id = new.start_node and planned_at = new.planned_at;
  if found then
    return null;
  end if;
  return new;
end
$$;

create trigger refuse_pruned_firing before insert on execution
  for each row when (new.planned_at is not null) execute function refuse_pruned_firing();
