"""A claim for damage, and the buttons on its page."""

from datetime import timedelta

from tests.support.events import connection, customer, event, outage

CORRECT, WITHDRAW, NOTE = "Correctie vastleggen", "Claim intrekken", "Notitie toevoegen"
SAVE, PREVIEW, DECIDE = "Claim vastleggen", "Bekijk wat er wordt betaald", "Besluit vastleggen"
ADD, PHOTO = "Bijlage toevoegen", b"\xff\xd8\xff\xe0 a wet floor"


def damage(name="L", time="2026-02-12 12:00", **changes):
    stated = {"kind": "damage", "connection": "C1", "outage": "S", "property_cents": 200000, "text": "frozen pipe"}
    return event("claim.submitted", name, time, **stated | changes)


def with_a_claim(desk):
    """€ 2,000 of damage, under terms that pay € 1,400 at most. The outage itself pays nothing."""
    home = connection(rulebook="boex-2014", address="Dorpsstraat 1", town="Zeist")
    desk.send(home, customer(name="J. de Vries"), outage("S", "2026-02-10 06:00", 1), damage())
    return desk


def case(desk, name="L", by="anna"):
    desk.now += timedelta(seconds=1)
    return desk.open("/claim", by=by, id=name)
