-- What the other queries select from: all outside the system's schemas that no extension brought.
with me as (select oid from pg_roles where rolname = current_user),
user_schema as (select oid, nspname from pg_namespace where nspname !~ '^pg_' and nspname <> 'information_schema'),
of_extension as (select objid from pg_depend where deptype = 'e'),
relation as (
  select c.*, c.oid::regclass::text as name, c.relowner in (select oid from me) as own
  from pg_class c
  where c.relnamespace in (select oid from user_schema) and c.oid not in (select objid from of_extension)),
own_relation as (select * from relation where own),
own_column as (
  select t.name, a.*, pg_get_expr(d.adbin, d.adrelid) as expression
  from own_relation t
  join pg_attribute a on a.attrelid = t.oid and a.attnum > 0 and not a.attisdropped
  left join pg_attrdef d on d.adrelid = t.oid and d.adnum = a.attnum
  where t.relkind = 'r'),
own_sequence as (
  select s.name, q.seqtypid, d.deptype, c.name as table_name, c.attname, c.attidentity,
    format('increment %s minvalue %s maxvalue %s start %s cache %s %s', q.seqincrement, q.seqmin, q.seqmax,
      q.seqstart, q.seqcache, case when q.seqcycle then 'cycle' else 'no cycle' end) as options,
    pg_sequence_last_value(s.oid) as last_value
  from own_relation s
  join pg_sequence q on q.seqrelid = s.oid
  left join pg_depend d on d.classid = 'pg_class'::regclass and d.objid = s.oid and d.deptype in ('a', 'i')
  left join own_column c on c.attrelid = d.refobjid and c.attnum = d.refobjsubid),
own_routine as (
  select * from pg_proc
  where proowner in (select oid from me) and pronamespace in (select oid from user_schema)
    and oid not in (select objid from of_extension)),
-- Without the types that come with each table and each other type.
own_type as (
  select * from pg_type
  where typowner in (select oid from me) and typnamespace in (select oid from user_schema)
    and oid not in (select objid from of_extension) and typrelid = 0 and typcategory <> 'A')
