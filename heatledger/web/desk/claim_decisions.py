"""Deciding and withdrawing a claim. Each shows what it does to the money before it is recorded."""

from typing import Any

from fastapi import Response

from application.casework.claim_previews import preview_decision, preview_withdrawal
from application.casework.claiming import decide_claim, withdraw_claim
from domain.claims.claim import ClaimChanged
from domain.events.facts import ClaimSubmitted
from domain.payments.accounts.customer import Customer
from heatledger.web.desk.access import Handler, desk_router
from heatledger.web.desk.claims import AMOUNTS, existing, is_own
from heatledger.web.forms import Form
from heatledger.web.visit import Visit, link, redirect
from projections.money.claims import claims
from projections.stages import MONEY

router = desk_router()


def take_step(visit: Visit, form: Form) -> Response | None:
    """Previews the decision, or records the one that was previewed. None leads back to the form."""
    known = existing(visit)
    assert known.submission
    fields, version, seen = _decision(form, known.submission.data), form.version(), form["payee"]
    if not form.is_right or form["step"] == "edit":
        return None
    if form["step"] != "confirm":
        with form.attempt({ClaimChanged: "claim-changed"}):
            difference, (line, explanation) = preview_decision(
                visit.ledger, known.id, fields, visit.sender, visit.say.language, version=version, seen=seen
            )
            with visit.reading(MONEY) as uow:
                payee = uow.load(Customer, line.customer, personal=True) if line.customer else None
                alike = claims.looking_like(uow.sql, known.id)
            shown: dict[str, Any] = {
                "difference": difference,
                "line": line,
                "explanation": explanation,
                "payee": payee,
                "alike": alike,
            }
            return visit.page("claim_decision", form=form, fields=fields, claim=known, **shown)
        return None
    if not (form["previewed"].isdecimal() and len(form["previewed"]) < 18):
        form.refuse("incomplete", 422)
        return None
    with form.attempt({ClaimChanged: "claim-changed"}):
        cents = int(form["previewed"])
        decide_claim(visit.ledger, known.id, fields, visit.sender, version=version, seen=seen, previewed_cents=cents)
    known = existing(visit)
    if form.is_right or (known.version > version and is_own(visit, known.decision, fields)):
        return redirect(link("/desk/claim", id=known.id, done="claim-decided"))
    return None


def _decision(form: Form, claimed: ClaimSubmitted) -> dict[str, Any]:
    amounts, award = {name: form.cents(name) for name in AMOUNTS}, form.cents("amount_cents")
    for name, cents in amounts.items():
        if cents and cents > (most := getattr(claimed, name) or 0):
            form.wrong(name, "raised", most=form.say.money(most))
        elif cents is not None and award is not None:
            form.wrong("amount_cents", "lowered-and-free")
    return {
        "outcome": form.choice("outcome", ("granted", "rejected"), required=True),
        "reason": form.text("reason", required=True),
        "gross_fault": form.checked("gross_fault"),
        "late_excused": form.checked("late_excused"),
        "amount_cents": award,
        **amounts,
    }


@router.api_route("/claim/withdraw", methods=["GET", "POST"])
def withdraw(visit: Handler) -> Response:
    known, form = existing(visit), visit.form()
    if visit.is_post:
        reason, version = form.text("reason", required=True), form.version()
        if reason and form.is_right:
            with form.attempt({ClaimChanged: "claim-changed"}):
                withdraw_claim(visit.ledger, known.id, reason, visit.sender, version=version)
                return redirect(link("/desk/claim", id=known.id, done="claim-withdrawn"))
    if known.withdrawal:
        return redirect(link("/desk/claim", id=known.id))
    difference, (line, _) = preview_withdrawal(visit.ledger, known.id, visit.sender, visit.say.language)
    return visit.page("claim_withdrawal", form=form, difference=difference, line=line, claim=known)
