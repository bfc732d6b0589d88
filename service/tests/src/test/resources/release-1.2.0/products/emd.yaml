code: EMD
like: RTY
name: E-mini S&P MidCap 400
index: MID
source: CME's contract specifications. Its own chapter is not in hand.
background:
  - code: CHAPTER_NOT_IN_HAND
    text: The rulebook's chapters on EMD are not in hand; its answers apply those on the Nasdaq products.
options: none
why_no_options: Too few of the terms of EMD's options are in hand to answer for them.

futures:
  dollars_per_point: 100
  tick: 0.10
  spread_tick: 0.05
  traded: [{value: true, unconfirmed: {until: 2014-12-31}}]
  months_listed: 5

limits:
  daily:
    increment: [{value: 0.10, unconfirmed: true}] # taken as the tick
