"""No container is started here. The commands, settings and health checks of docker-compose.yml run as plain
processes, from a wheel that is built of just what the Dockerfile copies."""

import re
import shutil
import subprocess
import sys
import zipfile
from contextlib import ExitStack

import httpx
import pytest
import yaml

from infra.settings import Settings, variable
from tests.support.events import connection
from tests.support.postgres import free_port, new_database
from tests.support.server import DEADLINE, ROOT, Process, environment, until

TEXT = (ROOT / "docker-compose.yml").read_text()
COMPOSE = yaml.safe_load(TEXT)
SERVICES = COMPOSE["services"]
DOCKERFILE = (ROOT / "infra/Dockerfile").read_text()
EXAMPLE = dict(re.findall(r"^(\w+)=(.*)$", (ROOT / ".env.example").read_text(), re.MULTILINE))
COPIED = [name for line in re.findall(r"^COPY (?!--)(.*)", DOCKERFILE, re.MULTILINE) for name in line.split()[:-1]]


def in_the_container(name, **in_env_file):
    """A service's variables, as Compose documents them: `environment` is filled in from .env, and overrides it."""
    service, given = SERVICES[name], {**EXAMPLE, "POSTGRES_PASSWORD": "made up", **in_env_file}
    filled_in = {
        key: re.sub(r"\$\{(\w+)(?::-(.*?)|:\?.*?)?\}", lambda found: given[found[1]] or found[2] or "", value)
        for key, value in service["environment"].items()
    }
    return (given if service.get("env_file") == ".env" else {}) | filled_in


def test_the_example_names_every_setting_and_leaves_it_at_its_default():
    assert dict.fromkeys(["POSTGRES_PASSWORD", *map(variable, Settings.__struct_fields__)], "") == EXAMPLE


@pytest.mark.parametrize("name", ["server", "worker"])
def test_every_setting_in_the_env_file_reaches_the_container(name):
    chosen = {variable(setting): f"my {setting}" for setting in Settings.__struct_fields__}
    assert chosen.items() <= in_the_container(name, **chosen).items()


def test_commands_run_in_a_volume_of_their_users_own_and_rulebooks_come_from_outside():
    folder = re.findall(r"^WORKDIR (\S+)", DOCKERFILE, re.MULTILINE)[-1]
    assert f"RUN mkdir {folder}\n" in DOCKERFILE.partition("\nUSER ")[2]
    for name in ("server", "worker"):
        rulebooks = in_the_container(name)["HEATLEDGER_RULEBOOKS"]
        assert {f"files:{folder}", f"./rulebooks:{rulebooks}:ro"} <= set(SERVICES[name]["volumes"])


def test_nothing_is_open_to_the_network_or_has_a_default_password():
    assert all(port.startswith("127.0.0.1:") for service in SERVICES.values() for port in service.get("ports", ()))
    secrets = [value for s in SERVICES.values() for name, value in s["environment"].items() if "PASSWORD" in name]
    assert [value.partition(":?")[0] for value in secrets] == ["${POSTGRES_PASSWORD"] * 3
    assert EXAMPLE["POSTGRES_PASSWORD"] == ""
    assert re.findall(r"^USER (\S+)", DOCKERFILE, re.MULTILINE) == ["10001"]


def test_the_parts_name_each_other_rightly():
    ours, database = in_the_container("worker"), SERVICES["postgres"]["environment"]
    assert {name for name in ours if name.startswith("HEATLEDGER_")} <= set(map(variable, Settings.__struct_fields__))
    assert set(re.findall(r"\$\{(\w+)", TEXT)) <= set(EXAMPLE)
    assert (
        f"INSIDE://{ours['HEATLEDGER_KAFKA_SERVERS']},"
        in SERVICES["kafka"]["environment"]["KAFKA_ADVERTISED_LISTENERS"]
    )
    assert ours["HEATLEDGER_DATABASE_URL"] == "postgresql://{POSTGRES_USER}@postgres:5432/{POSTGRES_DB}".format(
        **database
    )
    assert {service["volumes"][0].partition(":")[0] for service in SERVICES.values()} == set(COMPOSE["volumes"])
    assert all("healthcheck" in service for service in SERVICES.values())
    assert set(COPIED) == set(re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.MULTILINE))


def installed_as_in_the_image(folder):
    source = folder / "source"
    source.mkdir()
    for name in COPIED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, source / name)
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel"], cwd=source, check=True, capture_output=True
    )
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        wheel.extractall(folder / "installed")
    return folder / "installed"


@pytest.mark.unmigrated
def test_the_commands_and_health_checks_work_as_plain_processes(topics, postgres_server, postgres_url, tmp_path):
    port = str(free_port())
    here = {
        "postgresql://heatledger@postgres:5432/heatledger": postgres_url,
        "kafka:19092": topics.address,
        "0.0.0.0": "127.0.0.1",
        "8000": port,
        "/rulebooks": str(tmp_path / "rulebooks"),
        "/tmp/alive": str(tmp_path / "alive"),
    }
    shutil.copytree(ROOT / "examples/rulebooks", tmp_path / "rulebooks", ignore=shutil.ignore_patterns("what-if*"))
    # On a shared broker, the default topics and group may be someone's real ones.
    own = {variable(name): topics.settings[name] for name in ("kafka_topics", "kafka_outcomes_topic", "kafka_group")}

    def local(text):
        return re.sub("|".join(map(re.escape, here)), lambda found: here[found[0]], text)

    def is_healthy(name):
        kind, program, *arguments = map(local, SERVICES[name]["healthcheck"]["test"])
        assert (kind, program) == ("CMD", "python")
        return subprocess.run([sys.executable, *arguments], env={}, capture_output=True).returncode == 0

    assert not is_healthy("server")
    assert not is_healthy("worker")
    variables = environment() | {name: local(value) for name, value in in_the_container("server", **own).items()}
    variables["PYTHONPATH"] = str(installed_as_in_the_image(tmp_path))

    def run(*command, **more):
        return subprocess.run(
            [sys.executable, *command], env=variables, cwd=tmp_path, check=True, capture_output=True, text=True, **more
        ).stdout

    with ExitStack() as stack:
        processes = {name: Process(*map(local, SERVICES[name]["command"])) for name in ("server", "worker")}
        for process in processes.values():
            process.environment = variables
            stack.enter_context(process)
        until(lambda: is_healthy("server") and is_healthy("worker"), "the health checks")
        token = {
            "Authorization": "Bearer " + run("-m", "heatledger", "token", "create", "me", "--role", "admin").strip()
        }
        url = f"http://127.0.0.1:{port}"
        client = stack.enter_context(httpx.Client(base_url=url, headers=token, timeout=DEADLINE, trust_env=False))
        client.post("/api/events", json=connection(segment="WOS-12"))
        run(ROOT / "examples/producer.py", topics.address, topics.events)
        owed = until(lambda: client.get("/api/entitlements?status=owed").json()["items"], "the outage")
        assert [row["amount_cents"] for row in owed] == [11_500]
        assert [process.stop() for process in processes.values()] == [0, 0]

    # The backup and the restore of docs/operating.md.
    backup = run("-m", "heatledger", "export")
    with new_database(postgres_server) as restored:
        variables["HEATLEDGER_DATABASE_URL"] = restored
        run("-m", "heatledger", "restore", "-", input=backup)
        assert "11500" in run("-m", "heatledger", "entitlements", "--format", "json")
    assert "example-supplier" in run("-m", "heatledger", "rulebooks")
