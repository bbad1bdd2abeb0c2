"""Why a claim comes to what it comes to."""

from collections.abc import Iterator

from application.explain.cautions import caution_parts
from application.explain.text import Explanation, Sentence, cited, parts, phrases
from application.phrases import Phrases
from domain.calendars import local_date
from domain.claims.claim import HEADS, Claim
from domain.claims.shared_caps import ClaimResult
from domain.claims.terms_applied import Case, filing_terms
from domain.compensation.floors import AT_THE_FLOOR
from domain.compensation.tariff import hours
from domain.errors import LedgerError
from domain.events.facts import ClaimDecided, Language
from domain.rules.claim_terms import ComplaintTerms, DamageTerms
from domain.rules.compensation_terms import Rules
from projections.engine.unit_of_work import UnitOfWork
from projections.money.claims import claims
from projections.money.claims.claims import ClaimLine

_EXPLAINED_FLAGS = (
    "rejected-without-amount",
    "arose-after-claim",
    "discovered-after-claim",
    "changed-since-decision",
    "not-the-customer",
)


def claim_reason(say: Phrases, line: ClaimLine) -> str:
    """A claim for compensation takes its reason from its outage's rows, unless a handler has overruled them."""
    own = ("awarded", "superseded", "withdrawn", "not-affected", "connection-unknown", "outage-unknown")
    if line.kind == "compensation" and line.reason not in own:
        return say.reason(line.reason)
    return say(f"claim-reason.{line.reason}")


def claim_answer(say: Phrases, line: ClaimLine) -> str:
    fields = {"claim": line.claim, "kind": say(f"kind.{line.kind}"), "reason": claim_reason(say, line)}
    return say(f"claim.{line.status}", amount=say.money(line.amount_cents), **fields)


def explain_claim(uow: UnitOfWork, name: str, language: Language) -> Explanation:
    """Needs the stage MONEY."""
    say, found, claim = phrases(language), claims.one(uow.sql, name), uow.load(Claim, name)
    if not (found and claim and claim.submission):
        raise LedgerError(f"there is no claim {name!r}; `heatledger claims` lists them")
    (case, result), [line] = found, claims.as_lines(uow, [found])
    rules = uow.rulebooks.rules(case.rulebook, case.day) if case.rulebook else None
    tests: list[Sentence] = []
    if rules and (terms := filing_terms(rules, case.kind)):
        tests += _filing(say, case, terms)
    if case.award_cents is not None:
        is_raised = line.reason == AT_THE_FLOOR
        tests.append(Sentence(say("claim.award", amount=say.money(case.award_cents)), decides=not is_raised))
        tests += [Sentence(say("claim.floor", amount=say.money(line.amount_cents)), decides=True)] * is_raised
    elif (
        case.kind == "damage" and case.decided and claim.decision and claim.decision.data.outcome == "granted" and rules
    ):
        tests += _damage(say, case, result, line, claim.decision.data, rules)
    tests += [Sentence(say(f"claim.{f}")) for f in _EXPLAINED_FLAGS if f in case.flags]
    sections = parts(say, ("facts", list(_facts(uow, say, claim, case))), ("tests", tests))
    sections += caution_parts(uow, say, [(case.rulebook, case.day)] if case.rulebook else [])
    title = say("claim.title", claim=name, connection=case.connection)
    owed = line.amount_cents * (line.status == "owed")
    answer = claim_answer(say, line)
    if case.kind == "complaint" and owed and claim.decision:
        answer = say(f"complaint.{claim.decision.data.outcome}", claim=name, amount=say.money(owed))
    return Explanation(title, answer, owed, case.customer, case.rulebook, sections)


def _facts(uow: UnitOfWork, say: Phrases, claim: Claim, case: Case) -> Iterator[Sentence]:
    assert claim.submission
    about = say("claim.about", outage=case.outage) if case.outage else ""
    text = say("claim.submitted", day=say.day(case.submitted_on), kind=say(f"kind.{case.kind}"), about=about)
    yield Sentence(text, events=cited(claim.submission))
    if any(case.claimed):
        yield Sentence(say("claim.claimed", heads=_by_head(say, case.claimed)))
    if claim.decision and case.decided:
        [decision] = uow.log.personal.reveal([claim.decision])
        upheld = case.kind == "complaint" and decision.data.outcome == "granted"
        text = say(
            "claim.upheld" if upheld else f"claim.{decision.data.outcome}", day=say.day(local_date(decision.time))
        )
        if decision.data.reason:
            text += " " + say("claim.because", reason=decision.data.reason)
        yield Sentence(text, events=cited(decision))
    if claim.withdrawal:
        day = say.day(local_date(claim.withdrawal.time))
        yield Sentence(say("claim.withdrawn", day=day), events=cited(claim.withdrawal))


