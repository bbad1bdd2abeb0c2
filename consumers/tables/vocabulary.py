"""The headers and values that are understood without a mapping."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Any


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Without case, accents, spaces and punctuation."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold())


@dataclass(frozen=True)
class Field:
    """The first of the `headers` is the one in a Dutch template. A `lesser` group counts if none before fits."""

    headers: tuple[str, ...]
    lesser: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Layout:
    kind: str
    # The first one names the subject.
    fields: dict[str, Field]
    # The table needs one field of each group.
    needs: tuple[tuple[str, ...], ...]


def _field(headers: str, *lesser: str) -> Field:
    return Field(tuple(headers.split()), tuple(tuple(group.split()) for group in lesser))


_CONNECTION = _field(
    "aansluiting aansluitingsnummer aansluitingnummer aansluitnummer aansluitingnr aansluitnr aansluitingid "
    "ean eancode ean18 eannummer connectionid",
)
_PLACES = {
    "network": _field(
        "warmtenet net netwerk netnaam networkid", "networks", "warmtenetwerk netnummer netnr netcode warmteproject"
    ),
    "segment": _field("segment netdeel deelnet onderstation wijkstation wos segmentid", "segments"),
    "building": _field(
        "complex gebouw complexnummer complexnr gebouwnummer buildingid",
        "pand blok buildings",
        "complexcode complexid gebouwnr gebouwcode clusternummer clusternr",
        "complexnaam cluster",
    ),
    "postcode": _field(
        "postcode postcodes postalcode zipcode", "", "postcodeleveradres leverpostcode postcodeobject pc"
    ),
}

CONNECTIONS = Layout(
    "connections",
    {
        "connection": Field(
            _CONNECTION.headers,
            (
                ("vhe", "vhenummer", "vhenr", "vhecode", "verhuureenheid", "verhuurbareeenheid", "ogenummer", "ogenr"),
                ("eenheidnummer", "eenheidnr", "eenheidcode", "objectnummer", "objectnr", "objectcode"),
                ("woningnummer", "woningnr", "leveringspunt", "leverpunt", "verbruiksadresnummer"),
            ),
        ),
        **_PLACES,
        "rulebook": _field("voorwaarden regeling reglement regelboek", "terms"),
        "from": _field(
            "vanaf ingangsdatum geldigvanaf validfrom",
            "ingang sinds since begindatum startdatum",
            "ingangcontract ingangsdatumcontract ingangsdatumhuur ingangsdatumhuurcontract huuringang huuringangsdatum "
            "begindatumcontract startdatumcontract contractingang startlevering startdatumlevering datumingang",
        ),
        "active": _field("actief inbedrijf"),
        "customer": _field(
            "klantnummer klantnr klantid debiteurnummer relatienummer huurdernummer customerid customernumber",
            "relatienr relatiecode relatieid debiteurnr debiteurennummer debiteurennr debnr huurdernr huurdersnummer "
            "huurdersnr klantcode",
            "klant debiteur huurder",
        ),
        "vacant": _field("leegstand leegstaand", "leeg"),
        "kind": _field("soort-aansluiting typeaansluiting aansluittype", "soort"),
        "capacity_kw": _field("vermogen aansluitvermogen capacity", "capaciteit kw"),
        "use": _field("gebruik gebruiksdoel", "klanttype"),
        "station": _field("weerstation knmistation weatherstation"),
        "address": _field(
            "adres leveradres leveringsadres aansluitadres", "verbruiksadres objectadres straatenhuisnummer"
        ),
        "street": _field("straat straatnaam", "straatleveradres leverstraat openbareruimte"),
        "house_number": _field("huisnummer huisnr hnr", "huisnummerleveradres"),
        "house_letter": _field("huisletter"),
        "house_suffix": _field("toevoeging toev huisnummertoevoeging huisnrtoevoeging huisnrtoev", "achtervoegsel"),
        "town": _field("plaats plaatsnaam", "woonplaats", "stad city"),
        "size": _field("aansluitwaarde doorlaatwaarde", "grootte"),
        "contract_value_cents": _field("contractwaarde-in-centen"),
        "contract_value": _field("contractwaarde"),
        "name": _field(
            "naam klantnaam naamklant customername",
            "",
            "klant huurder tenaamstelling",
            "naamhuurder huurdernaam relatienaam naamrelatie debiteurnaam naamdebiteur contractant volledigenaam",
        ),
        "initials": _field("voorletters initialen voorl", "voornaam firstname"),
        "prefix": _field("tussenvoegsel tussenvoegsels voorvoegsel voorvoegsels tussenv"),
        "surname": _field("achternaam familienaam lastname"),
        "iban": _field(
            "iban rekeningnummer ibannummer bankrekening",
            "rekening",
            "bankrekeningnummer bankrekeningnr rekeningnr ibannr ibanrekeningnummer incassorekening",
        ),
        "email": _field("e-mail emailadres mailadres emailaddress", "mail"),
        "language": _field("taal"),
        "postal_address": _field("postadres correspondentieadres"),
    },
    needs=(("connection",),),
)

OUTAGES = Layout(
    "outages",
    {
        "outage": _field(
            "storingsnummer storingnummer storingsnr storingnr storingsid storingid incidentnummer outageid incidentid",
            "storing incident meldingsnummer nummer nr id",
            "meldnr meldnummer meldingnummer meldingnr meldingsnr reparatieverzoek verzoeknummer ticketnummer ticketnr",
            "werkbon werkbonnummer werkorder werkordernummer bonnummer bonnr opdrachtnummer ordernummer",
        ),
        "start": _field(
            "begin aanvang beginstoring startstoring aanvangstoring beginmoment begindatumtijd startdatumtijd "
            "begindatumentijd started",
            "van vanaf from gemeld",
        ),
        "start_date": _field(
            "begindatum startdatum datumbegin datumstart aanvangsdatum datumaanvang",
            "datum date",
            "datummelding melddatum meldingsdatum datumgemeld datumstoring",
        ),
        "start_time": _field(
            "begintijd starttijd tijdbegin tijdstart aanvangstijd tijdaanvang begintijdstip",
            "tijd tijdstip time",
            "tijdmelding meldtijd tijdstipmelding tijdgemeld tijdstoring",
        ),
        "end": _field(
            "einde eind hersteld hersteldop opgelost opgelostop eindestoring eindmoment einddatumtijd "
            "einddatumentijd restored ended",
            "tot until herstel gereed",
        ),
        "end_date": _field(
            "einddatum datumeinde datumeind hersteldatum datumherstel datumhersteld",
            "",
            "datumgereed gereeddatum datumopgelost datumafgemeld afmelddatum",
        ),
        "end_time": _field(
            "eindtijd tijdeinde tijdeind tijdherstel tijdhersteld eindtijdstip",
            "hersteltijd",
            "tijdgereed gereedtijd tijdstipgereed tijdopgelost tijdafgemeld afmeldtijd",
        ),
        "duration": _field("duur storingsduur tijdsduur duurstoring", "uren minuten hours minutes"),
        **_PLACES,
        "connection": _CONNECTION,
        "location": _field("locatie storingslocatie locatiestoring", "", "waar plaatsstoring"),
        "cause": _field("oorzaak storingsoorzaak oorzaakstoring", "reden"),
        "voltage": _field("spanning spanningsniveau netvlak"),
        "service": _field("levering", "dienst"),
        "affected": _field(
            "aantal aantalaansluitingen aantalgetroffen getroffenaansluitingen aantalwoningen aantalklanten",
            "getroffen",
        ),
        "description": _field("omschrijving beschrijving", "toelichting"),
        "announced": _field("aangekondigd aangekondigdop aankondiging aankondigingsdatum datumaankondiging"),
    },
    needs=(
        ("start", "start_date", "start_time"),
        ("end", "end_date", "end_time", "duration"),
        ("network", "segment", "building", "postcode", "connection"),
    ),
)


def _words(**by_code: str) -> dict[str, tuple[str, ...]]:
    return {code.replace("_", "-"): tuple(words.split(", ")) for code, words in by_code.items()}


# For each code, its Dutch words. The first is the one in a template's drop-down list.
CODES: dict[str, dict[str, tuple[str, ...]]] = {
    "location": _words(
        source="bron, warmtebron, opwek, productie",
        network="net, warmtenet, netwerk, distributienet, transportnet, leidingnet",
        building="inpandig, gebouw, complex, inpandig leidingstelsel, inpandig leidingnet, stijgleiding",
        connection="aansluiting, aansluitleiding, huisaansluiting",
        delivery_set="afleverset, warmteafleverset, warmte-unit",
        indoor="binneninstallatie, binnenhuisinstallatie",
    ),
    "cause": _words(
        technical="technisch, techniek, technische storing, defect, lekkage, slijtage, staking, personeelstekort",
        works="werkzaamheden, onderhoud, gepland onderhoud, geplande werkzaamheden",
        third_party="graafschade, derden, schade door derden",
        utility_failure="stroomstoring, stroomuitval, gasstoring, elektriciteitsstoring",
        extreme="overmacht, extreem, extreme situatie, natuurramp, sabotage, terrorisme, oorlog",
        customer_fault="schuld klant, toedoen klant, door klant",
        load_shedding="afschakeling, afschakelplan",
        agreed="op verzoek, op verzoek klant, afgesproken, overeengekomen",
    ),
    "voltage": _words(
        lv="laagspanning, ls", mv="middenspanning, ms", hv="hoogspanning, hs", ehv="extra hoogspanning, ehs"
    ),
    "service": _words(
        both="beide, warmte en warm water, verwarming en warm water, warmte en tapwater",
        heating="verwarming, ruimteverwarming, cv",
        hot_water="warm water, tapwater, warm tapwater",
    ),
    "kind": _words(individual="individueel, individuele aansluiting", central="centraal, centrale aansluiting"),
    "use": _words(household="huishouden, particulier, woning, wonen, consument", business="zakelijk, bedrijf"),
    "language": _words(nl="Nederlands, Dutch", en="Engels, English"),
}
YES_NO: dict[Any, tuple[str, ...]] = {
    True: ("ja", "j", "yes", "y", "waar", "true", "1"),
    False: ("nee", "n", "no", "onwaar", "false", "0"),
}
NOT_KNOWN_YET = ("onbekend", "nog onbekend", "in onderzoek", "unknown")
