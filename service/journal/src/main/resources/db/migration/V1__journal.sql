-- Plain enough to run unchanged on SQLite and PostgreSQL. Rows are only ever inserted.

CREATE TABLE revisions (
    revision       BIGINT PRIMARY KEY, -- 1, 2, 3 and so on, with no gaps
    recorded_at    TEXT NOT NULL,      -- an ISO 8601 instant
    author         TEXT NOT NULL,
    reason         TEXT NOT NULL,
    request_id     TEXT UNIQUE,
    request_digest TEXT NOT NULL       -- tells a retry from a reused request id
);

CREATE TABLE facts (
    fact_id    BIGINT PRIMARY KEY,     -- 1, 2, 3 and so on, with no gaps
    revision   BIGINT NOT NULL REFERENCES revisions,
    retraction INTEGER NOT NULL,       -- 1 withdraws the fact that the other columns repeat
    type       TEXT NOT NULL,          -- price, closure, event or lead_month
    occurs     TEXT NOT NULL,          -- an ISO 8601 date; for an event, an instant
    subject    TEXT NOT NULL,          -- a symbol or product; for a closure, its reason
    kind       TEXT NOT NULL,
    value      TEXT NOT NULL           -- a decimal, a time of day or a contract month
);
