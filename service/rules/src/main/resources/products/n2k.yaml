code: N2K
like: RTY
name: E-nano Russell 2000
source: four accounts of CME's pages
options: none
why_no_options: No options on N2K are known.
series_left_out: none

shares:
  settlements: &shared
    - value: RTY
      unconfirmed: {text: "That N2K takes RTY's prices and market events, and rounds its limits alike, is unconfirmed."}
  references: *shared
  events: *shared

futures:
  dollars_per_point: 0.50
  tick: 0.20
  spread_tick: [{value: 0.10, unconfirmed: true}]
  traded: [{value: true, from: 2026-08-24}]
  months_listed: [{value: 2, unconfirmed: true}]
