"""For orchestrators and monitoring."""

from collections.abc import Iterator
from dataclasses import dataclass

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse, PlainTextResponse
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from prometheus_client.core import GaugeMetricFamily

from application.access.tokens import holder_of
from application.upkeep.monitoring import Vitals, vitals
from heatledger.api.access import ROLES, Credentials, TheFollower, allow
from heatledger.api.problems import problem

router = APIRouter(tags=["health"])


@router.get("/healthz", summary="Whether the process is alive")
async def get_health() -> dict[str, str]:
    return {"status": "ok"}


@router.get("/readyz", summary="Whether it can serve, and how far behind it is", openapi_extra={"security": [{}]})
def get_readiness(follower: TheFollower, credentials: Credentials) -> Response:
    """503 while the database takes no writes, or read models are missing or stuck. Overdue money takes a token."""
    if cause := follower.ledger.database.why_unwritable():
        return problem(503, cause)
    trusted = bool(credentials and holder_of(follower.ledger, credentials.credentials))
    found = vitals(follower.ledger, with_money=trusted)
    figures = {
        "projection_lag": max(found.projection_lag.values()),
        "consumer_lag": sum(lag.records for lag in found.consumer_lag) if found.consumer_lag else None,
        "dead_letters": found.dead_letters,
        # A gap only tells: a 503 would take every server out of its load balancer, and bring no record back.
        "gaps": found.gaps,
        "missed_records": found.missed_records,
        "running_outages": found.running_outages,
        "overdue_cents": found.overdue_cents,
    }
    if follower.failing:
        return problem(503, "the read models can't follow the log; the server's log says why", None, **figures)
    if not found.built:
        return problem(503, "the read models are being built", None, **figures)
    return JSONResponse({"status": "ready", **figures}, headers={"Cache-Control": "no-store"})


@router.get("/metrics", summary="Prometheus metrics", dependencies=[allow(*ROLES)], response_class=PlainTextResponse)
def get_metrics(follower: TheFollower) -> Response:
    gauges = _Gauges(vitals(follower.ledger, with_money=True))
    return Response(generate_latest(gauges), media_type=CONTENT_TYPE_PLAIN_0_0_4)


@dataclass(frozen=True)
class _Gauges:
    """All come from the database, so every server gives the same."""

    found: Vitals

    def collect(self) -> Iterator[GaugeMetricFamily]:
        found, place = self.found, ["topic", "partition"]
        for name, meaning, value in (
            ("events", "Events in the log.", found.events),
            ("dead_letters", "Kafka records that wait for a decision.", found.dead_letters),
            ("gaps", "Gaps in the Kafka topics that nobody has acknowledged.", found.gaps),
            ("missed_records", "Offsets that expired or were passed in those gaps.", found.missed_records),
            ("queued_outcomes", "Outcomes that the broker has not confirmed.", found.queued_outcomes),
            ("running_outages", "Outages that are not restored.", found.running_outages),
            ("overdue_cents", "Money that is owed and past its due date.", found.overdue_cents),
        ):
            yield GaugeMetricFamily(f"heatledger_{name}", meaning, value)
        behind = GaugeMetricFamily("heatledger_projection_lag_events", "Events not yet projected.", labels=["stage"])
        for stage, events in found.projection_lag.items():
            behind.add_metric([stage], events)
        unread = GaugeMetricFamily("heatledger_consumer_lag_records", "Records not yet read.", labels=place)
        seen = GaugeMetricFamily("heatledger_consumer_seen_timestamp_seconds", "When a worker said so.", labels=place)
        for lag in found.consumer_lag:
            unread.add_metric([lag.topic, str(lag.partition)], lag.records)
            seen.add_metric([lag.topic, str(lag.partition)], lag.seen.timestamp())
        yield from (behind, unread, seen)
