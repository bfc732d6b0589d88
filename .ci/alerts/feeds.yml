rule_files: [../../service/src/dist/deploy/alerts.yml]
evaluation_interval: 10s
tests:
  - name: A product with no live feed is known in a minute, unless it has none or soon reconnects
    interval: 10s
    input_series:
      - {series: 'almanac_feeds_declared{product="NQ"}', values: 1x6}
      - {series: 'almanac_feeds_live{product="NQ"}', values: 1 0x5}
      - {series: 'almanac_feeds_declared{product="ES"}', values: 1x6}
      - {series: 'almanac_feeds_live{product="ES"}', values: 1x4 0x1}
      - {series: 'almanac_feeds_declared{product="YM"}', values: 0x6}
      - {series: 'almanac_feeds_live{product="YM"}', values: 0x6}
    alert_rule_test:
      - alertname: AlmanacFeedSilent
        eval_time: 1m
        exp_alerts:
          - exp_labels: {product: NQ}
            exp_annotations:
              summary: NQ has no live feed, so its verdicts have the doubt feed_silent; see the follower's log

  - name: Each other fault of a feed fires its own alert, and a sound feed none
    interval: 1m
    input_series:
      - {series: almanac_build_info, values: 1x15}
      - {series: 'almanac_feeds_declared{product="NQ"}', values: 2x15}
      - {series: 'almanac_feeds_live{product="NQ"}', values: 1x15}
      - {series: 'almanac_feeds_declared{product="ES"}', values: 2x15}
      - {series: 'almanac_feeds_live{product="ES"}', values: 2x15}
      - {series: 'almanac_feed_contradicts_rules{product="NQ"}', values: 0x12 1x2}
      - {series: 'almanac_feed_contradicts_rules{product="ES"}', values: 0x15}
      - {series: 'almanac_exchange_disagreements{product="NQ"}', values: 3x15}
      - {series: 'almanac_exchange_disagreements{product="ES"}', values: 0x15}
      - {series: 'almanac_feed_records_unused_total{feed="ill"}', values: 0x13 2x1}
      - {series: 'almanac_feed_records_unused_total{feed="well"}', values: 7x15}
    promql_expr_test:
      - expr: count by (alertname, product, feed) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="AlmanacSpareFeedSilent", product="NQ"}', value: 1}
          - {labels: '{alertname="AlmanacFeedContradictsRules", product="NQ"}', value: 1}
          - {labels: '{alertname="AlmanacExchangeDisagrees", product="NQ"}', value: 1}
          - {labels: '{alertname="AlmanacFeedRecordsUnused", feed="ill"}', value: 1}
