-- The platform's id of the webhook that calls callback_url.
alter table platform_link add column webhook_id text;

-- What the platform said when it last refused this task alone. The task goes on waiting, behind the others.
alter table platform_task add column refusal text, add column refused_at timestamptz;
