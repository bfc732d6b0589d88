# From Friday 2026-11-20 00:00 in Chicago to noon ten days later: a weekend, Thanksgiving, a noon close
# and another weekend. YM is loaded on time. RTY is too, but for Monday 11-23, whose prices come at
# 18:00 and whose definitions come at 09:00 the next day. DueGaugesTest holds the server to these series.
rule_files: [../../service/src/dist/deploy/alerts.yml]
evaluation_interval: 5m
tests:
  - interval: 5m
    input_series:
      - series: almanac_definitions_age{product="YM"}
        values: 0x3024
      # 1 from Monday's open at 17:00 until the file comes.
      - series: almanac_definitions_age{product="RTY"}
        values: 0x1067 1x191 0x1764
      # The index and each future, from each close of the stock market until the load.
      - series: almanac_prices_missing{product="YM"}
        values: 0x179 5x1 0x861 5x1 0x285 5x1 0x285 5x1 0x537 5x1 0x862
      - series: almanac_prices_missing{product="RTY"}
        values: 0x179 12x1 0x861 12x35 0x251 12x1 0x285 12x1 0x537 12x1 0x862
      - series: almanac_build_info
        values: 1x3024
    promql_expr_test:
      # Every alert that fired, with its count of five minutes: 15:30 to 18:00, and 07:00 to 09:00.
      - expr: sum by (alertname, product) (count_over_time(ALERTS{alertstate="firing"}[11d]))
        eval_time: 10d12h
        exp_samples:
          - {labels: '{alertname="AlmanacPricesMissing", product="RTY"}', value: 30}
          - {labels: '{alertname="AlmanacDefinitionsOld", product="RTY"}', value: 24}
    alert_rule_test:
      - alertname: AlmanacPricesMissing
        eval_time: 3d15h30m
        exp_alerts:
          - exp_labels: {product: RTY}
            exp_annotations: {summary: RTY lacks prices for its next limits; run almanac missing}
      - alertname: AlmanacDefinitionsOld
        eval_time: 4d7h
        exp_alerts:
          - exp_labels: {product: RTY}
            exp_annotations: {summary: "RTY has no whole definitions for this trade date; import the day's file"}
