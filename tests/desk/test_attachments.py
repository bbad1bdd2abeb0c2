from hashlib import sha256

import pytest

from application.casework.case_files import attach
from application.privacy.access_request import personal_data
from application.upkeep.backup import restore
from application.upkeep.erasing import erase
from application.upkeep.verifying import verify
from domain.claims.attachments import MOST_BYTES, MOST_FILES, UnknownFileKind, kind_of, safe_name
from infra.database import documents
from projections.stages import MONEY
from tests.desk.a_claim import ADD, NOTE, PHOTO, case, with_a_claim
from tests.desk.conftest import Desk, exported
from tests.support.events import TESTER


def test_a_file_is_known_by_its_content_and_named_after_it():
    heic = b"\0\0\0\x18ftypmif1\0\0\0\0mif1heic"
    assert [kind_of(each) for each in (b"%PDF-1.4", PHOTO, b"\x89PNG\r\n\x1a\n", heic)] == [
        "pdf",
        "jpeg",
        "png",
        "heic",
    ]
    for other in (b"", b"<html>%PDF-", b"\0\0\0\x10ftypisom\0\0\0\0heic"):
        with pytest.raises(UnknownFileKind):
            kind_of(other)
    names = [safe_name(each, "jpeg") for each in ("C:\\photos\\Floor.JPEG", "run\r\n.html", "/")]
    assert names == ["Floor.JPEG", "run.html.jpg", "jpeg.jpg"]


def test_an_attachment_is_kept_once_served_as_a_download_and_can_be_removed(desk):
    before, form = with_a_claim(desk).head(), case(desk)
    page = [form.press(ADD, {"file": ("vloer é.html", PHOTO, "text/html")}) for _ in range(2)][-1]
    [added] = desk.recorded_after(before)
    assert (added.data.sha256, added.data.file_name) == (sha256(PHOTO).hexdigest(), "")
    got = page.follow("vloer é").response
    assert (got.content, got.headers["content-type"]) == (PHOTO, "image/jpeg")
    assert got.headers["content-disposition"] == "attachment; filename*=UTF-8''vloer%20%C3%A9.html.jpg"
    page.follow("Verwijderen").press("Bijlage verwijderen")
    assert page.follow("vloer é").status == 404 and verify(desk.ledger).problems == []
    assert b'"table":"documents"' not in exported(desk).getvalue()


def test_a_file_past_a_limit_is_refused_beside_its_field(sqlite_desk):
    form = case(with_a_claim(sqlite_desk))
    assert "Kies een bestand" in form.press(ADD).error("file")
    assert "geen PDF" in form.press(ADD, {"file": ("a.pdf", b"words")}).error("file")
    assert "10 MiB" in form.press(ADD, {"file": ("a.jpg", PHOTO.ljust(MOST_BYTES + 1))}).error("file")
    assert form.press(ADD, {"file": ("a.jpg", PHOTO.ljust(MOST_BYTES))}).status == 200
    for n in range(MOST_FILES - 1):
        attach(sqlite_desk.ledger, "L", "a.jpg", PHOTO + bytes(n), TESTER)
    assert "al 20 bijlagen" in form.press(ADD, {"file": ("a.pdf", b"%PDF-")}).error("file")


def test_attachments_are_exported_verified_and_erased_with_the_notes(desk, tmp_path):
    case(with_a_claim(desk)).press(NOTE, note="Her knee hurts")
    before = desk.head()
    attach(desk.ledger, "L", "knee.jpg", PHOTO, TESTER)
    document = desk.recorded_after(before)[0].data.document
    with desk.ledger.reading(MONEY) as uow:
        theirs = personal_data(uow, "K-C1")
    assert [each.file_name for each in theirs.attachments] == ["knee.jpg"]
    assert "Her knee hurts" in [each.text for each in theirs.texts]
    with Desk(f"sqlite:///{tmp_path}/copy.db") as copy:
        restore(copy.ledger, exported(desk), "export")
        assert case(copy, by="bram").follow("knee.jpg").response.content == PHOTO
        with copy.ledger.writing() as uow:
            documents.store(uow.sql, {document: PHOTO + b"!"})
        assert "was changed" in verify(copy.ledger).problems[0]
        with copy.ledger.writing() as uow:
            documents.remove(uow.sql, [document])
        assert "is gone" in verify(copy.ledger).problems[0]
    assert [erase(desk.ledger, "K-C1", TESTER, force=True).attachments for _ in range(2)] == [1, 0]
    left = exported(desk).getvalue()
    assert b"knee" not in left and b'"table":"documents"' not in left and verify(desk.ledger).problems == []
    assert "Bijlage toegevoegd (gewist)" in case(desk).text("events")
