"""The worker: takes batches from the broker, keeps the read models current, and sends the outcomes."""

import asyncio
import signal
from collections import Counter
from contextlib import AsyncExitStack, suppress
from dataclasses import dataclass
from pathlib import Path
from time import monotonic

from aiokafka.errors import InvalidSessionTimeoutError, KafkaError

from application.intake.dead_letters import take
from application.ledger import Ledger
from application.outbox import relay
from application.upkeep.consumer_lag import note_lag
from application.upkeep.follower import Follower
from consumers.kafka import connection
from consumers.kafka.consumer import Consumer
from consumers.kafka.gap_keeper import GapKeeper
from consumers.kafka.outcomes import send_outcomes
from consumers.kafka.pacing import Backoff, pause, unless_stopped
from consumers.kafka.records import decode_record
from consumers.kafka.subscription import BATCH, Records, subscribed
from domain.errors import LedgerError
from infra import json_logging, memory
from infra.database.engine import StorageError
from infra.settings import Settings

REPORT_SECONDS = 5.0
# While batches keep coming, projections and outcomes get a turn this often: large steps cost them less.
BUSY_SECONDS = 10.0
# The same while it works off a backlog, in which each turn would redo much of the one before.
BACKLOG_SECONDS = 60.0


@dataclass(frozen=True)
class Options:
    until_idle: float | None = None
    outcomes: bool = True
    # Touched while both the broker and the database answer.
    alive_file: Path | None = None


async def run_worker(settings: Settings, options: Options) -> None:
    # A mistake in the settings will not pass by waiting.
    connection.servers(settings), connection.security(settings), connection.senders(settings)
    connection.topic_name(settings.kafka_outcomes_topic)
    json_logging.start_logging(settings.log_level)
    stop = asyncio.Event()

    def on_signal() -> None:
        json_logging.info("stopping")
        stop.set()

    for name in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(name, on_signal)
    memory.share_between_threads()
    if ledger := await _open(settings, stop):
        with ledger:
            await _Worker(ledger, options, stop).run()


async def _open(settings: Settings, stop: asyncio.Event) -> Ledger | None:
    backoff = Backoff(stop, "the database is away")
    while not stop.is_set():
        try:
            return await asyncio.to_thread(Ledger, settings)
        except StorageError as error:
            # A server may still be starting. A file that can't be opened stays so.
            if settings.database_url.startswith("sqlite"):
                raise
            await backoff.after(error)
    return None


