-- Tables go without "cascade", so that another user's view of one stops the restore and is not lost.
select statement from (
  select 1 as stage, 'drop view ' || string_agg(name, ', ') as statement from own_relation where relkind = 'v'
  union all
  select 2, 'drop routine ' || string_agg(oid::regprocedure::text, ', ') || ' cascade' from own_routine
  union all
  select 3, 'drop table ' || string_agg(name, ', ') from own_relation where relkind in ('r', 'p')
  union all
  select 4, 'drop sequence if exists ' || string_agg(name, ', ') from own_sequence
  union all
  select 5, 'drop type ' || string_agg(oid::regtype::text, ', ') from own_type
) statements
where statement is not null
order by stage
