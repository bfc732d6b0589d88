code: NQ
name: E-mini Nasdaq-100
index: NDX
source: CME Rulebook Chapter 359A, and CME's contract specifications. Chapter 359 is not in hand.
bloomberg_root: NQ
cqg_root: ENQ
series_left_out:
  - value: NQ's serial monthly options, which ended in 2016, are left out, as their terms are not in hand.
    until: 2016-08-18 # week 3 took their place the next day

futures:
  dollars_per_point: 20
  tick: 0.25
  spread_tick: 0.05
  months_listed:
    - {value: 5, source: CME's settlement reports of 2015 and 2017, unconfirmed: {until: 2014-12-31}}
    - {value: {consecutive: 5, decembers: 4}, from: 2022-05-23, source: an account of CME's SER-8975}
    - {value: {consecutive: 6, decembers: 4}, from: 2023-11-20, source: an account of CME's SER-9275}
    - value: {consecutive: 6, junes: 2, decembers: 4}
      from: 2026-03-09
      source: an account of CME's SER-9677
  roll_days_before:
    - value: 8
      source: CME's roll dates of 2014
      unconfirmed:
        from: 2022-04-01
        text: &roll_changed That the roll moved from Thursday to Monday in September 2022 is unconfirmed.
    - value: 4
      from: 2022-09-01
      source: accounts of CME's roll dates of 2025 and 2026
      unconfirmed: {until: 2025-02-28, text: *roll_changed}
  last_trade_time: "08:30"
  settlement: cash
  on_closure:
    - value: previous_close
      source: an account of Chapters 358 and 359, read in August 2026
      unconfirmed: {until: 2023-02-28}
  rules:
    tick: Chapter 359
    position_limit: 359A01.F
    termination: Chapter 359
    final_settlement: 35903.A
    final_payment: Chapter 359

options:
  exercise_deadline: "17:30" # 359A02.A.1
  max_fixing_spread: 0.50 # 359A02.A.2
  ticks:
    - {value: {5.00: 0.05, above: 0.25}, reading: rulebook, source: 359A01.C}
    - value: table_10
      reading: exchange
      source: CME's notice effective 2005-07-18
      unconfirmed: {until: 2005-07-17}
    - value: table_4
      from: 2014-09-22
      reading: exchange
      source: 359A01.C
      unconfirmed:
        - until: 2022-10-02 # the chapter in hand has the weeklies that began the next day
          text: That NQ's finer option tick reached 5.00 from 2014-09-22 is unconfirmed.
        - from: 2026-01-05
          text: NQ's option ticks changed on an unknown day from 2026-01-05 to 2026-02-09.
    - value: table_18
      from: 2026-02-09
      reading: exchange
      source: CME's table for MNQ, which fits eight real quotes; ES changed last, on this day
  cycles:
    - {family: quarterly, from: 2004-11-22}
    - {family: monday, code: "Q{week}A", weeks: [1, 2, 3, 4, 5], from: 2021-04-19}
    - {family: tuesday, code: "Q{week}B", weeks: [1, 2, 3, 4, 5], from: 2022-10-04}
    - {family: wednesday, code: "Q{week}C", weeks: [1, 2, 3, 4, 5], from: 2021-04-14}
    - {family: thursday, code: "Q{week}D", weeks: [1, 2, 3, 4, 5], from: 2022-10-06}
    - {family: friday, code: "QN{week}", weeks: [1, 2, 4], from: 2010-10-18}
    - family: friday
      name: week_3
      code: "QN{week}"
      weeks: [3]
      from: 2016-08-19
      traded_in_quarterly_months:
        - value: true
          from: 2022-03-18
          reading: exchange
          unconfirmed: {until: 2023-11-19}
    - {family: end_of_month, code: QNE, from: 2012-05-21}
  listing:
    - value:
        {monday: 4, tuesday: 2, wednesday: 4, thursday: 2, friday: 4, week_3: 2, end_of_month: 4, quarterly: 4}
      source: CME's settlement report of 2017-01-06, and its specifications of 2021
      unconfirmed: [{until: 2017-01-05}, {from: 2017-01-07}]
    - value: &listing
        monday: 2
        tuesday: 2
        wednesday: 2
        thursday: 2
        friday: 4
        week_3: 3
        end_of_month: {consecutive: 3, decembers: 1}
        quarterly: {consecutive: 4, decembers: 4}
      from: 2023-11-20
      source: CME's chain of 2025-02-28
    - value: {<<: *listing, quarterly: {consecutive: 4, junes: 2, decembers: 4}}
      from: 2026-03-09
      source: CME's chains of July to November 2026
      unconfirmed: {from: 2026-11-04}
  holidays:
    monday: [{value: next}, &dropped {value: not_listed, from: 2022-10-03}]
    tuesday: [*dropped]
    wednesday: [{value: previous, unconfirmed: true}, *dropped]
    thursday: [*dropped]
    friday: [{value: previous}, *dropped]
    good_friday:
      friday: [{<<: *dropped, unconfirmed: true}]
  strikes:
    - from: 2022-08-22
      source: CME's Globex notice of 2022-07-18
      unconfirmed: {from: 2023-05-01} # amended in 2023, in ways not in hand
      value:
        tiers:
          - {interval: 500, up: 30, down: 80}
          - {days: 96, interval: 100, up: 20, down: 40}
          - {days: 35, interval: 50, up: 10, down: 20}
          - {days: 14, interval: 10, up: 5, down: 10}
    - from: 2025-06-02
      source: a fit to nine of CME's ladders of June 2025
      unconfirmed:
        text: NQ's strike table is fitted to real ladders, so it only estimates what CME has listed.
      value:
        tiers:
          - {interval: 500, up: 30, down: 80, cycles: [quarterly, end_of_month, week_3]}
          - {interval: 500, up: 10, down: 30, cycles: [monday, tuesday, wednesday, thursday, friday]}
          - {interval: 250, up: 8, down: 15}
          - {days: 35, interval: 50, up: 4, down: 10}
          - {days: 7, interval: 25, up: 2, down: 6.9} # 7 would give Q2AM5 a 20275 that it lacked
          - {days: 5, interval: 10, up: 2, down: 5}

limits:
  regime:
    - {value: quarterly, source: 36002.I}
    - {value: daily, from: 2013-04-08, source: CME's price limit FAQ}
  quarterly:
    rule: 35902.I (as 36002.I)
    overnight_percent: 5
    percents: [10, 20, 30]
    increment: 10
    overnight_increment: 1
    observation: {minutes: 10, halt_minutes: 2}
    lock_checks: ["08:15", "08:25"]
    lapse: {at: "13:30", level: 2}
  daily:
    rule: 35902.I (per CME's FAQ)
    overnight_percent:
      - {value: 5, source: CME's price limit guide of 2014}
      - {value: 7, from: 2020-10-12, source: CME's price limit FAQ}
    percents: [7, 13, 20]
    increment: 0.25
    observation:
      - value: {minutes: 10, halt_minutes: 2}
        source: &sibling Rule 38902.I, on a sibling contract, in CME's submission 15-431
        unconfirmed: true
      - {value: {minutes: 2, halt_minutes: 2}, from: 2016-09-12, source: CME's price limit FAQ}
    stock_halt_minutes:
      - value: 10
        from: 2020-10-12
        source: an account of CME's price limit FAQ, and its filing 20-392
        unconfirmed: {until: 2020-12-31} # the filing gives the year, but the day is not in hand
    lock_checks:
      - {value: ["08:15", "08:25"], source: *sibling, unconfirmed: true}
      - {value: ["08:23", "08:25"], from: 2016-09-12, unconfirmed: true}
    lapse: {at: "14:25", level: 3}
    early_close_lapse: [{value: "11:25", unconfirmed: true}]
