"""The library's own test cases for recorders, against ours on both databases."""

from functools import partial
from uuid import uuid4

import pytest
from eventsourcing.persistence import TrackingRecorder
from eventsourcing.tests import persistence as library

from infra.database.engine import Lock
from infra.eventlog.recorder import Recorder


class InTransactions:
    """Our recorder lives within one transaction; the library's cases expect one for each call."""

    has_tracking_id, wait = TrackingRecorder.has_tracking_id, TrackingRecorder.wait

    def __init__(self, database):
        self.database = database

    def __getattr__(self, name):
        return partial(self._call, name)

    def _call(self, name, *arguments, **options):
        with self.database.writing(Lock.LOG) if name.startswith("insert") else self.database.reading() as sql:
            return getattr(Recorder(sql), name)(*arguments, **options)


class WithoutPositions(InTransactions):
    def insert_events(self, events):
        self._call("insert_events", events)


CASES = [
    (library.AggregateRecorderTestCase, "test_insert_and_select"),
    (library.ApplicationRecorderTestCase, "test_insert_select"),
    (library.ApplicationRecorderTestCase, "test_concurrent_no_conflicts"),
    (library.TrackingRecorderTestCase, "test_insert_tracking"),
    (library.TrackingRecorderTestCase, "test_wait"),
    (library.ProcessRecorderTestCase, "test_insert_select"),
    (library.ProcessRecorderTestCase, "test_has_tracking_id"),
    (library.ProcessRecorderTestCase, "test_raises_when_lower_inserted_later"),
    (library.NonInterleavingNotificationIDsBaseCase, "test"),
]


@pytest.mark.parametrize(("kind", "name"), CASES, ids=[f"{kind.__name__}.{name}" for kind, name in CASES])
def test_the_recorder_keeps_the_librarys_contract(ledger, kind, name):
    recorder = WithoutPositions if kind is library.AggregateRecorderTestCase else InTransactions

    class Ours(kind):
        def create_recorder(self):
            return recorder(ledger.database)

        def new_originator_id(self):
            return str(uuid4())

    Ours(name).debug()
