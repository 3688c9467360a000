-- A backtest keeps its own progress, and no other job has one to show.
alter table job drop column progress;
