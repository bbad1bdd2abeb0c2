import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.unmigrated
def test_the_demo_shows_the_thresholds_a_late_fact_a_move_and_a_top_up(sqlite_cli, sqlite_url):
    sqlite_cli("demo")
    out = " ".join(sqlite_cli("demo").out.split())
    for row in (
        "5 h compensation € 35.00",
        "8 h below-threshold € 0.00",
        "10 h first-outage € 0.00",
        "26 h compensation € 115.00",
        "N-007 K-N007 13 h compensation € 55.00",
        "N-007 K-N907 13.5 h compensation € 55.00",
        "from € 0.00 (first outage in the look-back period) to € 55.00",
        "S-2024-6 Added",
        "The compensation for 1 outage went down by € 2,300.00 after it was published.",
    ):
        assert row in out
    demo = "--database-url", "sqlite:///heatledger-demo/demo.db"
    top_up = sqlite_cli.json("runs", "show", sqlite_cli.json("runs", *demo)[-1]["run"], *demo)[0]
    assert (top_up["amount_cents"], top_up["paid_for"]) == (2000, ["outage:S-2025-1"])
    assert len(sqlite_cli.json("balances", "--state", "held", *demo)) == 3
    assert [item["topic"] for item in sqlite_cli.json("status", *demo)].count("run-unanswered") == 1
    assert "S-2025-1" in Path("heatledger-demo/register-2025.html").read_text()
    assert not Path(sqlite_url.removeprefix("sqlite:///")).exists()
    sqlite_cli("verify", *demo)


def test_the_demo_leaves_someone_elses_folder_alone(sqlite_cli):
    Path("mine").mkdir()
    Path("mine/demo.db").write_text("mine")
    assert "not the demo's" in sqlite_cli("demo", "--folder", "mine", code=1).err
    assert Path("mine/demo.db").read_text() == "mine"


def test_the_wheel_holds_all_that_the_demo_needs(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    (tmp_path / "empty").mkdir()
    script = "import heatledger.cli.main as m, domain; print(domain.__file__); m.main()"
    options = {"cwd": tmp_path / "empty", "env": {**os.environ, "PYTHONPATH": str(tmp_path / "installed")}}
    out = subprocess.run(
        [sys.executable, "-c", script, "demo"], check=True, capture_output=True, text=True, **options
    ).stdout
    assert out.startswith(str(tmp_path / "installed")) and "In all: €" in out
