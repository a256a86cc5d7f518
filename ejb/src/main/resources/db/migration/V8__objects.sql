create table registered_object (
  id               text collate "C" primary key,
  name             text not null default '',
  type             text collate "C" not null default '',
  domain           text collate "C" not null default '',
  -- The latest report as JSON. The columns after it are derived from the reports.
  state            text,
  state_updated_at timestamptz,
  -- Where the object was last seen. `located` says whether that was in the latest report.
  latitude         double precision,
  longitude        double precision,
  located          boolean not null default false,
  -- Changes with the outline, so that a server knows when its parsed copy is out of date.
  outline_stamp    text not null default ''
);

create index registered_object_domain on registered_object (domain, id);
create index registered_object_type on registered_object (type, id);

create table object_tag (
  object_id text collate "C" not null references registered_object on delete cascade,
  place     integer,
  tag       text collate "C" not null
);

create index object_tag_object on object_tag (object_id);
create index object_tag_tag on object_tag (tag, object_id);
