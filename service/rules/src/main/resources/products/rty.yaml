code: RTY
like: NQ
name: E-mini Russell 2000
index: RUT
source: CME's contract specifications, chains and published limits. Its own chapters are not in hand.
background:
  - code: CHAPTER_NOT_IN_HAND
    text: The rulebook's chapters on RTY are not in hand; its answers apply those on the Nasdaq products.

futures:
  dollars_per_point: 50
  tick: 0.10
  spread_tick: 0.05
  traded: [{value: true, from: 2017-07-10}]
  months_listed:
    - {value: 5, unconfirmed: {from: 2025-04-07}} # a filing of that day extended it, from a day not in hand
    - value: {consecutive: 5, junes: 2, decembers: 4}
      from: 2026-09-25
      source: a third party's list of that day
  on_closure: [{value: previous_close, source: the rule for NQ and ES, unconfirmed: true}]
  rules:
    tick: as for NQ
    position_limit: as for NQ
    termination: as for NQ
    final_settlement: as 35903.A
    final_payment: as 36003.B

options:
  max_fixing_spread: [{value: 0.20, unconfirmed: true}] # two ticks of the future
  ticks:
    - value: table_1
      unconfirmed:
        from: 2026-01-05
        text: RTY's option ticks changed on an unknown day from 2026-01-05 to 2026-02-09.
    - value: table_17
      from: 2026-02-09
      source: a fit to real quotes, none of them above 100; ES changed last, on this day
  cycles:
    - {family: quarterly, code: RTO, from: 2017-07-10}
    # Mondays began trading on 2021-10-04; as for NQ, none is taken to have expired that same day.
    - {family: monday, code: "R{week}A", weeks: [1, 2, 3, 4, 5], from: 2021-10-05}
    - {family: wednesday, code: "R{week}C", weeks: [1, 2, 3, 4, 5], from: 2021-10-04}
    - family: tuesday
      code: "R{week}U"
      weeks: [1, 2, 3, 4, 5]
      traded: &since_2023
        - value: true
          from: 2023-02-27
          reading: exchange
          unconfirmed: &before_july_2026
            until: 2026-06-30
            text: Which RTY series CME listed before July 2026 is unconfirmed.
    - {family: thursday, code: "R{week}D", weeks: [1, 2, 3, 4, 5], traded: *since_2023}
    - {family: friday, code: "R{week}E", weeks: [1, 2, 4], from: 2017-07-10}
    - family: friday
      name: week_3
      code: "R{week}E"
      weeks: [3]
      from: 2017-07-10
      traded_in_quarterly_months: *since_2023
    - {family: end_of_month, code: RTM, from: 2017-07-10}
  listing:
    - value:
        {monday: 2, tuesday: 2, wednesday: 2, thursday: 2, friday: 4, week_3: 3, end_of_month: 3, quarterly: 4}
      source: CME's chains of July to November 2026
      unconfirmed: [*before_july_2026, {from: 2026-11-04}]
  holidays:
    monday: [{value: next}, &dropped {value: not_listed, from: 2023-02-27}]
    tuesday: [*dropped]
    wednesday: [{value: previous, unconfirmed: true}, *dropped]
    thursday: [*dropped]
    friday: [{value: previous, source: R1EJ1's expiry on 2021-04-01}, *dropped]
    good_friday: none
  strikes:
    - from: 2022-08-22
      source: CME's Globex notice of 2022-07-18
      unconfirmed: {from: 2023-05-01} # amended in 2023, in ways not in hand
      value:
        tiers:
          - {interval: 100, up: 30, down: 80}
          - {days: 96, interval: 50, up: 30, down: 50}
          - {days: 66, interval: 10, up: 10, down: 20}
          - {days: 14, interval: 5, up: 5, down: 10}

limits:
  regime: [{value: daily, from: 2013-04-08, source: CME's price limit FAQ}]
  daily:
    rule: CME's price limit FAQ
    increment: [{value: 0.10, source: a fit to RTYM5's limits of 2025-04-07}]
