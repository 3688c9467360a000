-- How many items a round took of each cluster that it entered; 0 where items are drawn singly.
alter table round add column take integer not null default 0;

-- What asking the item adds to the bill, and its cluster where those are drawn.
alter table query add column cost double precision, add column cluster integer;
