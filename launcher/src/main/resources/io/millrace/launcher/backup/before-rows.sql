-- Within a stage, things are made in the order in which they first were.
select statement from (
  -- "if not exists" would still need the right to create schemas.
  select 1 as stage, oid as place,
    format('do %L', format('begin if to_regnamespace(%L) is null then create schema %I; end if; end',
      quote_ident(nspname), nspname)) as statement
  from user_schema
  where oid in (select relnamespace from own_relation union select pronamespace from own_routine
    union select typnamespace from own_type
    union select extnamespace from pg_extension where extowner in (select oid from me))
  union all
  select 2, oid, format('create extension if not exists %I schema %s', extname, extnamespace::regnamespace)
  from pg_extension where extowner in (select oid from me) and extname <> 'plpgsql'
  union all
  select 3, t.oid, format('create type %s as enum (%s)', t.oid::regtype,
    (select string_agg(quote_literal(enumlabel), ', ' order by enumsortorder) from pg_enum where enumtypid = t.oid))
  from own_type t
  union all
  select 4, name::regclass::oid, format('create sequence %s as %s %s', name, seqtypid::regtype, options)
  from own_sequence where deptype is distinct from 'i'
  union all
  select 5, oid, pg_get_functiondef(oid) from own_routine
  union all
  select 5, t.oid, format('create %stable %s (%s)%s',
    case t.relpersistence when 'u' then 'unlogged ' end,
    t.name,
    (select string_agg(concat_ws(' ',
        quote_ident(c.attname),
        format_type(c.atttypid, c.atttypmod),
        case to_jsonb(c) ->> 'attcompression' when 'l' then 'compression lz4' when 'p' then 'compression pglz' end,
        case when c.attcollation <> y.typcollation then 'collate ' || c.attcollation::regcollation end,
        case c.attgenerated when 's' then format('generated always as (%s) stored', c.expression)
          when 'v' then format('generated always as (%s) virtual', c.expression) end,
        case when c.attnotnull then 'not null' end), ', ' order by c.attnum)
      from own_column c join pg_type y on y.oid = c.atttypid where c.attrelid = t.oid),
    ' with (' || array_to_string(t.reloptions, ', ') || ')')
  from own_relation t where t.relkind = 'r'
  union all
  select 6, c.attrelid, format('alter table %s alter %I set storage %s', c.name, c.attname,
    case c.attstorage when 'p' then 'plain' when 'e' then 'external' when 'm' then 'main' else 'extended' end)
  from own_column c join pg_type y on y.oid = c.atttypid where c.attstorage <> y.typstorage
) statements
order by stage, place, statement
