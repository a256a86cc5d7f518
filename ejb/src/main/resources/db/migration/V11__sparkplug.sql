-- The number of an edge node's latest session.
create table sparkplug_node (
  connection_id text    primary key references connection on delete cascade,
  bd_seq        integer not null
);

-- What an edge node could not send yet.
create table sparkplug_message (
  connection_id text   not null references connection on delete cascade,
  id            bigint generated always as identity,
  message       text   not null,   -- JSON: deviceId, time and metrics
  primary key (connection_id, id)
);
