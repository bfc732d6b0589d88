code: MNQ
like: NQ
name: Micro E-mini Nasdaq-100
source: CME's contract specifications, and a broker's copy of CME's table
options: none
why_no_options: CME replaced the micros' options in 2026, and too few of their terms are in hand.

shares:
  settlements: [{value: NQ, source: two of CME's Daily Bulletins}]
  references:
    - value: NQ
      unconfirmed: {text: That MNQ takes NQ's reference price is unconfirmed.}
  events:
    - value: NQ
      unconfirmed: {text: That MNQ shares NQ's market events is unconfirmed.}

futures:
  dollars_per_point: 2
  traded: [{value: true, from: 2019-05-06}]
  months_listed: 5
