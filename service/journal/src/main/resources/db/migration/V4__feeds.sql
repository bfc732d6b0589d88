-- 1 if a write came from a file or a feed, and 0 if from a person. It is null in older revisions.
ALTER TABLE revisions ADD COLUMN from_file INTEGER;

-- When each feed last reported, so that every replica learns of a silence. It is no part of the
-- journal: rows are overwritten, and no backup has them.
CREATE TABLE feed_reports (
    feed      TEXT NOT NULL,
    product   TEXT NOT NULL,
    caught_up INTEGER NOT NULL,
    heard_at  BIGINT NOT NULL,         -- milliseconds since 1970, by the database's clock
    PRIMARY KEY (feed, product)
);

-- Format 4 also adds facts that fit the tables as they are:
--
--   type          subject      kind                         value
--   observation   product      matching, orders_only, shut  empty, or a contract's kind and id
--   observation   product      floor_reached, ..._in_force  1, 2 or 3
--   feed          product      its name                     "lists" if it reports instruments
--   disagreement  product      absent, differs              see DisagreementFact
--   event         as before    pause, resume                any month, then any length
--   strikes       series id    calls_removed, puts_removed  runs of strikes
