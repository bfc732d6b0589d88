code: QCN
name: E-mini Nasdaq Composite
index: COMP
source: CME Rulebook Chapter 377
notices:
  - code: TERMS_MAY_HAVE_CHANGED
    text: QCN was last seen listed in 2021; these are Chapter 377's terms.

futures:
  dollars_per_point: 20 # 37702.B
  tick: 0.50
  spread_tick: 0.05
  position_limit: 25000
  months_listed: 2 # CME's settlement report of 2017-01-06
  last_trade_time: "08:30"
  settlement: cash # 37703.B
  on_closure: settle_next_open_day
  rules:
    tick: 37702.C
    position_limit: 37702.D-F
    termination: 37702.G
    final_settlement: 37703.A
    final_payment: 37703.B

limits:
  - regime: quarterly
    rule: 37702.I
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
    reading: exchange
    rule: CME's price limit FAQ
    overnight_percent: 5
    percents: [7, 13, 20]
    increment: 0.50
    observation: {minutes: 2, halt_minutes: 2}
    lock_checks: ["08:23", "08:25"]
    lapse: {at: "14:25", on_early_close: "11:25", level: 3}
    unconfirmed: [increment, lock_checks, early_close]
  - {<<: *daily, from: 2020-10-12, overnight_percent: 7}
