code: ES
like: NQ
name: E-mini S&P 500
index: SPX
source: CME's contract specifications, chains and published limits. Its own chapters are not in hand.
bloomberg_root: ES
cqg_root: EP
background:
  - code: CHAPTER_NOT_IN_HAND
    text: The rulebook's chapters on ES are not in hand; its answers apply those on the Nasdaq products.
series_left_out:
  - value: ES's serial monthly options, which ended in 2016, are left out, as their terms are not in hand.
    until: 2016-12-31

futures:
  dollars_per_point: 50
  tick: 0.25
  spread_tick: 0.05
  months_listed:
    - value: 5
      source: CME's records of 2015 to 2019
      unconfirmed: [{until: 2014-12-31}, {from: 2020-01-01}]
    - value: {consecutive: 9, decembers: 3}
      from: 2021-06-07
      source: Globex activation dates
      unconfirmed: {text: That ES had three further Decembers listed is unconfirmed.}
    - {value: 21, from: 2023-08-21, source: Globex activation dates}
  roll_days_before:
    - {value: 8, source: CME's roll dates of 2014}
    - {value: 4, from: 2022-06-01, source: accounts of CME's roll dates}
  rules:
    tick: as for NQ
    position_limit: as for NQ
    termination: as for NQ
    final_settlement: as 35903.A
    final_payment: as 36003.B

options:
  max_fixing_spread: [{value: 0.50, unconfirmed: true}] # two ticks of the future
  ticks:
    - value: table_4
      source: CME's notice effective 2006-04-03
      unconfirmed: {until: 2006-04-02}
    - value: table_15
      from: 2023-08-21
      source: Globex definitions, which name table 4 on 2023-08-01 and 15 on 2024-05-09
      unconfirmed: {until: 2024-05-08, text: That ES's finer option tick reached 10.00 from 2023-08-21 is unconfirmed.}
    - {value: table_17, from: 2026-02-09, source: CME's Globex notice of 2026-02-02}
  cycles: # each from date is the earliest expiry on record
    - family: quarterly
      traded: &since_2016 [{value: true, reading: exchange, unconfirmed: {until: 2015-12-31}}]
    - {family: monday, code: "E{week}A", weeks: [1, 2, 3, 4, 5], from: 2017-04-17}
    - {family: tuesday, code: "E{week}B", weeks: [1, 2, 3, 4, 5], from: 2022-04-26}
    - {family: wednesday, code: "E{week}C", weeks: [1, 2, 3, 4, 5], from: 2016-10-05}
    - {family: thursday, code: "E{week}D", weeks: [1, 2, 3, 4, 5], from: 2022-04-28}
    - {family: friday, code: "EW{week}", weeks: [1, 2, 4], traded: *since_2016}
    - family: friday
      name: week_3
      code: "EW{week}"
      weeks: [3]
      from: 2016-07-15
      traded_in_quarterly_months: [{value: true, from: 2023-03-17, reading: exchange}]
      thursday_stands_in:
        - value: true
          source: E3DM6 in a broker's chain of 2025-09-01
          unconfirmed:
            from: 2026-07-01
            text: >-
              When ES's third Friday is a holiday, the Thursday is taken as listed early in its place,
              as in June 2026. That is unconfirmed: for June 2027 CME listed EW3M7, and late.
    - {family: end_of_month, code: EW, traded: *since_2016}
  listing:
    - value:
        monday: 5
        tuesday: 5
        wednesday: 5
        thursday: 5
        friday: 6
        week_3: {consecutive: 13, quarter_months: 4, decembers: 2}
        end_of_month: {consecutive: 6, quarter_months: 4}
        quarterly: {consecutive: 8, decembers: 3}
      source: CME's chains of July to November 2026
      unconfirmed: [{until: 2026-06-30}, {from: 2026-11-04}]
  holidays:
    monday: [{value: next}, &dropped {value: not_listed, from: 2022-04-25}]
    tuesday: [*dropped]
    wednesday: [{value: previous, unconfirmed: true}, *dropped]
    thursday: [*dropped]
    friday: [{value: previous}, *dropped]
    good_friday: none
  strikes:
    - from: 2022-08-22
      source: CME's Globex notice of 2022-07-18
      unconfirmed: {from: 2023-05-01} # amended in 2023, in ways not in hand
      value:
        tiers:
          - {interval: 100, up: 30, down: 80}
          - {days: 366, interval: 50, up: 15, down: 40}
          - {days: 126, interval: 10, up: 10, down: 20}
          - {days: 14, interval: 5, up: 5, down: 10}

limits:
  quarterly:
    rule: as 36002.I
  daily:
    rule: CME's price limit FAQ
    increment:
      - {value: 0.50, source: CME's published limits, unconfirmed: {from: 2020-04-15}}
      - {value: 0.25, from: 2022-08-02, source: CME's published limits}
    observation:
      - value: none # it waits for the stock market to halt
        unconfirmed: {text: That ES has no observation period is unconfirmed.}
