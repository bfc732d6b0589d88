code: BIO
like: NQ
name: E-mini Nasdaq Biotechnology
index: NBI
source: CME Rulebook Chapter 360
options: none
shares:
  opening: [{value: ES, source: 36002.I and 37702.I}]

futures:
  dollars_per_point:
    - {value: 50, source: 36002.B}
    - &resized {value: 25, from: 2021-08-16, reading: exchange, source: CME's Globex notice of 2021-08-09}
  tick:
    - {value: 0.10, source: 36002.C}
    - {<<: *resized, value: 0.50}
  spread_tick:
    - {value: 0.05, source: 36002.C}
    - {value: 0.05, from: 2021-08-16, reading: exchange, source: 36002.C, unconfirmed: true}
  position_limit: 10000 # 36002.D
  months_listed:
    - {value: 2, source: CME's settlement report of 2017-01-06}
    - {value: 5, from: 2021-08-16, source: CME's list of 2026-09-04, unconfirmed: {until: 2026-09-03}}
  traded: [{value: true, from: 2005-09-01, reading: exchange}] # the chapter's footnote gives the month
  roll_days_before: # taken as NQ's
    - {value: 8, unconfirmed: true}
    - {value: 4, from: 2022-09-01, unconfirmed: true}
  last_trade_time: "08:30" # the chapter gives only the day
  on_closure: next_open_day
  rules:
    tick: 36002.C
    position_limit: 36002.D-F
    termination: 36002.G
    final_settlement: 36003.A
    final_payment: 36003.B

limits:
  regime:
    - {value: quarterly, source: 36002.I}
    - {value: daily, from: 2013-04-08, reading: exchange, source: CME's price limit FAQ}
  quarterly:
    rule: 36002.I
  daily:
    rule: CME's price limit FAQ
    increment: # taken as the tick
      - {value: 0.10, unconfirmed: true}
      - {value: 0.50, from: 2021-08-16, unconfirmed: true}
