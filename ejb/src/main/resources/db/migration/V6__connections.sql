create table connection (
  id         text        primary key,
  document   text        not null,    -- JSON, with its secrets encrypted
  updated_at timestamptz not null,
  updated_by text        not null
);
