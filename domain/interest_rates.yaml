# Statutory interest for consumers (BW 6:119 and 6:120), in percent a year, from each date.
# A half-year after the last date counts as not known, so add a line for it also if the rate stays the same.
2014-01-01: 3
2015-01-01: 2
2023-01-01: 4
2023-07-01: 6
2024-01-01: 7
2025-01-01: 6
2026-01-01: 4
