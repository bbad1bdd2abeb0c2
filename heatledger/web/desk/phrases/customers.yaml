detail.full_name: {en: "Name", nl: "Naam"}
detail.iban: {en: "IBAN", nl: "IBAN"}
detail.email: {en: "E-mail", nl: "E-mail"}
detail.language: {en: "Language", nl: "Taal"}
detail.postal_address: {en: "Postal address", nl: "Postadres"}
detail.forwarding_address: {en: "New postal address", nl: "Nieuw postadres"}
detail.since: {en: "Holds from", nl: "Geldt vanaf"}
detail.customer: {en: "Customer number", nl: "Klantnummer"}
detail.rulebook: {en: "Terms", nl: "Voorwaarden"}
detail.address: {en: "Address", nl: "Adres"}
detail.postcode: {en: "Postcode", nl: "Postcode"}
detail.town: {en: "Town", nl: "Plaats"}
detail.network: {en: "Network", nl: "Net"}
detail.segment: {en: "Segment", nl: "Segment"}
detail.building: {en: "Building", nl: "Gebouw"}
detail.kind: {en: "Kind", nl: "Soort"}
detail.use: {en: "Use", nl: "Gebruik"}
detail.capacity_kw: {en: "Capacity, kW", nl: "Vermogen, kW"}
detail.size: {en: "Size", nl: "Aansluitwaarde"}
detail.station: {en: "Weather station", nl: "Weerstation"}
detail.contract_value_cents: {en: "Contract value, €", nl: "Contractwaarde, €"}
detail.active: {en: "Active", nl: "Actief"}
detail.vacant: {en: "Vacant", nl: "Leegstand"}
detail.yes: {en: "yes", nl: "ja"}
detail.no: {en: "no", nl: "nee"}
detail.language.nl: {en: "Dutch", nl: "Nederlands"}
detail.language.en: {en: "English", nl: "Engels"}
field.active: {en: "The connection is in use", nl: "De aansluiting is in gebruik"}
field.vacant: {en: "The home stands empty", nl: "De woning staat leeg"}
field.everywhere:
  en: "Also correct other periods that have the same mistake"
  nl: "Verbeter dezelfde fout ook in de andere periodes"
field.take_out:
  en: "This period should not exist: take it out"
  nl: "Deze periode hoort er niet: haal haar weg"
field.despite_money:
  en: "Erase all the same. What is open can then not be paid"
  nl: "Toch wissen. Wat openstaat kan dan niet worden betaald"
edit.change: {en: "Change", nl: "Wijzigen"}
edit.correct: {en: "Correct", nl: "Corrigeren"}
edit.customer: {en: "Change a customer", nl: "Klant wijzigen"}
edit.customer.text:
  en: "For the same person, on all their connections. If someone else lives there now, record a move."
  nl: "Voor dezelfde persoon, op al diens aansluitingen. Woont er nu iemand anders, leg dan een verhuizing vast."
edit.postal-address.hint:
  en: "Only if letters must go elsewhere: the street on one line, the postcode and town on the next."
  nl: "Alleen als brieven naar een ander adres moeten: de straat op één regel, postcode en plaats op de volgende."
edit.move: {en: "Record a move", nl: "Verhuizing vastleggen"}
edit.move.since: {en: "First day of the new situation", nl: "Eerste dag van de nieuwe situatie"}
edit.move.new: {en: "Who moves in", nl: "Wie komt er wonen"}
edit.move.old: {en: "Who moves out", nl: "Wie vertrekt"}
edit.move.known:
  en: "For someone who is a customer already, the number is enough."
  nl: "Voor iemand die al klant is, is het nummer genoeg."
edit.connection: {en: "Correct a connection", nl: "Aansluiting corrigeren"}
edit.connection.text:
  en: "For what was recorded wrongly. It also changes what is owed for past outages."
  nl: "Voor wat verkeerd is vastgelegd. Het verandert ook de vergoeding voor eerdere storingen."
