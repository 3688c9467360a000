alter table answer add column note text;
