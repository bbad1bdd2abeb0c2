upload.columns: {en: "What is in each column?", nl: "Wat staat er in elke kolom?"}
upload.columns.text:
  en: Check what has been filled in. The parts of an address or a name are joined. Your choices are remembered for the next file with these columns.
  nl: Controleer wat al is ingevuld. De delen van een adres of naam worden samengevoegd. Uw keuzes worden onthouden voor het volgende bestand met deze kolommen.
upload.columns.remembered:
  en: Filled in as for the last file with these columns.
  nl: Ingevuld zoals bij het vorige bestand met deze kolommen.
upload.not-read: {en: (leave out), nl: (overslaan)}
upload.unnamed: {en: "Column {n}", nl: "Kolom {n}"}
upload.no-samples: {en: (empty), nl: (leeg)}
upload.words: {en: "What do these words mean?", nl: "Wat betekenen deze woorden?"}
upload.questions: {en: What the file does not say, nl: Wat niet in het bestand staat}
upload.again: {en: Preview with these choices, nl: Bekijk met deze keuzes}
upload.remarks: {en: Worth a look, nl: Let op}
upload.row: {en: "row {n}", nl: "rij {n}"}
upload.rows.one: {en: "{n} row", nl: "{n} rij"}
upload.rows.many: {en: "{n} rows", nl: "{n} rijen"}
upload.other-kind:
  en: "This file looks like another kind. Choose ‘{kind}’ above."
  nl: "Dit bestand lijkt van een andere soort. Kies hierboven ‘{kind}’."
upload.iban-held:
  en: What is owed to a customer whose IBAN changes is held until you confirm the new account.
  nl: Verandert het IBAN van een klant, dan wordt het saldo aangehouden tot u de nieuwe rekening bevestigt.
upload.too-long-to-try:
  en: This file is too long to work out the amounts beforehand.
  nl: Dit bestand is te lang om de bedragen vooraf te berekenen.
upload.hint.new_rulebook:
  en: For new connections, and for empty cells if there is a column.
  nl: Voor nieuwe aansluitingen, en voor lege cellen als er een kolom is.
upload.hint.new_network: {en: For rows that name none., nl: Voor rijen waarin geen net staat.}
field.new_rulebook: {en: Terms that apply, nl: Voorwaarden die gelden}
field.new_network: {en: Name of the network, nl: Naam van het warmtenet}
field.no_end: {en: No column gives the end, nl: Geen kolom geeft het einde}
field.doubled_hour: {en: A time that comes twice when the clocks go back, nl: Dubbele tijd als de klok teruggaat}
option.running: {en: these outages are all still running, nl: deze storingen lopen allemaal nog}
option.first: {en: "the first, in summer time", nl: "de eerste keer, zomertijd"}
option.second: {en: "the second, in winter time", nl: "de tweede keer, wintertijd"}
option.longest: {en: whichever makes the outage longest, nl: wat de storing het langst maakt}
option.utf-8: {en: UTF-8, nl: UTF-8}
option.cp1252: {en: "Windows, Western Europe", nl: "Windows, West-Europa"}
option.cp1250: {en: "Windows, Central Europe", nl: "Windows, Midden-Europa"}
option.iso8859-15: {en: Latin-9, nl: Latin-9}
option.mac-roman: {en: Mac, nl: Mac}
option.cp850: {en: DOS, nl: DOS}

table-field.connection: {en: "Connection or home", nl: "Aansluiting of woning"}
table-field.network: {en: "Network", nl: "Warmtenet"}
table-field.segment: {en: "Segment", nl: "Segment"}
table-field.building: {en: "Building", nl: "Gebouw of complex"}
table-field.postcode: {en: "Postcode", nl: "Postcode"}
table-field.rulebook: {en: "Terms", nl: "Voorwaarden"}
table-field.from: {en: "Holds from", nl: "Ingangsdatum"}
table-field.active: {en: "Active", nl: "Actief"}
table-field.customer: {en: "Customer number", nl: "Klantnummer"}
table-field.vacant: {en: "Vacant", nl: "Leegstand"}
table-field.kind: {en: "Kind of connection", nl: "Soort aansluiting"}
table-field.capacity_kw: {en: "Capacity", nl: "Vermogen"}
table-field.use: {en: "Use", nl: "Gebruik"}
table-field.station: {en: "Weather station", nl: "Weerstation"}
table-field.address: {en: "Address", nl: "Adres"}
table-field.street: {en: "Address: street", nl: "Adres: straat"}
table-field.house_number: {en: "Address: house number", nl: "Adres: huisnummer"}
table-field.house_letter: {en: "Address: house letter", nl: "Adres: huisletter"}
table-field.house_suffix: {en: "Address: suffix", nl: "Adres: toevoeging"}
table-field.town: {en: "Town", nl: "Plaats"}
table-field.size: {en: "Size of the connection", nl: "Aansluitwaarde"}
table-field.contract_value_cents: {en: "Contract value (cents)", nl: "Contractwaarde (centen)"}
table-field.contract_value: {en: "Contract value (euros)", nl: "Contractwaarde (euro's)"}
table-field.name: {en: "Name", nl: "Naam"}
table-field.initials: {en: "Name: initials", nl: "Naam: voorletters"}
table-field.prefix: {en: "Name: prefix", nl: "Naam: tussenvoegsel"}
table-field.surname: {en: "Name: surname", nl: "Naam: achternaam"}
table-field.iban: {en: "IBAN", nl: "IBAN"}
table-field.email: {en: "E-mail address", nl: "E-mailadres"}
table-field.language: {en: "Language", nl: "Taal"}
table-field.postal_address: {en: "Postal address", nl: "Postadres"}
table-field.outage: {en: "Outage number", nl: "Storingsnummer"}
table-field.start: {en: "Start", nl: "Begin"}
table-field.start_date: {en: "Start: date only", nl: "Begin: alleen datum"}
table-field.start_time: {en: "Start: time only", nl: "Begin: alleen tijd"}
table-field.end: {en: "End", nl: "Einde"}
table-field.end_date: {en: "End: date only", nl: "Einde: alleen datum"}
table-field.end_time: {en: "End: time only", nl: "Einde: alleen tijd"}
table-field.duration: {en: "Duration", nl: "Duur"}
table-field.location: {en: "Place of the fault", nl: "Plaats van de storing"}
table-field.cause: {en: "Cause", nl: "Oorzaak"}
table-field.voltage: {en: "Voltage", nl: "Spanning"}
table-field.service: {en: "What is out", nl: "Wat is uitgevallen"}
table-field.affected: {en: "Connections affected", nl: "Aantal getroffen"}
table-field.description: {en: "Description (public)", nl: "Omschrijving (openbaar)"}
table-field.announced: {en: "Announced on", nl: "Aangekondigd op"}
table-field.scope: {en: "Where supply was out", nl: "Getroffen plek"}
table-field.date: {en: "Date", nl: "Datum"}
table-field.hour: {en: "Hour", nl: "Uur"}
table-field.time: {en: "Time", nl: "Tijd"}
table-field.temperature: {en: "Temperature", nl: "Temperatuur"}
table-field.celsius: {en: "Temperature, °C", nl: "Temperatuur, °C"}
