-- The item's labels before the study's owner first changed them. Null where that has not happened.
alter table query add column uncorrected double precision[];
create index query_corrected on query (study_key) where uncorrected is not null;

update query q
set uncorrected = (
    select labels from answer a
    where a.study_key = q.study_key and a.position = q.position and kind = 'label' order by answer_key limit 1)
where (study_key, position) in (select study_key, position from answer where kind = 'overrule');
