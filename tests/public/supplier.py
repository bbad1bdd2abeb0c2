"""A made-up supplier's 2025, small enough to work out by hand."""

from io import BytesIO
from pathlib import Path

from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from tests.support.events import connection, customer, event, outage

FORMS = ["table", "json", "csv", "xlsx", "html", "pdf"]
# None of this may reach the public or the regulator.
PRIVATE = ("871-SECRET", "K-SECRET", "Geheimstraat", "Mevrouw Verborgen", "NL91ABNA", "my baby is cold", "9999ZZ")
HOSTILE = (
    "<script>document.title='run'</script>",
    "=1+1",
    '#panic("run") *bold* $x$ @label ]',
    "<r><t>raw</t></r>",
    "{{ 7 * 7 }} Ş Ł €",
)


def homes():
    """Four in Noord and one in Zuid."""
    return [
        [
            connection(
                f"871-SECRET-{n}",
                network="Zuid" if n == 5 else "Noord",
                customer=f"K-SECRET-{n}",
                address=f"Geheimstraat {n}",
                postcode="9999ZZ",
            ),
            customer(f"K-SECRET-{n}", name="Mevrouw Verborgen"),
        ]
        for n in range(1, 6)
    ]


def announcement(name, on, since, until, **data):
    return event("outage.announced", name, on, since=f"{since}:00+02:00", until=f"{until}:00+02:00", **data)


def year():
    north, south, one = {"networks": ["Noord"]}, {"networks": ["Zuid"]}, {"connections": ["871-SECRET-1"]}
    return [
        homes(),
        outage("JAN", "2025-01-10 06:00", 4, scope=north, by="customer", description="my baby is cold"),
        outage("FEB", "2025-02-10 06:00", 13, scope=north, cause="third-party"),
        outage("MAY", "2025-05-12 08:00", 10, scope=north, cause="works"),
        announcement("MAY", "2025-05-01 09:00", "2025-05-12T08:00", "2025-05-12T18:00", description="Nieuwe pomp"),
        outage("JUN", "2025-06-12 08:00", 8, scope=south, cause="works"),
        announcement("JUN", "2025-06-11 09:00", "2025-06-12T08:00", "2025-06-12T18:00"),
        outage("NOV", "2025-11-03 06:00", 24, scope=south),
        outage("INDOOR", "2025-12-01 06:00", 30, scope=one, location="indoor"),
    ]


def hostile():
    """Each text as an outage's id, its network and its description."""
    return [
        [
            connection(f"H{n}", network=text),
            outage(text, f"2025-03-0{n} 06:00", 2, scope={"networks": [text]}, location=None),
            event("outage.classified", text, "2025-03-09 06:00", location="network", cause="works", description=text),
        ]
        for n, text in enumerate(HOSTILE, 1)
    ]


def written(cli, command, form, *options):
    cli(command, 2025, "--format", form, "--output", "out", *options)
    return Path("out").read_bytes()


def sheets(content):
    book = CalamineWorkbook.from_filelike(BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def text_of(content, form):
    """What a reader finds in a file of this form."""
    if form == "pdf":
        return "\n".join(page.extract_text() for page in PdfReader(BytesIO(content)).pages)
    return str(sheets(content)) if form == "xlsx" else content.decode()


def complaint(name, day, answered=None):
    about = {"kind": "complaint", "connection": "871-SECRET-1", "text": "my baby is cold"}
    decision = {"outcome": "rejected", "reason": "Mevrouw Verborgen is mistaken"}
    answer = [event("claim.decided", name, f"{answered} 12:00", **decision)] if answered else []
    return [event("claim.submitted", name, f"{day} 12:00", **about), *answer]


COMPLAINTS = [
    complaint("QUICK", "2025-03-03", "2025-03-05"),
    complaint("SLOW", "2025-03-03", "2025-05-01"),
    complaint("FORGOTTEN", "2025-03-03"),
]
