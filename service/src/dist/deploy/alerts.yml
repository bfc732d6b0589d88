groups:
  - name: almanac
    rules:
      - alert: AlmanacDefinitionsOld
        expr: max by (product) (almanac_definitions_age) > 0
        for: 14h # Globex opens at 17:00, so this allows until 07:00
        annotations:
          summary: "{{ $labels.product }} has no whole definitions for this trade date; import the day's file"
      - alert: AlmanacDefinitionsNeverLoaded
        expr: count(almanac_definitions_age) unless count(almanac_definitions_age >= 0) # all are NaN
        for: 1h
        annotations:
          summary: "No product has ever had whole definitions; import the day's file"
      - alert: AlmanacPricesMissing
        expr: max by (product) (almanac_prices_missing) > 0
        for: 30m
        annotations:
          summary: "{{ $labels.product }} lacks prices for its next limits; run almanac missing"
      - alert: AlmanacPriceSuspect
        expr: increase(almanac_verdict_doubts_total{doubt="price_suspect"}[5m]) > 0
        annotations:
          summary: "Orders are checked against a suspect price; correct it, or confirm it"
      - alert: AlmanacFeedSilent
        expr: max by (product) (almanac_feeds_declared > 0 unless almanac_feeds_live > 0)
        for: 30s
        annotations:
          summary: "{{ $labels.product }} has no live feed, so its verdicts have the doubt feed_silent; see the follower's log"
      - alert: AlmanacSpareFeedSilent
        expr: max by (product) (almanac_feeds_declared > almanac_feeds_live and almanac_feeds_live > 0)
        for: 10m
        annotations:
          summary: "One of {{ $labels.product }}'s feeds is silent; run almanac feeds"
      - alert: AlmanacFeedContradictsRules
        expr: max by (product) (almanac_feed_contradicts_rules) > 0
        for: 1m
        annotations:
          summary: "The exchange's state of {{ $labels.product }} contradicts the rules; run almanac status"
      - alert: AlmanacFeedRecordsUnused
        expr: sum by (feed) (increase(almanac_feed_records_unused_total[10m])) > 0
        annotations:
          summary: "Records of the feed {{ $labels.feed }} could not be used; the follower's log names them"
      - alert: AlmanacExchangeDisagrees
        expr: max by (product) (almanac_exchange_disagreements) > 0
        for: 5m
        annotations:
          summary: "The exchange's records of {{ $labels.product }} disagree with the rules; run almanac facts --type disagreement"
      - alert: AlmanacDown
        expr: absent(almanac_build_info)
        for: 1m
        annotations:
          summary: "No Almanac server is answering"
      - alert: AlmanacJournalBehind
        expr: almanac_journal_behind > 0
        annotations:
          summary: "{{ $labels.instance }} started on a journal that lacks revisions it once had; its log names the newest"
      - alert: AlmanacTokenFileFaulty
        expr: almanac_token_file_faults > 0
        for: 1m
        annotations:
          summary: "{{ $labels.instance }} cannot read {{ $value }} of the lines in its tokens file, which grant nothing"
      - alert: AlmanacJournalDiverged
        expr: almanac_journal_diverged > 0
        annotations:
          summary: "{{ $labels.instance }} has seen revisions that its database has lost"
      - alert: AlmanacWritesFailing
        expr: increase(almanac_journal_write_failures_total[10m]) > 0
        annotations:
          summary: "{{ $labels.instance }} could not store a write; its log has the cause"
      - alert: AlmanacJournalFilling
        expr: almanac_journal_fullness > 0.7
        for: 1h
        annotations:
          summary: "{{ $labels.instance }} will run out of room for its journal; raise -Xmx"
      - alert: AlmanacClockSkewed
        expr: almanac_clock_skewed > 0
        for: 2m
        annotations:
          summary: "{{ $labels.instance }} doubts its own clock"
      - alert: AlmanacReplicasDiffer
        expr: count(count by (version, catalog) (almanac_build_info)) > 1
        for: 30m
        annotations:
          summary: "The replicas have different versions or product files"
  # Gates go stale 10 to 15 s after their server loses its database. Scrape every 5 s to hear first.
  - name: almanac-urgent
    interval: 2s
    rules:
      - alert: AlmanacJournalStale
        expr: almanac_journal_stale > 0
        annotations:
          summary: "{{ $labels.instance }} cannot reach its database, so its gates are about to reject every order"
