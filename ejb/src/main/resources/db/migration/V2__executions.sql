-- Payloads are JSON in text columns: jsonb refuses \u0000, which PLC strings often hold.
-- There are no foreign keys here, since each would cost every run a look-up and a row lock.

-- A server takes ids a thousand at a time.
create sequence execution_id increment by 1000;

create table execution (
  id           bigint primary key,
  workflow_id  bigint      not null,
  writer       bigint      not null,   -- tells whose the latest commit was
  created_at   timestamptz not null,
  planned_at   timestamptz,
  started_at   timestamptz,
  finished_at  timestamptz,
  wake_at      timestamptz,
  version      integer     not null,
  commits      integer     not null,
  resumes      integer     not null,
  status       text        not null,
  start_node   text        not null,
  trigger_type text        not null,
  error_code   text,
  error_message text,                  -- a JSON string
  input        text        not null,
  facts        text        not null,
  output       text                    -- only where the pages that held it were not kept
);

create index execution_by_workflow on execution (workflow_id, id);
create index execution_not_succeeded on execution (status, workflow_id, id) where status <> 'success';
create unique index execution_firing on execution (workflow_id, start_node, planned_at)
  where planned_at is not null;

-- The entries that one commit added to a run's journal.
create table journal_page (
  execution_id bigint  not null,
  number       integer not null,
  entries      text    not null,
  primary key (execution_id, number)
);

-- Events that have started a run. A row outlives its run, so that a redelivery starts no second one.
create table accepted_event (
  workflow_id  bigint      not null,
  node_id      text        not null,
  key_hash     bytea       not null,
  execution_id bigint      not null,
  accepted_at  timestamptz not null,
  primary key (workflow_id, node_id, key_hash)
);

create index accepted_event_by_age on accepted_event (accepted_at);