edit.subtitle:
  en: "Connection {id}. Nothing has been recorded yet."
  nl: "Aansluiting {id}. Er is nog niets vastgelegd."
edit.money: {en: "What it does to the balances", nl: "Wat het doet met de saldi"}
edit.money.same: {en: "No balance changes.", nl: "Er verandert geen saldo."}
wrong.iban:
  en: "This is no valid IBAN. Check each character."
  nl: "Dit is geen geldig IBAN. Controleer elk teken."
wrong.email: {en: "Write an address such as name@example.org.", nl: "Schrijf een adres zoals naam@example.org."}
wrong.decimal: {en: "Write a number, such as 12.5.", nl: "Schrijf een getal, zoals 12,5."}
wrong.vacant:
  en: "An empty home has no customer. Leave this empty, or untick that."
  nl: "Een lege woning heeft geen klant. Laat dit leeg, of haal dat vinkje weg."
problem.details-changed:
  en: "Someone has changed this connection or its customer meanwhile. Nothing was recorded: open it again."
  nl: "Iemand heeft deze aansluiting of de klant intussen gewijzigd. Er is niets vastgelegd: open haar opnieuw."
problem.nothing-changed:
  en: "Nothing differs from what is on record."
  nl: "Er is niets anders dan wat al is vastgelegd."
problem.customer-exists:
  en: "This customer number is in use. For that customer, leave the name and the other details empty. For someone else, use another number."
  nl: "Dit klantnummer is al in gebruik. Gaat het om die klant, laat dan de naam en de andere gegevens leeg. Gebruik anders een ander nummer."
problem.not-that-period:
  en: "This date lies before the connection began, or another period begins on it."
  nl: "Deze datum ligt vóór het begin van de aansluiting, of er begint al een andere periode op."
problem.money-open:
  en: "This customer has money open, or something still to be decided. Nothing was erased."
  nl: "Deze klant heeft nog geld openstaan, of er moet nog iets worden beslist. Er is niets gewist."
unknown.customer: {en: "There is no customer “{id}” here.", nl: "Er is hier geen klant ‘{id}’."}
done.erased:
  en: "The personal data have been erased. Backups and files that were handed out still hold them."
  nl: "De persoonsgegevens zijn gewist. Ze staan nog wel in back-ups en in bestanden die al zijn verstuurd."
done.period-gone:
  en: "That period has been changed meanwhile. This is how it stands now."
  nl: "Die periode is intussen gewijzigd. Zo staat het nu."
history.title: {en: "History", nl: "Geschiedenis"}
history.from: {en: "from {day}", nl: "vanaf {day}"}
history.always: {en: "from the start", nl: "vanaf het begin"}
history.retracted: {en: "Withdrawn", nl: "Ingetrokken"}
history.connection.registered: {en: "Connection", nl: "Aansluiting"}
history.customer.registered: {en: "Customer {id}", nl: "Klant {id}"}
history.customer.erased: {en: "Customer {id} erased", nl: "Klant {id} gewist"}
history.claim.submitted: {en: "Claim received", nl: "Claim ontvangen"}
history.claim.decided: {en: "Claim decided", nl: "Claim beslist"}
history.payment.made: {en: "Put in a payment run", nl: "Opgenomen in een betaalronde"}
history.payment.returned: {en: "Payment open again", nl: "Betaling weer open"}
history.payment.reinstated: {en: "Paid after all", nl: "Alsnog betaald"}
history.payment.carried: {en: "Earlier payment carried over", nl: "Eerdere betaling overgezet"}
history.balance.settled: {en: "Paid by another system", nl: "Betaald via een ander systeem"}
history.hold.released: {en: "Hold released", nl: "Saldo vrijgegeven"}
history.letter.written: {en: "Letter written", nl: "Brief geschreven"}
where.title: {en: "The money", nl: "Het geld"}
where.sent:
  en: "{amount} was sent on {day}, to the account that ends in {digits}. The bank has not confirmed that it was paid."
  nl: "{amount} is op {day} verstuurd, naar de rekening die eindigt op {digits}. De bank heeft de betaling nog niet bevestigd."
