"""The answer to an access request, as JSON or PDF."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any

import msgspec

from application.explain.claim import claim_reason
from application.explain.text import phrases as explaining
from application.phrases import Phrases
from application.privacy.access_request import PersonalData
from domain.events.debt_ref import encode_ref
from heatledger.documents.layout import Column, Kind, Table
from heatledger.documents.pdf import tables_pdf


def personal_data_json(data: PersonalData) -> bytes:
    return msgspec.json.format(msgspec.json.encode(data, enc_hook=encode_ref)) + b"\n"


def personal_data_pdf(say: Phrases, data: PersonalData, supplier: str | None, today: date) -> bytes:
    notes = [say("personal.purpose"), say("personal.rights")]
    if data.mentions_left_out:
        notes.append(say("personal.left-out", n=data.mentions_left_out))
    subtitle = say("personal.subtitle", customer=data.customer, day=say.day(today))
    return tables_pdf(
        say, say("personal.title"), supplier or "", subtitle, _tables(say, data), say("personal.notes"), notes
    )


def _tables(say: Phrases, data: PersonalData) -> list[Table]:
    words = explaining(say.language)

    def table(key: str, rows: Iterable[Sequence[Any]], **kinds: Kind) -> Table:
        columns = [Column(say(f"personal.column.{name}"), kind) for name, kind in kinds.items()]
        return Table(key, say(f"personal.{key}"), columns, list(rows), say("personal.none"))

    def day(value: date | None) -> str | None:
        return say.day(value) if value else None

    def joined(*parts: str | None) -> str:
        return "\n".join(filter(None, parts))

    def about(kind: str, name: str) -> str:
        return f"{say(f'personal.about.{kind}')} {name}"

    details = ((d.recorded_at, joined(d.name, d.postal_address), joined(d.iban, d.email)) for d in data.details)
    homes = (
        (c.connection, joined(c.address, c.postcode, c.town), day(c.since), day(c.until)) for c in data.connections
    )
    rows = ((r.outage, r.start, r.minutes, say.reason(r.reason), r.amount_cents) for r in data.entitlements)
    claims = ((c.claim, day(c.submitted_on), claim_reason(words, c), c.amount_cents) for c in data.claims)
    sums = ((b.connection, b.owed_cents, b.paid_cents, b.balance_cents) for b in data.balances)
    paid = ((day(p.date), p.iban, say(f"payment-state.{p.state}"), p.transfer_cents) for p in data.payments)
    texts = ((t.recorded_at, t.subject, t.text) for t in data.texts)
    attachments = ((a.recorded_at, a.claim, a.file_name) for a in data.attachments)
    letters = ((day(each.date), about(each.about.kind, each.about.name), each.amount_cents) for each in data.letters)
    return [
        table("details", details, recorded="time", name="prose", account="prose"),
        table("connections", homes, connection="text", address="prose", since="text", until="text"),
        table("entitlements", rows, outage="text", start="time", duration="minutes", outcome="prose", amount="money"),
        table("claims", claims, claim="text", date="text", outcome="prose", amount="money"),
        table("balances", sums, connection="text", owed="money", paid="money", balance="money"),
        table("payments", paid, date="text", iban="text", state="text", amount="money"),
        table("texts", texts, recorded="time", about="text", text="prose"),
        table("attachments", attachments, recorded="time", claim="text", file="prose"),
        table("letters", letters, date="text", about="prose", amount="money"),
    ]
