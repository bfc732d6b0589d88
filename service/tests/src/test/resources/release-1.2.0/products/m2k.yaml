code: M2K
like: RTY
name: Micro E-mini Russell 2000
source: CME's contract specifications, and a broker's copy of CME's table
options: none
why_no_options: No terms of any options on M2K are in hand.

shares:
  settlements: [{value: RTY, source: two of CME's Daily Bulletins}]
  references:
    - value: RTY
      unconfirmed: {text: That M2K takes RTY's reference price is unconfirmed.}
  events:
    - value: RTY
      unconfirmed: {text: That M2K shares RTY's market events is unconfirmed.}

futures:
  dollars_per_point: 5
  traded: [{value: true, from: 2019-05-06}]
  months_listed: 5