where.scheduled:
  en: "{amount} is to be paid on {day}, to the account that ends in {digits}."
  nl: "{amount} wordt op {day} betaald, op de rekening die eindigt op {digits}."
where.confirmed:
  en: "{amount} was paid on {day}, to the account that ends in {digits}. That is confirmed."
  nl: "{amount} is op {day} betaald, op de rekening die eindigt op {digits}. Dat is bevestigd."
where.ready:
  en: "{amount} is ready in a payment run of {day}. Its file has not been downloaded yet."
  nl: "{amount} staat klaar in een betaalronde van {day}. Het bestand is nog niet gedownload."
where.credited:
  en: "{amount} was passed on to billing on {day}."
  nl: "{amount} is op {day} doorgegeven aan de facturering."
where.elsewhere: {en: "{amount} was paid by another system.", nl: "{amount} is betaald via een ander systeem."}
where.in-doubt:
  en: "{amount} was sent on {day}, to the account that ends in {digits}. It is not clear whether the bank paid it."
  nl: "{amount} is op {day} verstuurd naar de rekening die eindigt op {digits}. Het is onzeker of de bank heeft betaald."
where.came-back: {en: "The {amount} of {day} came back.", nl: "De {amount} van {day} is teruggekomen."}
where.file-rejected:
  en: "The bank did not pay the {amount} of {day}."
  nl: "De bank heeft de {amount} van {day} niet uitgevoerd."
where.cancelled:
  en: "The payment of {amount} of {day} was cancelled."
  nl: "De betaling van {amount} van {day} is geannuleerd."
where.set-off:
  en: "{amount} was met by an earlier payment."
  nl: "{amount} is verrekend met een eerdere betaling."
where.open:
  en: "{amount} has not been paid yet. It goes into the next payment run."
  nl: "{amount} is nog niet betaald. Het gaat mee in de volgende betaalronde."
where.held: {en: "{amount} is held.", nl: "{amount} is aangehouden."}
personal-data.title: {en: "Personal data", nl: "Persoonsgegevens"}
personal-data.file: {en: "personal-data-{id}", nl: "persoonsgegevens-{id}"}
personal-data.access: {en: "Access request", nl: "Verzoek om inzage"}
personal-data.access.text:
  en: "All that is held about this customer, in their language. Read it before you send it."
  nl: "Alles wat over deze klant is vastgelegd, in diens taal. Lees het door voordat u het verstuurt."
personal-data.details: {en: "Versions of their details", nl: "Versies van de gegevens"}
personal-data.claims: {en: "Claims", nl: "Claims"}
personal-data.payments: {en: "Payments", nl: "Betalingen"}
personal-data.texts: {en: "Texts", nl: "Teksten"}
personal-data.letters: {en: "Letters", nl: "Brieven"}
personal-data.mentions:
  en: "Texts and letters of other people that name this customer: {n}. They are not in the overview, but erasing removes them too."
  nl: "Teksten en brieven van anderen die deze klant noemen: {n}. Die staan niet in het overzicht, maar worden wel mee gewist."
personal-data.erase: {en: "Erase for good", nl: "Voorgoed wissen"}
personal-data.erase.text:
  en: "This removes the name, IBAN, addresses for post and e-mail, texts and letters. Numbers and amounts stay. Colleagues have to wait while it runs."
  nl: "Dit verwijdert de naam, het IBAN, het post- en e-mailadres, teksten en brieven. Nummers en bedragen blijven. Collega's moeten wachten zolang het duurt."
ids: {en: "The ids of the events", nl: "Technische kenmerken"}
