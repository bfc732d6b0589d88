code: MYM
like: YM
name: Micro E-mini Dow
source: CME's contract specifications, and a broker's copy of CME's table
options: none
why_no_options: No terms of any options on MYM are in hand.

shares:
  settlements: [{value: YM, source: two of CME's Daily Bulletins}]
  references:
    - value: YM
      unconfirmed: {text: That MYM takes YM's reference price is unconfirmed.}
  events:
    - value: YM
      unconfirmed: {text: That MYM shares YM's market events is unconfirmed.}

futures:
  dollars_per_point: 0.50
  traded: [{value: true, from: 2019-05-06}]
  spread_tick: 1
