"""Makes the ledger that a release leaves behind: made-up data, through the product's own commands and use cases."""

from tests.compatibility.making import cases, money, service, supplier
from tests.compatibility.making.office import open_office


def fill():
    """In the current folder. Returns the code in a letter."""
    with open_office() as office:
        supplier.begin(office)
        money.pay_and_hear_from_the_bank(office)
        money.pay_from_the_desk(office)
        code = cases.write_letters(office)
        cases.handle_claims(office)
        supplier.correct(office)
        money.leave_work(office)
        service.read_and_send_on_kafka(office)
        office.run("rebuild --catch-up")
    return code
