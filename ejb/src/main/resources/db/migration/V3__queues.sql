-- What a Buffer holds. Its row is the lock at which runs take turns.
create table node_queue (
  workflow_id   bigint not null references workflow on delete cascade,
  node_id       text   not null,
  head          bigint not null default 0,   -- the position of the oldest item
  item_count    integer not null default 0,
  byte_count    bigint not null default 0,
  primary key (workflow_id, node_id)
);

create table node_queue_item (
  workflow_id bigint      not null,
  node_id     text        not null,
  position    bigint      not null,
  item        text        not null,
  added_at    timestamptz not null,
  primary key (workflow_id, node_id, position),
  foreign key (workflow_id, node_id) references node_queue on delete cascade
);
