code: YM
like: RTY
name: E-mini Dow
index: DJI
source: A broker's copy of CME's table, and CME's published limits. Its own chapter is not in hand.
exchange: cbot
background:
  - code: CHAPTER_NOT_IN_HAND
    text: The rulebook's chapters on YM are not in hand; its answers apply those on the Nasdaq products.

futures:
  dollars_per_point: 5
  tick: 1
  spread_tick: [{value: 1, unconfirmed: true}]
  traded: [{value: true, unconfirmed: {until: 2013-12-31}}]
  months_listed:
    - {value: 4, source: CME's settlement report of 2017-01-06, unconfirmed: {from: 2021-01-01}}

options:
  max_fixing_spread: none
  strikes: none
  ticks: [{value: {4.00: 0.20, above: 1}, source: an old page of CME's, unconfirmed: true}]
  weeklies_at_month_end:
    - value: true
      source: CME's chains, which have no month-end series
      unconfirmed: {text: That YM lists a weekly on a month's last Business Day is unconfirmed.}
  cycles:
    - family: quarterly
      code: OYM
      traded: &seen
        - value: true
          source: CME's chains of July to November 2026
          unconfirmed:
            - &before_july_2026 {until: 2026-06-30, text: Which YM series CME listed before July 2026 is unconfirmed.}
            - text: That YM's options have the exercise style and underlying of NQ's is unconfirmed.
    - {family: friday, code: "YM{week}", weeks: [1, 2, 4], traded: *seen}
    - family: friday
      name: week_3
      code: "YM{week}"
      weeks: [3]
      traded: *seen
      traded_in_quarterly_months: false
  listing:
    - value: {friday: 2, week_3: 2, quarterly: 4}
      source: CME's chains of July to November 2026
      unconfirmed: [*before_july_2026, {from: 2026-11-04}]
  holidays:
    friday: [{value: not_listed, source: NQ's practice, unconfirmed: true}]

limits:
  daily:
    increment: [{value: 1, source: a fit to published limits of 2014 to 2025}]
