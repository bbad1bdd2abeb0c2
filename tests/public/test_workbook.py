"""How a workbook looks, read from its XML."""

import re
from io import BytesIO
from zipfile import ZipFile

from heatledger.documents.layout import Column, Document, Table, phrases, shown
from heatledger.documents.workbook import document_workbook

LONG_LABEL = "A total with a label that is longer than any row's"
TABLE = Table(
    "networks", "", [Column("Net"), Column("SAIFI", "frequency")], [["A", 1.5], ["B", 0.012345]], total=[LONG_LABEL, 1]
)


def part(name):
    content = document_workbook(phrases("en"), Document("Title", "", "", [], [], [], TABLE))
    return ZipFile(BytesIO(content)).read(f"xl/{name}.xml").decode()


def test_a_page_rounds_a_half_up_as_a_spreadsheet_does():
    assert [shown(phrases("en"), value, "decimal") for value in (52.25, 0.15, 1234.45)] == ["52.3", "0.2", "1,234.5"]


def test_a_column_has_one_number_of_decimals_and_fits_its_total():
    assert re.findall('formatCode="([^"]*)"', part("styles")) == ["#,##0.000"]
    assert float(re.search('<col min="1"[^>]* width="([^"]*)"', part("worksheets/sheet2"))[1]) > len(LONG_LABEL)


def test_a_header_is_aligned_as_its_numbers_are():
    styles = re.findall("<xf .*?(?:</xf>|/>(?=<xf |$))", re.search("<cellXfs[^>]*>(.*)</cellXfs>", part("styles"))[1])
    for cell in ("B1", "B2"):
        style = styles[int(re.search(f'r="{cell}" s="([0-9]+)"', part("worksheets/sheet2"))[1])]
        assert 'horizontal="right"' in style and "indent" not in style


def test_the_summary_prints_on_one_page():
    sheet = part("worksheets/sheet1")
    assert 'fitToPage="1"' in sheet and "fitToHeight" not in sheet and "fitToWidth" not in sheet
