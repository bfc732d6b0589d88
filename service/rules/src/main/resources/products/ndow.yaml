code: NDOW
like: YM
name: E-nano Dow
source: four accounts of CME's pages
options: none
why_no_options: No options on NDOW are known.
series_left_out: none

shares:
  settlements: &shared
    - value: YM
      unconfirmed: {text: "That NDOW takes YM's prices and market events, and rounds its limits alike, is unconfirmed."}
  references: *shared
  events: *shared

futures:
  dollars_per_point: 0.05
  tick: 2
  spread_tick: [{value: 1, unconfirmed: true}]
  traded: [{value: true, from: 2026-08-24}]
  months_listed: [{value: 2, unconfirmed: true}]
