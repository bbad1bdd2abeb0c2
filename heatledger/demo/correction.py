"""A made-up handler lowers compensation that has been paid and published."""

from application.casework.amending import Amendment, amend
from application.ledger import Ledger
from domain.events.facts import OutageRestored
from domain.events.rights import Sender
from domain.events.scope import Scope
from domain.outages.outage import Outage
from heatledger.demo.world import at

OUTAGE = "S-2024-5"
EDITION_REASON = "Een storing in Oost is laat gemeld, en een straat in Zuid had eerder weer warmte (verzonnen)"


def restore_a_street_sooner(ledger: Ledger, handler: Sender) -> None:
    with ledger.reading() as uow:
        version = uow.load_or_new(Outage, OUTAGE).version
    amendment = Amendment(
        id="demo-correction",
        outage=OUTAGE,
        version=version,
        topic=OutageRestored.TOPIC,
        time=at("2024-11-19 20:00"),
        data={"scope": Scope(segments=("Zuid-3",))},
        reason="Volgens de meters had Zuid-3 om 20.00 uur weer warmte (verzonnen)",
    )
    amend(ledger, amendment, handler)
