select case relkind
    when 'p' then 'the partitioned table ' when 'm' then 'the materialized view '
    when 'f' then 'the foreign table ' else 'the type ' end || name
  from own_relation where relkind in ('p', 'm', 'f', 'c')
union all
select 'the inheritance of ' || name from own_relation
  where relkind = 'r' and not relispartition and oid in (select inhrelid from pg_inherits)
union all
select 'the row security of ' || name from own_relation where relrowsecurity
union all
select 'the rules of ' || name from own_relation
  where oid in (select ev_class from pg_rewrite where rulename <> '_RETURN')
union all
select 'the type ' || oid::regtype from own_type where typtype <> 'e'
union all
select 'the aggregate ' || oid::regprocedure from own_routine where prokind = 'a'
