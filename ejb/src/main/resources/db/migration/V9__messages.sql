-- Every text column holds JSON, since a message may contain NUL.
create table dead_letter (
  id          bigint generated always as identity primary key,
  received_at timestamptz not null default now(),
  message_id  text not null unique,
  reason      text not null,
  headers     text not null,
  body        text not null
);

create index dead_letter_by_age on dead_letter (received_at);
