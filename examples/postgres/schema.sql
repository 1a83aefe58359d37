create table if not exists schedules (
  id text primary key,
  -- json, not jsonb, which refuses some text that a label may hold.
  schedule json not null,
  -- When a worker should next look at the row. Null once the schedule has ended, or while it cannot be read.
  next_at timestamptz(3) default now(),
  -- Every occurrence that starts at or before this time is dealt with.
  done_through timestamptz(3) not null default now(),
  -- The zone's offset in seconds when done_through was written, so that its wall time outlives a change of zone data.
  done_offset integer,
  -- Why the row cannot be read.
  error text
);

create index if not exists schedules_next_at on schedules (next_at) where next_at is not null;

-- An outbox: whatever sends the reminders reads it.
create table if not exists deliveries (
  id bigint generated always as identity primary key,
  schedule_id text not null,
  starts_at timestamptz not null,
  occurrence json not null,
  recorded_at timestamptz not null default clock_timestamp()
);
