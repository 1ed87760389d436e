from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lagesplot.errors import InputError
from lagesplot.incident import clock
from lagesplot.incident.times import read_happened, read_looking_back, read_nearest, read_next


def utc(iso):
    return datetime.fromisoformat(iso).astimezone(UTC)


@pytest.mark.parametrize(
    ("text", "now", "expected"),
    [
        *[
            (text, "2026-08-21T14:30+02:00", "2026-08-21T14:05+02:00")
            for text in ("14:05", "14.05", "1405", "211405", "kl 14:05", "2026-08-21 14:05", "2026-08-21T12:05Z")
        ],
        ("9:05", "2026-08-21T14:30+02:00", "2026-08-21T09:05+02:00"),
        ("14:34", "2026-08-21T14:30+02:00", "2026-08-21T14:34+02:00"),
        ("23:58", "2026-08-22T00:03+02:00", "2026-08-21T23:58+02:00"),
        ("00:01", "2026-08-21T23:58+02:00", "2026-08-22T00:01+02:00"),
        ("23:58", "2027-01-01T00:03+01:00", "2026-12-31T23:58+01:00"),
        ("312358", "2027-01-01T00:03+01:00", "2026-12-31T23:58+01:00"),
        ("311200", "2026-03-30T12:00+02:00", "2026-01-31T12:00+01:00"),
        ("01:59", "2026-03-29T03:01+02:00", "2026-03-29T01:59+01:00"),
        ("02:30", "2026-10-25T02:40+02:00", "2026-10-25T02:30+02:00"),
        ("02:50", "2026-10-25T02:10+01:00", "2026-10-25T02:50+02:00"),
        ("02:30 sommartid", "2026-10-25T04:00+01:00", "2026-10-25T02:30+02:00"),
        ("2026-10-25 02:30 normaltid", "2026-12-01T04:00+01:00", "2026-10-25T02:30+01:00"),
    ],
)
def test_a_time_of_happening_is_its_latest_occurrence(text, now, expected):
    assert read_happened(text, utc(now)) == utc(expected)


@pytest.mark.parametrize(
    ("text", "now", "cause"),
    [
        ("14:40", "2026-08-21T14:30+02:00", "more than 12 hours ago. If you mean that, give the day: 201440"),
        ("02:30", "2026-03-29T04:00+02:00", "does not exist on 2026-03-29"),
        ("2027-03-28 02:30", "2026-12-01T04:00+01:00", "does not exist"),
        ("02:30", "2026-10-25T04:00+01:00", "occurs twice"),
        ("2026-10-25 02:30", "2026-12-01T04:00+01:00", r"2026-10-25T02:30:00\+02:00 or 2026-10-25T02:30:00\+01:00"),
        *[
            (text, "2026-08-21T14:30+02:00", "is not a time")
            for text in ("", "25:00", "14:60", "145", "321405", "2026-08-21", "2026-02-30 10:00", "0026-08-21 14:05")
        ],
    ],
)
def test_a_doubtful_time_is_refused(text, now, cause):
    with pytest.raises(InputError, match=cause):
        read_happened(text, utc(now))


def test_nearest_and_next_cross_midnight():
    evening = utc("2026-08-21T23:30+02:00")
    assert read_nearest("00:15", evening) == utc("2026-08-22T00:15+02:00")
    assert read_nearest("22:00", evening) == utc("2026-08-21T22:00+02:00")
    assert read_next("22:00", evening) == utc("2026-08-22T22:00+02:00")


@pytest.mark.parametrize(
    ("text", "last", "expected"),
    [
        ("14:30", "2026-08-23T10:00+02:00", "2026-08-22 14:30"),
        ("14:02", "2026-08-21T15:00+02:00", "2026-08-21 14:02"),
        ("13:00", "2026-08-21T15:00+02:00", "2026-08-21 13:00"),
        ("16:00", "2026-08-21T15:00+02:00", "2026-08-21 16:00"),
    ],
)
def test_looking_back_stays_with_the_incident_and_takes_the_whole_minute(text, last, expected):
    moment = read_looking_back(text, utc("2026-08-21T14:02:30+02:00"), utc(last))
    assert (clock.date_and_time(moment), moment.second) == (expected, 59)


@given(st.integers(0, 4 * 366 * 24 * 60) | st.integers(-90, 90).map(lambda minutes: 297 * 24 * 60 + 60 + minutes))
def test_a_printed_time_reads_back_as_itself(minutes):
    moment = datetime(2026, 1, 1, tzinfo=UTC) + timedelta(minutes=minutes)
    assert read_nearest(clock.date_and_time(moment), moment) == moment
    assert read_nearest(clock.clock_time(moment), moment) == moment
    assert read_happened(clock.iso(moment), moment) == moment
