-- An undo names the revision that it withdraws, so that a later undo can tell what still stands.
ALTER TABLE revisions ADD COLUMN undoes BIGINT;

-- The author is what the writer says, and this is the name of the token that the server checked.
ALTER TABLE revisions ADD COLUMN token_name TEXT;

-- Format 3 also adds facts that fit the tables as they are:
--
--   type         subject      kind                     value
--   statement    contract id  partial, whole, vouched  see StatementFact
--   definitions  product                               (it was stated whole on the day)
--   band         future's id                           the low and the high
--   strikes      series id    added                    runs of strikes; "listed" ones are a whole list
--   listing      series id    listed                   "series", then any expiry of the exchange's own
--   price        symbol       as before                the decimal, then "confirmed" if it is
