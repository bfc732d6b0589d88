# The alerts on a server's own faults. Each has a sound server, "well", beside the faulty one.
rule_files: [../../service/src/dist/deploy/alerts.yml]
evaluation_interval: 2s
tests:
  # The database is lost just after the scrape at 10 s. A gate's last heartbeat may then be 5 s old,
  # so the first gate goes stale at 20 s.
  - name: A stale journal is known before any gate is stale
    interval: 5s
    input_series:
      - {series: 'almanac_journal_stale{instance="ill"}', values: 0x2 1x2 0x2}
      - {series: 'almanac_journal_stale{instance="well"}', values: 0x8}
    alert_rule_test:
      - alertname: AlmanacJournalStale
        eval_time: 17s
        exp_alerts:
          - exp_labels: {instance: ill}
            exp_annotations:
              summary: ill cannot reach its database, so its gates are about to reject every order
      - {alertname: AlmanacJournalStale, eval_time: 30s}

  - name: A start on an older journal is known at once
    interval: 5s
    input_series:
      - {series: 'almanac_journal_behind{instance="ill"}', values: 1x1}
      - {series: 'almanac_journal_behind{instance="well"}', values: 0x1}
    alert_rule_test:
      - alertname: AlmanacJournalBehind
        eval_time: 0s
        exp_alerts:
          - exp_labels: {instance: ill}
            exp_annotations:
              summary: ill started on a journal that lacks revisions it once had; its log names the newest

  - name: A faulty line of the tokens file is known, unless it is mended within a minute
    interval: 5s
    input_series:
      - {series: 'almanac_token_file_faults{instance="ill"}', values: 2x12}
      - {series: 'almanac_token_file_faults{instance="well"}', values: 0x8 1x3}
    alert_rule_test:
      - alertname: AlmanacTokenFileFaulty
        eval_time: 1m
        exp_alerts:
          - exp_labels: {instance: ill}
            exp_annotations:
              summary: ill cannot read 2 of the lines in its tokens file, which grant nothing

  - name: Each other fault fires its own alert, and a sound server none
    interval: 1m
    input_series:
      - {series: 'almanac_journal_diverged{instance="ill"}', values: 1x60}
      - {series: 'almanac_journal_diverged{instance="well"}', values: 0x60}
      - {series: 'almanac_clock_skewed{instance="ill"}', values: 1x60}
      - {series: 'almanac_clock_skewed{instance="well"}', values: 0x60}
      - {series: 'almanac_journal_fullness{instance="ill"}', values: 0.75x60}
      - {series: 'almanac_journal_fullness{instance="well"}', values: 0.65x60}
      - {series: 'almanac_journal_write_failures_total{instance="ill"}', values: 0x58 1x1}
      - {series: 'almanac_journal_write_failures_total{instance="well"}', values: 3x60}
      - {series: 'almanac_verdict_doubts_total{instance="ill", doubt="price_suspect"}', values: 0x58 1x1}
      - {series: 'almanac_verdict_doubts_total{instance="well", doubt="strike_unknown"}', values: 0+1x60}
      - {series: 'almanac_build_info{instance="ill", version="1", catalog="a"}', values: 1x60}
      - {series: 'almanac_build_info{instance="well", version="1", catalog="b"}', values: 1x60}
    promql_expr_test:
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 1h
        exp_samples:
          - {labels: '{alertname="AlmanacJournalDiverged", instance="ill"}', value: 1}
          - {labels: '{alertname="AlmanacClockSkewed", instance="ill"}', value: 1}
          - {labels: '{alertname="AlmanacJournalFilling", instance="ill"}', value: 1}
          - {labels: '{alertname="AlmanacWritesFailing", instance="ill"}', value: 1}
          - {labels: '{alertname="AlmanacPriceSuspect", instance="ill"}', value: 1}
          - {labels: '{alertname="AlmanacReplicasDiffer"}', value: 1}

  - name: A server that was never loaded is known after an hour, and one that is gone after a minute
    interval: 1m
    input_series:
      - {series: 'almanac_definitions_age{product="NQ"}', values: NaN+0x62}
      - {series: almanac_build_info, values: 1x60 stale}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 1h
        exp_samples: [{labels: '{alertname="AlmanacDefinitionsNeverLoaded"}', value: 1}]
    alert_rule_test:
      - alertname: AlmanacDown
        eval_time: 62m
        exp_alerts: [{exp_annotations: {summary: No Almanac server is answering}}]
