# CME's numbered tick tables for equity-index options. A definition names its table in tick_rule, or
# tag 6350, and a product file as table_17. Each key is a band's highest price, and its value the tick.

1: {5.00: 0.05, above: 0.10}
4: {5.00: 0.05, above: 0.25}
10: {3.00: 0.05, above: 0.25}
11: {3.00: 0.05, above: 0.10}

# Inferred: ES's definitions name it for the time in which ES had these bands.
15: {10.00: 0.05, above: 0.25}

# CME's Globex notice of 2026-06-22.
17: {5.00: 0.05, 20.00: 0.10, 100.00: 0.25, above: 0.50}
18: {5.00: 0.05, 100.00: 0.25, 500.00: 0.50, above: 1.00}
