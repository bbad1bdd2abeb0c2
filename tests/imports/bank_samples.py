"""The banks' files in `tests/inputs/bank`, and parts to make more."""

from pathlib import Path

from hypothesis import strategies as st

from consumers.bank.files import read_bank_file

RUN = "R20261220-0A1B2C3D"
BATCH, FIRST, SECOND = f"{RUN}-B", f"{RUN}-000001", f"{RUN}-000002"
OWN, PAYEE = "NL73TEST0000999999", "NL42TEST0000000002"

_PIECES = [b"", b"\n", b"\0", b"\xff", b"-", b",", b";", b'"', b":", b"/", b"<", b"9" * 30, b":61:", "²٣".encode()]
damage = st.lists(
    st.tuples(st.integers(0, 10_000), st.integers(0, 12), st.sampled_from(_PIECES) | st.binary(max_size=4)),
    min_size=1,
    max_size=3,
)


def damaged(content, changes):
    for place, length, piece in changes:
        place %= len(content) + 1
        content = content[:place] + piece + content[place + length :]
    return content


def sample(name):
    text = (Path(__file__).parents[1] / "inputs" / "bank" / name).read_text()
    return text.replace("@RUN@", RUN).replace("@TODAY@", "2026-12-20")


def read(content):
    return read_bank_file(content.encode() if isinstance(content, str) else content, "bank")


def tag(path, *content):
    outer, _, inner = path.partition("/")
    return f"<{outer}>{tag(inner, *content) if inner else ''.join(content)}</{outer}>"


def amount(euros, currency="EUR"):
    return f'<Amt Ccy="{currency}">{euros}</Amt>'


def entry(*details, euros="115.00", currency="EUR", direction="CRDT", status="BOOK", reference="B1", more=""):
    return tag(
        "Ntry",
        amount(euros, currency),
        tag("CdtDbtInd", direction),
        tag("Sts", status),
        tag("BookgDt/Dt", "2026-12-20"),
        tag("AcctSvcrRef", reference),
        tag("NtryDtls", *details),
        more,
    )


def statement(*entries, message="M1"):
    body = tag("Stmt", tag("Id", "S1"), tag("Acct/Id/IBAN", OWN), *entries)
    return tag("Document/BkToCstmrStmt", tag("GrpHdr/MsgId", message), body)
