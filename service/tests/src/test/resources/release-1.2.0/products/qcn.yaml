code: QCN
like: BIO
name: E-mini Nasdaq Composite
index: COMP
source: CME Rulebook Chapter 377

futures:
  dollars_per_point: 20 # 37702.B
  tick: 0.50 # 37702.C
  spread_tick: 0.05
  position_limit: 25000 # 37702.D
  months_listed:
    - {value: 2, source: CME's settlement report of 2017-01-06, unconfirmed: {from: 2018-01-01}}
  traded: true # CME's product slate of 2026-09-06 still had it, with no open interest
  last_trade_time: "08:30"
  on_closure: settle_next_open_day
  rules:
    tick: 37702.C
    position_limit: 37702.D-F
    termination: 37702.G
    final_settlement: 37703.A
    final_payment: 37703.B

limits:
  quarterly:
    rule: 37702.I
  daily:
    increment: [{value: 0.50, unconfirmed: true}] # taken as the tick