class _Worker:
    def __init__(self, ledger: Ledger, options: Options, stop: asyncio.Event) -> None:
        self.ledger, self.settings, self.options, self.stop = ledger, ledger.settings, options, stop
        self.senders = connection.senders(self.settings)
        self.totals: Counter[str] = Counter()
        self.in_batch = asyncio.Lock()
        self.backlog = False
        self.first_batch: float | None = None
        self.last_batch = self.busy_since = monotonic()

    async def run(self) -> None:
        with Follower(self.ledger, postponed=self._is_busy):
            jobs = [self._consume()]
            if self.options.outcomes:
                jobs.append(self._send())
            await asyncio.gather(*jobs)
        seconds = round(self.last_batch - (self.first_batch or self.last_batch), 3)
        json_logging.info("stopped", **self.totals, intake_seconds=seconds)

    def _is_busy(self) -> bool:
        """Intake goes first, except for one second in every few."""
        now = monotonic()
        receiving = self.in_batch.locked() or now - self.last_batch < self._gap
        between_turns = BACKLOG_SECONDS if self.backlog else BUSY_SECONDS
        return receiving and (now - self.busy_since) % (between_turns + 1) < between_turns

    @property
    def _gap(self) -> float:
        """A pause this long between two batches ends a busy spell."""
        return 3 if self.backlog else 0.25

    async def _send(self) -> None:
        sending = asyncio.create_task(send_outcomes(self.ledger, self.stop, self._is_busy))
        await self.stop.wait()
        # What is cut off is still in the outbox.
        with suppress(TimeoutError):
            await asyncio.wait_for(sending, 5)

    async def _consume(self) -> None:
        backoff = Backoff(self.stop, "the broker is away")
        while not self.stop.is_set():
            try:
                async with AsyncExitStack() as stack:
                    if consumer := await unless_stopped(self.stop, self._subscribe(stack)):
                        await self._watch(consumer, backoff)
            except LedgerError:
                raise
            except InvalidSessionTimeoutError as error:
                raise connection.explained(error, self.settings) from None
            except Exception as error:
                event = "the broker refuses" if connection.is_refusal(error) else None
                await backoff.after(connection.explained(error, self.settings), event)

    async def _subscribe(self, stack: AsyncExitStack) -> Consumer:
        await connection.ensure_topics(self.settings, self.senders)
        keeper = GapKeeper(self.ledger, self.stop, self.in_batch)
        consumer = await stack.enter_async_context(subscribed(self.settings, self.senders, self._handle, keeper))
        stack.push_async_callback(self._finish_batch)
        json_logging.info("consuming", topics=list(self.senders), group=self.settings.kafka_group)
        return consumer

    async def _finish_batch(self) -> None:
        await self.in_batch.acquire()
        self.in_batch.release()

    async def _handle(self, records: Records) -> None:
        async with self.in_batch:
            began, backoff = monotonic(), Backoff(self.stop, "a batch is held up")
            if began - self.last_batch > self._gap:
                self.busy_since = began
            while not self.stop.is_set():
                try:
                    taken = await asyncio.to_thread(take, self.ledger, records, self.senders, decode_record)
                except Exception as error:
                    await backoff.after(error)
                    continue
                self.first_batch, self.last_batch = self.first_batch or began, monotonic()
                self.totals.update(taken._asdict())
                took = round((self.last_batch - began) * 1000)
                json_logging.info("batch", records=len(records), **taken._asdict(), milliseconds=took)
                return
        raise connection.BrokerError("stopping; this batch is left for the next worker")

    async def _watch(self, consumer: Consumer, backoff: Backoff) -> None:
        reported, quiet_since = -REPORT_SECONDS, monotonic()
        while not self.stop.is_set():
            if consumer.failure:
                raise consumer.failure
            lags = await _lags(consumer)
            if lags is not None:
                self.backlog = sum(lags.values()) > BATCH
            if lags is None or any(lags.values()) or self.in_batch.locked():
                quiet_since = monotonic()
            idle_for = monotonic() - max(quiet_since, self.last_batch)
            finished = bool(self.options.until_idle and idle_for >= self.options.until_idle)
            if lags is not None and (finished or monotonic() - reported >= REPORT_SECONDS):
                reported = monotonic()
                if await self._report(consumer, lags):
                    backoff.reset()
                    if finished and await asyncio.to_thread(self._is_done) and not self.in_batch.locked():
                        self.stop.set()
            await pause(self.stop, 0.1)

    async def _report(self, consumer: Consumer, lags: dict[tuple[str, int], int]) -> bool:
        """Whether both the broker and the database answered."""
        try:
            if lags:
                await asyncio.wait_for(consumer.committed(next(iter(lags))), self.settings.kafka_session_seconds)
            await asyncio.to_thread(note_lag, self.ledger, lags)
        except (KafkaError, TimeoutError, StorageError) as error:
            json_logging.failure("the worker is waiting", connection.explained(error, self.settings))
            return False
        if self.options.alive_file:
            self.options.alive_file.touch()
        return True

    def _is_done(self) -> bool:
        with suppress(StorageError):
            self.ledger.catch_up()
            return not (self.options.outcomes and relay.has_work(self.ledger))
        return False


async def _lags(consumer: Consumer) -> dict[tuple[str, int], int] | None:
    try:
        return await asyncio.wait_for(consumer.lags(), 1)
    # Partitions that change hands meanwhile can't be asked about.
    except (KafkaError, TimeoutError, AssertionError):
        return None
