site.product: {en: Outages and compensation, nl: Storingen en vergoedingen}
site.skip: {en: Skip to the content, nl: Naar de inhoud}
site.menu: {en: Main menu, nl: Hoofdmenu}
site.other-language: {en: Nederlands, nl: English}
site.footer: {en: Kept with heatledger, nl: Bijgehouden met heatledger}
nav.register: {en: Outage register, nl: Storingsregister}
nav.current: {en: Current outages, nl: Actuele storingen}

pages.label: {en: Pages, nl: Pagina's}
pages.previous: {en: Previous, nl: Vorige}
pages.next: {en: Next, nl: Volgende}
pages.place: {en: "Page {page} of {pages}", nl: "Pagina {page} van {pages}"}
form.optional: {en: optional, nl: niet verplicht}

error.400: {en: This request is not right, nl: Dit verzoek klopt niet}
error.400.text: {en: Check the address and try again., nl: Controleer het adres en probeer het opnieuw.}
error.403: {en: No access, nl: Geen toegang}
error.403.text: {en: You are not allowed to see or do this., nl: U mag dit niet zien of doen.}
error.404: {en: Page not found, nl: Pagina niet gevonden}
error.404.text: {en: There is no page at this address., nl: Op dit adres staat geen pagina.}
error.500: {en: Something went wrong, nl: Er ging iets mis}
error.500.text: {en: The fault is ours. Please try again later., nl: De fout ligt bij ons. Probeer het later opnieuw.}
error.503: {en: Not available just now, nl: Even niet beschikbaar}
error.503.text: {en: Please try again in a few minutes., nl: Probeer het over enkele minuten opnieuw.}
error.code: {en: "Error {status}", nl: "Fout {status}"}
error.home: {en: To the outage register, nl: Naar het storingsregister}
error.parameter:
  en: "The address has a value for “{name}” that does not exist here."
  nl: "Het adres bevat een waarde voor ‘{name}’ die hier niet bestaat."
error.unpublished: {en: "No register has been published for {year}.", nl: "Over {year} is geen register gepubliceerd."}

register.none: {en: Nothing has been published yet, nl: Er is nog niets gepubliceerd}
register.none.text:
  en: Each year's register of outages appears here once it is published.
  nl: Het register van storingen verschijnt hier per jaar, zodra het is gepubliceerd.
register.years: {en: Years, nl: Jaren}
register.file: {en: "outage-register-{year}-edition-{n}", nl: "storingsregister-{year}-editie-{n}"}
register.superseded: {en: This edition has since been corrected., nl: Deze editie is later gecorrigeerd.}
register.to-latest: {en: Go to the latest edition, nl: Naar de nieuwste editie}
register.editions: {en: Editions, nl: Edities}
register.editions.text:
  en: A correction is a new edition. Earlier ones stay as they were.
  nl: Een correctie is een nieuwe editie. Eerdere edities blijven zoals ze waren.
register.edition-name: {en: "Edition {n}", nl: "Editie {n}"}
register.latest: {en: latest, nl: nieuwste}
register.downloads: {en: Downloads, nl: Downloaden}
register.downloads.text: {en: "The whole year, whatever the filters.", nl: "Het hele jaar, ongeacht de filters."}
download.pdf: {en: PDF, nl: PDF}
download.xlsx: {en: Excel, nl: Excel}
download.csv: {en: CSV, nl: CSV}
download.json: {en: JSON, nl: JSON}
download.html: {en: HTML file, nl: HTML-bestand}

filter.title: {en: Filter the outages, nl: Storingen filteren}
filter.network: {en: Network, nl: Net}
filter.cause: {en: Cause, nl: Oorzaak}
filter.band: {en: Duration, nl: Duur}
filter.month: {en: Month, nl: Maand}
filter.planned: {en: Kind, nl: Soort}
filter.all: {en: All, nl: Alle}
filter.apply: {en: Show, nl: Toon}
filter.clear: {en: Clear, nl: Wis}
filter.count: {en: "Outages: {n} of {total}", nl: "Storingen: {n} van {total}"}
filter.nothing: {en: No outage matches these filters., nl: Geen enkele storing past bij deze filters.}
filter.more: {en: Show more, nl: Toon meer}
outage.until: {en: "until {time}", nl: "tot {time}"}

current.intro:
  en: Enter your postcode to see whether there is an outage, or work has been announced.
  nl: Vul uw postcode in en zie of er een storing is of werk is aangekondigd.
current.postcode: {en: Postcode, nl: Postcode}
current.postcode.hint: {en: "For example 1234 AB, or the four digits alone.", nl: "Bijvoorbeeld 1234 AB, of alleen de vier cijfers."}
current.postcode.error:
  en: "Enter four digits, with or without two letters."
  nl: "Vul vier cijfers in, met of zonder twee letters."
current.search: {en: Search, nl: Zoek}
current.result: {en: "Outages and work in {postcode}", nl: "Storingen en werk in {postcode}"}
current.nothing:
  en: "We know of no outage or announced work in {postcode}."
  nl: "In {postcode} is bij ons geen storing of aangekondigd werk bekend."
current.single:
  en: Faults of a single household are not shown. If you have no heat, please report it to us.
  nl: Storingen bij één huishouden staan hier niet. Heeft u geen warmte, meld het ons dan.
current.served.no:
  en: "{postcode} appears to be outside our area: we have no connections on record there. Your energy bill names your supplier."
  nl: "{postcode} lijkt buiten ons gebied te liggen: we kennen daar geen aansluitingen. Op uw energierekening staat wie uw leverancier is."
current.served.area-only:
  en: "We do supply in {area}, but have no connection on record at {postcode}. Please check the letters."
  nl: "We leveren wel in {area}, maar kennen geen aansluiting op {postcode}. Controleer de letters."
current.served.no-postcodes:
  en: "We can't look up outages by postcode yet, so we can't tell you here whether there is one in {postcode}."
  nl: "We kunnen storingen nog niet op postcode opzoeken. We kunnen hier dus niet zeggen of er een is in {postcode}."
current.whole-area: {en: "Show all of {area}", nl: "Bekijk heel {area}"}
current.report: {en: Report an outage, nl: Storing melden}
current.call: {en: "Call {phone}", nl: "Bel {phone}"}
current.recent: {en: "The last {days} days", nl: "De afgelopen {days} dagen"}
current.recent.nothing:
  en: "We know of no earlier outage in {postcode} in the last {days} days."
  nl: "In {postcode} is bij ons geen eerdere storing bekend in de afgelopen {days} dagen."
current.over: {en: over, nl: voorbij}
current.since: {en: Since, nl: Sinds}
current.from: {en: From, nl: Vanaf}
current.expected: {en: Expected end, nl: Verwacht einde}
current.not-known: {en: Not yet known, nl: Nog onbekend}
error.too-large: {en: What you sent is too large., nl: Wat u verstuurde is te groot.}
