-- A firing's run is the proof that it happened. When runs are pruned, the latest planned time among
-- them is kept here, so that a schedule that catches up does not take that firing for a missed one.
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
