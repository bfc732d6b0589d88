code: MES
like: ES
name: Micro E-mini S&P 500
source: CME's contract specifications, and a broker's copy of CME's table
series_left_out:
  - value: MES's earlier options, which delivered futures and ended on 2026-12-18, are left out.
    until: 2026-12-18

shares:
  settlements: [{value: ES, source: two of CME's Daily Bulletins}]
  references: [{value: ES, source: CME's price limit FAQ}]
  events:
    - value: ES
      unconfirmed: {text: That MES shares ES's market events is unconfirmed.}

futures:
  dollars_per_point: 5
  traded: [{value: true, from: 2019-05-06}]
  months_listed: 5

# The options that CME relaunched on 2026-06-29.
options:
  settlement: [{value: cash, source: a third party's account of CME's terms}]
  max_fixing_spread: none
  strikes: none
  ticks: [{value: table_17, source: &notice CME's Globex notice of 2026-06-22}]
  weeklies_at_month_end: [{value: true, source: an account of MN5CU6's expiry on 2026-09-30}]
  cycles:
    - family: monday
      code: "MS{week}A"
      weeks: &weeks [1, 2, 3, 4, 5]
      # As for NQ, none is taken to have expired on the day of the launch.
      traded: &launch [{value: true, from: 2026-06-30, source: *notice}]
    - {family: tuesday, code: "MS{week}B", weeks: *weeks, traded: *launch}
    - {family: wednesday, code: "MS{week}C", weeks: *weeks, traded: *launch}
    - {family: thursday, code: "MS{week}D", weeks: *weeks, traded: *launch}
    - {family: friday, code: "MS{week}E", weeks: *weeks, traded: *launch}
  listing:
    - value: {monday: 2, tuesday: 2, wednesday: 2, thursday: 2, friday: 8}
      source: a third party's account of CME's terms
  holidays:
    monday: &dropped [{value: not_listed, source: NQ's practice, unconfirmed: true}]
    tuesday: *dropped
    wednesday: *dropped
    thursday: *dropped
    friday: *dropped
    good_friday: none