def _by_head(say: Phrases, amounts: tuple[int, ...]) -> str:
    named = zip(HEADS, amounts, strict=True)
    return say.listed([f"{say.money(cents)} {say(f'head.{head}')}" for head, cents in named if cents])


def _filing(say: Phrases, case: Case, terms: ComplaintTerms) -> Iterator[Sentence]:
    if case.file_by:
        key = f"claim.late.{terms.if_late}" if "filed-late" in case.flags else "claim.in-time"
        text = say(key, day=say.day(case.file_by))
        if terms.from_discovery:
            day = case.discovered_on
            text += " " + (say("claim.from-discovery", day=say.day(day)) if day else say("claim.discovery-unknown"))
        yield Sentence(text, terms.article)
    if case.answer_due and not case.decided and case.reason != "withdrawn":
        key = "claim.answer-aim" if terms.answer_is_aim else "claim.answer-due"
        yield Sentence(say(key, day=say.day(case.answer_due)), terms.article)


def _damage(
    say: Phrases, case: Case, result: ClaimResult, line: ClaimLine, decision: ClaimDecided, rules: Rules
) -> Iterator[Sentence]:
    terms = rules.damage
    if terms is None:
        yield Sentence(say("damage.no-terms", amount=say.money(line.amount_cents)))
        return
    if case.reason == "cause-agreed":
        yield Sentence(say("damage.agreed"), terms.article, decides=True)
        return
    if terms.notice and case.file_by:
        late = "forfeited" if case.reason == "notice-late" else "excused" if decision.late_excused else "kept"
        key = f"claim.late.{late}" if "notice-late" in case.flags else "claim.in-time"
        yield Sentence(say(key, day=say.day(case.file_by)), terms.notice.article, decides=case.reason == "notice-late")
    if case.reason == "grid-operator" and terms.grid_operator:
        yield Sentence(say("damage.grid-operator"), terms.grid_operator.article, decides=True)
    if case.reason in ("notice-late", "grid-operator", "ongoing"):
        return
    yield from _heads(say, case, decision, terms, gross_fault_in_words(say, rules))
    limits = {
        "prevention-cap": terms.prevention_limit and (terms.prevention_limit.cents, terms.prevention_limit.article),
        "below-threshold": terms.threshold and (terms.threshold.cents, terms.threshold.article),
        "claimant-cap": terms.claimant_cap and (case.claimant_cap or 0, terms.claimant_cap.article),
        "shared-cap": terms.shared_cap and (0, terms.shared_cap.article),
    }
    for cut, left in result.cuts:
        cents, article = limits[cut] or (0, terms.article)
        key = "claimant-cap.in-total" if cut == "claimant-cap" and case.cap_is_total else cut
        text = say(f"damage.{key}", limit=say.money(cents), left=say.money(left))
        yield Sentence(text, article, decides=cut == result.cuts[-1].limit)
    if line.reason == "shared-cap-open" and terms.shared_cap:
        yield Sentence(say("damage.shared-cap-open"), terms.shared_cap.article, decides=True)


def gross_fault_in_words(say: Phrases, rules: Rules | None) -> str:
    return say(f"fault.{rules.gross_fault.means if rules and rules.gross_fault else 'gross-fault'}")


def _heads(say: Phrases, case: Case, decision: ClaimDecided, terms: DamageTerms, fault: str) -> Iterator[Sentence]:
    for head, claimed, covered in zip(HEADS, case.claimed, case.covered, strict=True):
        if not claimed:
            continue
        cover, article, spell = getattr(terms.heads, head), terms.heads.article, ""
        if covered or getattr(decision, f"{head}_cents") == 0:
            key = "covered" if covered == claimed else "lowered"
        elif cover == "never" or (cover == "with-gross-fault" and not decision.gross_fault):
            key = cover
        else:
            assert terms.prevention_limit
            key, article = "short-spell", terms.prevention_limit.article
            spell = say.duration(hours(terms.prevention_limit.spell_over_hours))
        amounts = {"claimed": say.money(claimed), "covered": say.money(covered)}
        yield Sentence(say(f"damage.{key}", head=say(f"head.{head}"), spell=spell, fault=fault, **amounts), article)
