code: ES
name: E-mini S&P 500
index: SPX
source: Listed option chains and published price limits. Its own chapters are not in hand.
notices:
  - code: CHAPTER_NOT_IN_HAND
    text: The rulebook's chapters on ES are not in hand; its answers apply those on the Nasdaq products.

futures:
  dollars_per_point: 50
  tick: 0.25
  last_trade_time: "08:30"
  settlement: cash
  on_closure: previous_close
  unconfirmed: [on_closure]
  rules:
    tick: as for NQ
    position_limit: as for NQ
    termination: as for NQ
    final_settlement: as 35903.A
    final_payment: as 36003.B

options:
  exercise_deadline: "17:30"
  cycles: # each from date is the earliest expiry on record
    - family: quarterly
      unconfirmed: &before_2016
        - {until: 2015-12-31, text: That CME listed this ES series before 2016 is unconfirmed.}
    - {family: monday, code: "E{week}A", weeks: [1, 2, 3, 4, 5], from: 2017-04-17}
    - {family: tuesday, code: "E{week}B", weeks: [1, 2, 3, 4, 5], from: 2022-04-26}
    - {family: wednesday, code: "E{week}C", weeks: [1, 2, 3, 4, 5], from: 2016-10-05}
    - {family: thursday, code: "E{week}D", weeks: [1, 2, 3, 4, 5], from: 2022-04-28}
    - {family: friday, code: "EW{week}", weeks: [1, 2, 4], unconfirmed: *before_2016}
    - family: friday
      code: "EW{week}"
      weeks: [3]
      from: 2016-07-15
      quarterly_months:
        from: 2023-06-16
        unconfirmed:
          - until: 2023-06-15
            text: That CME had no week 3 series in quarterly months before 2023-06-16 is unconfirmed.
    - {family: end_of_month, code: EW, unconfirmed: *before_2016}
  holidays:
    - {from: 2022-04-25, move: not_listed}
    - {families: [monday], move: next}
    - {families: [friday], move: previous}
    - families: [wednesday]
      move: previous
      unconfirmed: [{text: That CME moved a Wednesday weekly back from a holiday is unconfirmed.}]

limits:
  - regime: quarterly
    rule: as 36002.I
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
    rule: CME's price limit FAQ
    overnight_percent: 5
    percents: [7, 13, 20]
    increment: 0.50
    lock_checks: ["08:23", "08:25"]
    lapse: {at: "14:25", on_early_close: "11:25", level: 3}
    unconfirmed: [observation, lock_checks, early_close]
  # The increment was 0.50 on 2020-04-14 and 0.25 by 2024-05-06; the day of the change is unknown.
  - &increment_unknown
    <<: *daily
    from: 2020-04-15
    unconfirmed: [increment, observation, lock_checks, early_close]
  - {<<: *increment_unknown, from: 2020-10-12, overnight_percent: 7}
  - {<<: *daily, from: 2024-05-06, overnight_percent: 7, increment: 0.25}
