code: BIO
name: E-mini Nasdaq Biotechnology
index: NBI
source: CME Rulebook Chapter 360
notices:
  - code: TERMS_MAY_HAVE_CHANGED
    text: A secondary source gives BIO today as $25 a point with a 0.50 tick; these are Chapter 360's terms.

futures:
  dollars_per_point: 50 # 36002.B
  tick: 0.10
  spread_tick: 0.05
  position_limit: 10000
  months_listed: 2 # CME's settlement report of 2017-01-06
  launch: 2005-09-01 # the chapter's footnote gives the month
  last_trade_time: "08:30" # the chapter gives only the day
  settlement: cash # 36003
  on_closure: next_open_day
  rules:
    tick: 36002.C
    position_limit: 36002.D-F
    termination: 36002.G
    final_settlement: 36003.A
    final_payment: 36003.B

limits:
  - regime: quarterly
    rule: 36002.I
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
    increment: 0.10
    observation: {minutes: 2, halt_minutes: 2}
    lock_checks: ["08:23", "08:25"]
    lapse: {at: "14:25", on_early_close: "11:25", level: 3}
    unconfirmed: [increment, lock_checks, early_close]
  - {<<: *daily, from: 2020-10-12, overnight_percent: 7}
