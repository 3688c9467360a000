-- The columns whose cells, joined by '/', are an item's id. Null where id_column alone is.
alter table pool add column id_columns text[];
