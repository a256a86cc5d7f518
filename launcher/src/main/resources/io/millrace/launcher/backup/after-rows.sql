-- Triggers come after the rows, so that none fires for them.
select statement from (
  select 1 as stage, 0::oid as place, format('alter table %s alter %I set default %s', name, attname, expression) as statement
  from own_column where expression is not null and attgenerated = ''
  union all
  select 1, 0, case deptype
    when 'a' then format('alter sequence %s owned by %s.%I', name, table_name, attname)
    else format('alter table %s alter %I add generated %s as identity (sequence name %s %s)', table_name, attname,
      case attidentity when 'a' then 'always' else 'by default' end, name, options) end
  from own_sequence where table_name is not null
  union all
  -- A sequence is no part of the snapshot, so it is at least as far as the rows are.
  select 2, 0, format('select setval(%L, %s)', name, last_value) from own_sequence where last_value is not null
  union all
  select case k.contype when 'f' then 5 else 3 end, 0,
    format('alter table %s add constraint %I %s', t.name, k.conname, pg_get_constraintdef(k.oid))
  from pg_constraint k join own_relation t on t.oid = k.conrelid where k.contype in ('p', 'u', 'c', 'x', 'f')
  union all
  select 4, 0, pg_get_indexdef(i.indexrelid)
  from pg_index i join own_relation t on t.oid = i.indrelid
  where i.indisvalid and i.indexrelid not in (select conindid from pg_constraint where contype in ('p', 'u', 'x'))
  union all
  select 6, oid, format('create view %s%s as %s', name, ' with (' || array_to_string(reloptions, ', ') || ')', pg_get_viewdef(oid))
  from own_relation where relkind = 'v'
  union all
  select 7, 0, pg_get_triggerdef(g.oid)
  from pg_trigger g join own_relation t on t.oid = g.tgrelid where not g.tgisinternal
  union all
  select 8, 0, format('alter table %s disable trigger %I', t.name, g.tgname)
  from pg_trigger g join own_relation t on t.oid = g.tgrelid where not g.tgisinternal and g.tgenabled = 'D'
) statements
order by stage, place, statement
