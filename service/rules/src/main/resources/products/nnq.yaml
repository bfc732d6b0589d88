code: NNQ
like: NQ
name: E-nano Nasdaq-100
source: four accounts of CME's pages
options: none
why_no_options: No options on NNQ are known.
series_left_out: none

shares:
  settlements: &shared
    - value: NQ
      unconfirmed: {text: "That NNQ takes NQ's prices and market events, and rounds its limits alike, is unconfirmed."}
  references: *shared
  events: *shared

futures:
  dollars_per_point: 0.20
  tick: 0.50
  spread_tick: [{value: 0.05, unconfirmed: true}]
  traded: [{value: true, from: 2026-08-24}]
  months_listed: [{value: 2, unconfirmed: true}]
