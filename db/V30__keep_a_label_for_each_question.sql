-- One coded label for each of the study's questions, in their order; NaN where that question was skipped.
-- Null where there is none for any.
alter table answer alter column value type double precision[] using case when value is not null then array[value] end;
alter table answer rename column value to labels;
alter table query alter column label type double precision[] using case when label is not null then array[label] end;
alter table query rename column label to labels;

-- Whether two sides were shown the other way round. The labels are as if they had not been.
alter table answer add column swapped boolean;
