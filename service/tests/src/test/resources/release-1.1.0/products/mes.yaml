code: MES
like: ES
name: Micro E-mini S&P 500
source: CME's contract specifications, and a broker's copy of CME's table
options: none
why_no_options: CME replaced the micros' options in 2026, and too few of their terms are in hand.

shares:
  settlements: [{value: ES, source: two of CME's Daily Bulletins}]
  references: [{value: ES, source: CME's price limit FAQ}]
  events:
    - value: ES
      unconfirmed: {text: That MES shares ES's market events is unconfirmed.}

futures:
  dollars_per_point: 5
  traded: [{value: true, from: 2019-05-06}]
  months_listed: 5
