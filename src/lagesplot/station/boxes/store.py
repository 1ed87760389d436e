"""The file that holds the boxes, their plans, their messages and the status of the units that they call for."""

from datetime import UTC, datetime

from lagesplot.station.database import Store

STORE = Store(
    "alarms.sqlite",
    version=1,
    often_written=True,
    schema=(
        "CREATE TABLE boxes (code TEXT PRIMARY KEY, box TEXT NOT NULL, heard TEXT)",
        "CREATE TABLE plans (sha256 TEXT PRIMARY KEY, content BLOB NOT NULL)",
        """CREATE TABLE messages (
            no INTEGER PRIMARY KEY AUTOINCREMENT,
            code TEXT NOT NULL,
            message TEXT NOT NULL,
            zone INTEGER,
            time TEXT NOT NULL,
            last TEXT NOT NULL,
            count INTEGER NOT NULL DEFAULT 1,
            waiting INTEGER NOT NULL,
            raised_by TEXT NOT NULL DEFAULT '',
            acknowledged TEXT,
            acknowledged_by TEXT NOT NULL DEFAULT '',
            restored TEXT,
            closed TEXT,
            closed_by TEXT NOT NULL DEFAULT '',
            incident_path TEXT NOT NULL DEFAULT '',
            incident_id TEXT NOT NULL DEFAULT '',
            sent TEXT NOT NULL DEFAULT '[]',
            line TEXT NOT NULL DEFAULT '',
            rejected TEXT NOT NULL DEFAULT ''
        )""",
        "CREATE INDEX waiting_messages ON messages (code) WHERE waiting",
        "CREATE INDEX messages_by_kind ON messages (message, code, restored)",
        """CREATE TABLE units (
            key TEXT PRIMARY KEY,
            callsign TEXT NOT NULL,
            status TEXT NOT NULL,
            since TEXT NOT NULL,
            set_by TEXT NOT NULL,
            note TEXT NOT NULL,
            alarm_no INTEGER
        )""",
    ),
)


def stored_time(moment: datetime) -> str:
    """Always as long and always in UTC, so that SQL can compare times as text."""
    return moment.astimezone(UTC).isoformat(timespec="microseconds")


def loaded_time(text: str | None) -> datetime | None:
    return datetime.fromisoformat(text) if text else None
