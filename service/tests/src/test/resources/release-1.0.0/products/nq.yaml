code: NQ
name: E-mini Nasdaq-100
index: NDX
source: CME Rulebook Chapter 359A. Chapter 359, on the futures, is not in hand.

futures:
  dollars_per_point: 20
  tick: 0.25
  spread_tick: 0.05
  months_listed: 5 # CME's settlement report of 2017-01-06
  last_trade_time: "08:30"
  settlement: cash
  on_closure: previous_close # the one reading on which 359A01.I.1 and I.8 agree
  unconfirmed: [on_closure]
  rules:
    tick: Chapter 359
    position_limit: 359A01.F
    termination: Chapter 359
    final_settlement: 35903.A
    final_payment: Chapter 359

options:
  exercise_deadline: "17:30" # 359A02.A.1
  ticks: {standard: 0.25, fine: 0.05, fine_up_to: 5.00} # 359A01.C
  max_fixing_spread: 0.50 # 359A02.A.2
  listing_seen_on: 2025-02-28
  cycles:
    - {family: quarterly, from: 2004-11-22, listed: 4}
    - {family: monday, code: "Q{week}A", weeks: [1, 2, 3, 4, 5], from: 2021-04-19, listed: 2}
    - {family: tuesday, code: "Q{week}B", weeks: [1, 2, 3, 4, 5], from: 2022-10-04, listed: 2}
    - {family: wednesday, code: "Q{week}C", weeks: [1, 2, 3, 4, 5], from: 2021-04-14, listed: 2}
    - {family: thursday, code: "Q{week}D", weeks: [1, 2, 3, 4, 5], from: 2022-10-06, listed: 2}
    - {family: friday, code: "QN{week}", weeks: [1, 2, 4], from: 2010-10-18, listed: 4}
    - family: friday
      code: "QN{week}"
      weeks: [3]
      from: 2016-08-19
      listed: 4
      quarterly_months:
        from: 2022-03-18
        unconfirmed:
          - until: 2025-06-19 # QN3M5 is the first on record
            text: That CME's week 3 series began in quarterly months on 2022-03-18 is unconfirmed.
    - {family: end_of_month, code: QNE, from: 2012-05-21, listed: 10}
  holidays:
    - from: 2022-10-03
      holiday: good_friday
      move: not_listed
      unconfirmed: [{text: That CME lists no NQ weekly for Good Friday is unconfirmed.}]
    - {from: 2022-10-03, move: not_listed}
    - {families: [monday], move: next}
    - {families: [friday], move: previous}
    - families: [wednesday]
      move: previous
      unconfirmed: [{text: That CME moved a Wednesday weekly back from a holiday is unconfirmed.}]
  strikes: # CME's notice effective 2022-08-22
    from: 2022-08-22
    tiers:
      - {interval: 500, up: 30, down: 80}
      - {days: 96, interval: 100, up: 20, down: 40}
      - {days: 35, interval: 50, up: 10, down: 20}
      - {days: 14, interval: 10, up: 5, down: 10}
    unconfirmed:
      - from: 2022-08-23
        text: CME had amended the strike table of 2022-08-22 by 2026, so it is unconfirmed for this date.

limits:
  - regime: quarterly
    rule: 35902.I (as 36002.I)
    overnight_percent: 5
    percents: [10, 20, 30]
    increment: 10
    overnight_increment: 1
    observation: {minutes: 10, halt_minutes: 2}
    lock_checks: ["08:15", "08:25"]
    lapse: {at: "13:30", level: 2}
  - &daily
    regime: daily
    from: 2013-04-08
    rule: 35902.I (per CME's FAQ)
    overnight_percent: 5
    percents: [7, 13, 20]
    increment: 0.25
    observation: {minutes: 2, halt_minutes: 2}
    lock_checks: ["08:23", "08:25"]
    lapse: {at: "14:25", on_early_close: "11:25", level: 3}
    unconfirmed: [lock_checks, early_close]
  - {<<: *daily, from: 2020-10-12, overnight_percent: 7}
