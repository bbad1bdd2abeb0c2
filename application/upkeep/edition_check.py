"""Holds one edition against the register that the events before it give."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from msgspec.structs import asdict

from application.reports.basis import basis_of
from application.upkeep.findings import first_few
from domain.calendars import local_date
from domain.events.editions import Register, RegisterPublished
from domain.events.envelope import Event
from domain.money import euros
from projections.engine.unit_of_work import UnitOfWork
from projections.outages.results import groups
from projections.reports.register import register


def edition_differences(then: UnitOfWork, edition: Event[RegisterPublished]) -> Iterator[str]:
    """Each is a sentence without its subject, which is the edition."""
    stated, published = edition.data.basis, edition.data.register
    then = replace(then, now=stated.as_of)
    computed = register(then, published.year)
    basis = basis_of(then, groups.of_outages(then.sql, [line.outage for line in computed.outages]))
    earlier = [e for e in then.log.streams(edition.data.STREAM, [edition.subject]) if e.position < edition.position]
    if (edition.subject, edition.data.edition) != (str(published.year), len(earlier) + 1):
        yield f"holds the register of {published.year}, and is number {len(earlier) + 1} in the log"
    if (stated.position, stated.head_hash) != (basis.position, basis.head_hash):
        yield f"names the hash {stated.head_hash}, but the {basis.position:,} events before it have {basis.head_hash}"
    if unnamed := {used.rulebook for used in basis.rulebooks} - {used.rulebook for used in stated.rulebooks}:
        yield f"does not name a rulebook that it rests on: {', '.join(sorted(unnamed))}"
    if published != computed:
        found = list(_differences(published, computed)) or ["its outages are in another order, or listed twice"]
        yield f"is not what the events give: {first_few(found)}"


def clock_warnings(then: UnitOfWork, edition: Event[RegisterPublished]) -> Iterator[str]:
    """For one that agrees with the events: what a reader would have seen if it were as of its time of recording."""
    basis, published = edition.data.basis, edition.data.register
    if not basis.is_far_from(edition.recorded_at):
        return
    as_of, recorded_on = local_date(basis.as_of), local_date(edition.recorded_at)
    opening = f"is as of {as_of}, but was recorded on {recorded_on}"
    if recorded_on.year < as_of.year and recorded_on.year <= published.year:
        yield f"{opening}, when {published.year} had not {'ended' if recorded_on.year == published.year else 'begun'}"
    if found := list(_differences(published, register(replace(then, now=edition.recorded_at), published.year))):
        yield f"{opening}. Counted up to then, {first_few(found)}"


def _differences(published: Register, computed: Register) -> Iterator[str]:
    said, found = _parts(published), _parts(computed)
    for part in said | found:
        if part not in said:
            yield f"{part} is left out"
        elif part not in found:
            yield f"{part} is not in the log"
        else:
            for name, value in said[part].items():
                if value != found[part][name]:
                    label = name.removesuffix("_cents")
                    yield f"{label} of {part} is {_shown(name, value)}, and should be {_shown(name, found[part][name])}"


def _parts(found: Register) -> dict[str, dict[str, Any]]:
    return {
        **{f"outage {line.outage}": asdict(line) for line in found.outages},
        "the year": asdict(found.totals),
        **{f"network {name}": asdict(indicators) for name, indicators in found.networks.items()},
    }


def _shown(name: str, value: Any) -> str:
    return euros(value) if name.endswith("_cents") else "empty" if value is None else str(value)
