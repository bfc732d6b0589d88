code: YM
like: RTY
name: E-mini Dow
index: DJI
source: A broker's copy of CME's table, and CME's published limits. Its own chapter is not in hand.
exchange: cbot
notices:
  - code: CHAPTER_NOT_IN_HAND
    text: The rulebook's chapters on YM are not in hand; its answers apply those on the Nasdaq products.
options: none
why_no_options: Too few of the terms of YM's options are in hand to answer for them.

futures:
  dollars_per_point: 5
  tick: 1
  spread_tick: [{value: 1, unconfirmed: true}]
  traded: [{value: true, unconfirmed: {until: 2013-12-31}}]
  months_listed:
    - {value: 4, source: CME's settlement report of 2017-01-06, unconfirmed: {from: 2021-01-01}}

limits:
  daily:
    increment: [{value: 1, source: a fit to published limits of 2014 to 2025}]
