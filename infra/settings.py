"""Settings. Each is an environment variable, HEATLEDGER_ and its name in capitals, and also an option."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec
from msgspec import Meta, Struct

from domain.errors import LedgerError
from domain.events.decisions import PayBy
from domain.events.envelope import Time
from domain.events.facts import YEARS
from domain.events.validation import error_path, plain_words

Sasl = Literal["PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512"]


class Settings(Struct, frozen=True, kw_only=True):
    database_url: Annotated[str, Meta(description="sqlite:///FILE or postgresql://…")] = "sqlite:///heatledger.db"
    now: Annotated[Time | None, Meta(description="Moves the clock for deadlines and running outages.")] = None
    rulebooks: Annotated[str | None, Meta(description="A folder of your own rulebooks.")] = None
    lift_cautions: Annotated[str | None, Meta(description="Rulebooks whose caution is lifted, as ID,ID.")] = None
    lock_seconds: Annotated[float, Meta(gt=0, le=86400, description="How long to wait for another writer.")] = 120
    silence_seconds: Annotated[float, Meta(ge=1, le=3600, description="When PostgreSQL drops a frozen writer.")] = 60
    supplier_name: Annotated[str | None, Meta(description="The supplier's name, on pages and letters.")] = None
    public_outages: Annotated[bool, Meta(description="Show the public current outages by postcode.")] = False
    supplier_contact: Annotated[str | None, Meta(description="Where customers can write to, on letters.")] = None
    supplier_phone: Annotated[str | None, Meta(description="The number to call, on the postcode check.")] = None
    public_url: Annotated[str | None, Meta(description="Where residents reach `serve`. Turns their page on.")] = None
    smtp_url: Annotated[str | None, Meta(description="smtp://USER:PASSWORD@HOST:PORT, or smtps://…")] = None
    mail_from: Annotated[str | None, Meta(description="The address from which letters are e-mailed.")] = None

    payer_name: Annotated[str | None, Meta(description="The holder of the account that pays.")] = None
    payer_iban: Annotated[str | None, Meta(description="The account that pays.")] = None
    payer_bic: Annotated[str | None, Meta(description="The BIC of the bank that pays.")] = None
    pay_by: Annotated[PayBy, Meta(description="How runs pay unless told otherwise: bank or billing.")] = "bank"
    hold_above_cents: Annotated[int, Meta(ge=0, description="An unchecked amount above this is held.")] = 100_000
    second_approval: Annotated[bool, Meta(description="On the desk, a second person approves each run.")] = True
    interest_rates: Annotated[str | None, Meta(description="A YAML file of further statutory interest rates.")] = None

    password_logins: Annotated[bool, Meta(description="Users may log in to the desk with a password.")] = True
    oidc_issuer: Annotated[str | None, Meta(description="The OpenID Connect provider. Turns single sign-on on.")] = None
    oidc_client_id: Annotated[str | None, Meta(description="The desk's id at that provider.")] = None
    oidc_client_secret: Annotated[str | None, Meta(description="The desk's secret at that provider.")] = None
    oidc_scopes: Annotated[str, Meta(description="The scopes to ask for, between spaces.")] = "openid profile email"
    oidc_groups_claim: Annotated[str, Meta(description="The ID token's claim that lists a user's groups.")] = "groups"
    oidc_admin_groups: Annotated[str | None, Meta(description="The groups of admins, as GROUP,GROUP.")] = None
    oidc_handler_groups: Annotated[str | None, Meta(description="The groups of handlers.")] = None
    oidc_regulator_groups: Annotated[str | None, Meta(description="The groups of regulators.")] = None

    log_level: Annotated[Literal["info", "warning", "error"], Meta(description="What the service logs.")] = "info"
    kafka_servers: Annotated[str | None, Meta(description="The brokers, as HOST:PORT,HOST:PORT.")] = None
    kafka_topics: Annotated[str, Meta(description="Topics read with a publisher's rights.")] = "heatledger.events"
    kafka_registry_topics: Annotated[str | None, Meta(description="Topics read with a registry's rights.")] = None
    kafka_outcomes_topic: Annotated[str, Meta(description="The topic for outcomes.")] = "heatledger.outcomes"
    kafka_group: Annotated[str, Meta(min_length=1, description="The group that workers share.")] = "heatledger"
    kafka_session_seconds: Annotated[float, Meta(ge=1, le=300, description="When a silent worker is replaced.")] = 10
    kafka_idempotence: Annotated[bool, Meta(description="Use Kafka's idempotent producer.")] = False
    kafka_tls: Annotated[bool, Meta(description="Reach the brokers over TLS.")] = False
    kafka_ca_file: Annotated[str | None, Meta(description="The authority to trust, in PEM. Turns TLS on.")] = None
    kafka_cert_file: Annotated[str | None, Meta(description="A client certificate, in PEM. Turns TLS on.")] = None
    kafka_key_file: Annotated[str | None, Meta(description="The key of that certificate, in PEM.")] = None
    kafka_sasl: Annotated[Sasl | None, Meta(description="PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512.")] = None
    kafka_username: Annotated[str | None, Meta(description="The SASL user.")] = None
    kafka_password: Annotated[str | None, Meta(description="The SASL password.")] = None

    def __post_init__(self) -> None:
        if self.now and self.now.year not in YEARS:
            raise LedgerError(f"{variable('now')} or {option('now')}: use a year from {YEARS[0]} to {YEARS[-1]}")
        if self.public_url and not re.fullmatch(r"https?://[^\s/?#@]+/?", self.public_url):
            raise LedgerError(f"{variable('public_url')}: write https:// and a host, with nothing after it")

    @property
    def resident_url(self) -> str | None:
        return f"{self.public_url.rstrip('/')}/my" if self.public_url else None

    @property
    def lifted_cautions(self) -> list[str]:
        return (self.lift_cautions or "").replace(",", " ").split()

    @property
    def rulebook_folder(self) -> Path | None:
        return Path(self.rulebooks) if self.rulebooks else None


def variable(name: str) -> str:
    return f"HEATLEDGER_{name.upper()}"


def option(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def load_settings(overrides: Mapping[str, Any] | None = None) -> Settings:
    given = {name: os.environ[variable(name)] for name in Settings.__struct_fields__ if os.environ.get(variable(name))}
    given.update(overrides or {})
    for name, value in given.items():
        if name.endswith("_cents") and not str(value).isdigit():
            raise LedgerError(f"{variable(name)} or {option(name)}: write whole cents, with digits only")
    try:
        return msgspec.convert(given, Settings, strict=False)
    except msgspec.ValidationError as error:
        name = error_path(error)[0]
        raise LedgerError(f"{variable(name)} or {option(name)}: {plain_words(error, Settings)}") from None
