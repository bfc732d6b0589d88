# The layouts that Almanac knows. docs/layouts.md describes the keys. The first that fits a file is used.

- name: cme_settlements
  description: CME's daily settlement file, as CSV
  holds: prices
  headings: [BizDt, Sym, SecTyp, MMY]
  columns:
    date: BizDt
    symbol: Sym
    expiry: MMY
    close: [SettlePrice, Settle]
    asset: SecTyp
    strike: StrkPx
    status: Status
  ignore: others
  cells:
    asset:
      - {match: '(?!FUT$|OOF$|OPT$).+', leave_out: instruments that are no future or option}

- name: barchart_quotes
  description: Barchart's prices of a product's months
  holds: prices
  headings: [Contract, [Latest, Last], Change, Previous, Time]
  columns: {symbol: Contract, date: [Date, Time]}
  date_order: mdy
  cells:
    symbol: &barchart_symbols
      - {match: '\w+Y00( \(.*\))?', leave_out: cash indexes}
      - {match: 'ET([HMUZ]\d\d?)( \(.*\))?', read_as: MES$1}
      - {match: 'NM([HMUZ]\d\d?)( \(.*\))?', read_as: MNQ$1}
      - {match: 'QR([HMUZ]\d\d?)( \(.*\))?', read_as: RTY$1}
      - {match: '(\w+) \(.*\)', read_as: $1}
    date:
      - {match: 'N/A', leave_out: months that have not traded}
      - match: '\d\d?:\d\d(:\d\d)? ?(CT|ET)'
        leave_out: months that are still trading

- name: barchart_history
  description: Barchart's daily history, with its symbols
  holds: prices
  headings: [Symbol, Time, [Latest, Last], Change, "%Chg"]
  columns: {symbol: Symbol}
  cells:
    symbol: *barchart_symbols

- name: polygon_days
  description: Polygon's daily aggregates
  holds: prices
  headings: [ticker, window_start, close]
  columns: {symbol: ticker, date: [session_end_date, window_start]}

- name: pysystemtrade_prices
  description: pysystemtrade's multiple prices, of which the priced contract's are read
  holds: prices
  headings: [DATETIME, PRICE, PRICE_CONTRACT]
  columns: {date: DATETIME, close: PRICE, expiry: PRICE_CONTRACT}
  ignore: [CARRY, CARRY_CONTRACT, FORWARD, FORWARD_CONTRACT]

- name: databento_bars
  description: Databento's bars, which are refused
  holds: prices
  headings: [ts_event, rtype, close]
  refuse: The file has Databento's bars, and a UTC day's close is no settlement; ask for the statistics schema.

- name: databento_records
  description: Databento's trades and quotes
  holds: ticks
  headings: [[ts_event, ts_recv]]
  zones: {ts_event: UTC, ts_recv: UTC}

- name: ninjatrader_replay
  description: NinjaTrader's ticks with their bid and ask, which have no heading
  holds: ticks
  marker: &ninjatrader_tick '\d{8} \d{6}( \d{1,7})?,.*'
  add_heading: [time, price, bid, ask, size]
  zones: {time: UTC}

- name: ninjatrader_ticks
  description: NinjaTrader's ticks, which have no heading
  holds: ticks
  marker: *ninjatrader_tick
  add_heading: [time, price, size]
  zones: {time: UTC}

- name: ibkr_statement
  description: the open positions of an Interactive Brokers activity statement
  holds: positions
  marker: '[^,]{1,60},Header,.*'
  section: {start: 'Open Positions,Header,.*', rows: 'Open Positions,Data,.*'}
  headings: [Header]
  columns: {detail: DataDiscriminator}

- name: ibkr_flex_coded
  description: the open positions of an Interactive Brokers Flex query with section codes
  holds: positions
  marker: '(?-i)HEADER,[A-Z]{3,4},.*'
  section: {start: 'HEADER,POST,.*', rows: 'DATA,POST,.*'}
  headings: [HEADER, POST]
  columns: &flex_columns {asset: AssetClass}
  cells: &ibkr_cells
    # An option on a future is FOP.
    asset: [{match: OPT, read_as: stock option}]

- name: ibkr_flex_framed
  description: the open positions of an Interactive Brokers Flex query with header and trailer records
  holds: positions
  marker: '(?-i)BOF,[A-Z]+\d+(,.*)?'
  section: {start: 'BOS,POST(,.*)?', end: 'EOS,.*'}
  headings: [Symbol]
  columns: *flex_columns
  cells: *ibkr_cells

- name: ibkr_flex_trades
  description: an Interactive Brokers Flex query of trades, which is refused
  holds: positions
  headings: [ClientAccountID, AssetClass, Quantity, TradePrice]
  columns: {quantity: Quantity}
  cells:
    quantity: [{match: '.*', refuse: is that of a trade; export the open positions}]

- name: ibkr_flex
  description: an Interactive Brokers Flex query of one section
  holds: positions
  headings: [ClientAccountID, AssetClass, Symbol, [Quantity, Position]]
  columns: *flex_columns
  cells: *ibkr_cells

- name: ibkr_portfolio
  description: the portfolio that Trader Workstation exports
  holds: positions
  section: {start: '.*'}
  headings: [[Financial Instrument Description, Financial Instrument], Position]
  columns:
    symbol: [Financial Instrument Description, Financial Instrument]
    quantity: Position
    asset: Security Type
  cells: *ibkr_cells

- name: thinkorswim_statement
  description: the futures and their options in a thinkorswim account statement
  holds: positions
  marker: 'Account Statement for .* since .* through .*'
  section: {start: 'Futures|Futures Options', skip: ',*OVERALL TOTALS(,.*)?'}
  headings: [Symbol, Qty]
  columns: {symbol: [Option Code, Symbol], quantity: Qty, right: Type, strike: Strike, underlying: Symbol}
  ignore: [Description, Exp]

- name: thinkorswim_positions
  description: a thinkorswim position statement
  holds: positions
  section: {start: '.*'}
  headings: [Instrument, Qty, Days, Trade Price]
  columns: {symbol: Instrument, quantity: Qty}
  # Its delta is the whole position's.
  ignore: [Delta]
  cells:
    symbol:
      - {match: '.*\(prev\. (/\w+)\)', read_as: $1}
      - {match: '/(?!\w+[FGHJKMNQUVXZ]\d\d?$)\w+|(Sub|Overall )?totals?:?|', leave_out: totals}
      - {match: '[A-Z.]{1,5}|100 .* (CALL|PUT)', leave_out: stocks and their options}
      - {match: '1/.* (/\w+\d)(?::X\w+)? (?:.* )?([\d.]+) (C|P)(?:ALL|UT)', read_as: .$1 $3$2}
      - {match: '1/.* (CALL|PUT)', refuse: names no series; write it as Globex does}

- name: tradovate_positions
  description: Tradovate's position history, which repeats a position for each pair of fills
  holds: positions
  headings: [Position ID, Net Pos, Contract]
  columns: {id: Position ID, symbol: Contract, quantity: Net Pos, date: Trade Date}
