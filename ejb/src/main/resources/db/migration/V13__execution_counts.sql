-- How many executions there are, by time, workflow, trigger and outcome, so that no list or chart
-- has to count them one by one. A count is the sum of its rows in both tables.
--
--   runs    how many there have been. Deleting an execution does not lower it.
--   stored  how many are in the table now. Their ids lie from lowest_id to highest_id.

-- Each execution counts once at each width: 15 seconds, 15 minutes and 6 hours.
create table execution_count (
  width        integer not null,
  starts_at    bigint  not null,   -- seconds since 1970, by created_at
  workflow_id  bigint  not null,
  runs         bigint  not null,
  stored       bigint  not null,
  lowest_id    bigint,
  highest_id   bigint,
  trigger_type text    not null,
  status       text    not null,
  error_code   text    not null,   -- empty for none
  primary key (width, starts_at, workflow_id, trigger_type, status, error_code)
);

create index execution_count_emptied on execution_count (width) where stored = 0;

-- Changes that are not yet folded into execution_count. Writers only append here, in the
-- transaction that changes the executions, so they never wait for each other.
create table execution_count_change (
  starts_at    bigint not null,
  workflow_id  bigint not null,
  runs         bigint not null,
  stored       bigint not null,
  lowest_id    bigint,
  highest_id   bigint,
  trigger_type text   not null,
  status       text   not null,
  error_code   text   not null
);

create function count_slot(at timestamptz) returns bigint language sql stable
as $$ select floor(date_part('epoch', at) / 15)::bigint * 15 $$;

create function count_inserted_executions() returns trigger language plpgsql as $$
begin
  insert into execution_count_change
  select count_slot(created_at), workflow_id, count(*), count(*), min(id), max(id),
    trigger_type, status, coalesce(error_code, '')
  from new_rows group by 1, 2, 7, 8, 9;
  return null;
end $$;

create function count_updated_executions() returns trigger language plpgsql as $$
begin
  insert into execution_count_change
  select count_slot(created_at), workflow_id, sum(change), sum(change), min(id), max(id),
    trigger_type, status, coalesce(error_code, '')
  from (
    select 1 as change, id, created_at, workflow_id, trigger_type, status, error_code from new_rows
    union all
    select -1, null, created_at, workflow_id, trigger_type, status, error_code from old_rows) changes
  -- Also where as many came as went: the ids of those that came still count.
  group by 1, 2, 7, 8, 9;
  return null;
end $$;

create function count_deleted_executions() returns trigger language plpgsql as $$
begin
  insert into execution_count_change
  select count_slot(created_at), workflow_id, 0, -count(*), null, null,
    trigger_type, status, coalesce(error_code, '')
  from old_rows group by 1, 2, 7, 8, 9;
  return null;
end $$;

-- Once per statement, so a group commit pays once for all its runs.
create trigger count_inserted after insert on execution referencing new table as new_rows
  for each statement execute function count_inserted_executions();
create trigger count_updated after update on execution referencing old table as old_rows new table as new_rows
  for each statement execute function count_updated_executions();
create trigger count_deleted after delete on execution referencing old table as old_rows
  for each statement execute function count_deleted_executions();

insert into execution_count_change
select count_slot(created_at), workflow_id, count(*), count(*), min(id), max(id),
  trigger_type, status, coalesce(error_code, '')
from execution group by 1, 2, 7, 8, 9;

-- For the seconds at either end of a span that fill no whole slot.
create index execution_by_time on execution (created_at);

-- For finding a few among a million.
create index execution_by_trigger on execution (trigger_type, id);
create index execution_by_error on execution (error_code, id) where error_code is not null;
create index execution_ended_badly on execution (status, id) where status in ('failed', 'cancelled');
