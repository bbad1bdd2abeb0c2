desk.entrance: {en: Staff login, nl: Inloggen medewerkers}
menu.today: {en: Today, nl: Vandaag}
menu.outages: {en: Outages, nl: Storingen}
menu.claims: {en: Claims, nl: Claims}
menu.payments: {en: Payments, nl: Betalingen}
menu.upload: {en: Upload, nl: Uploaden}
menu.register: {en: Register, nl: Register}
menu.report: {en: Report, nl: Verslag}
menu.compare: {en: Compare, nl: Vergelijken}
logout: {en: Log out, nl: Uitloggen}
to-start: {en: To the start page, nl: Naar de startpagina}
behind:
  en: New data are still being processed. These figures may change in a moment.
  nl: Nieuwe gegevens worden nog verwerkt. Deze cijfers kunnen zo nog veranderen.
cancel: {en: Cancel, nl: Annuleren}
choose: {en: "Choose…", nl: "Kies…"}
selection: {en: Selection, nl: Selectie}
show-all: {en: Show all, nl: Toon alle}
all-as-csv: {en: All as CSV, nl: Alles als CSV}
and-more: {en: "and {n} more", nl: "en nog {n}"}
pages.first: {en: Back to the first, nl: Terug naar het begin}
recorded-by: {en: "Recorded by {who} on {time}", nl: "Vastgelegd door {who} op {time}"}
late: {en: overdue, nl: verstreken}
in-time: {en: "in {span}", nl: "over {span}"}
no-deadline: {en: no deadline, nl: geen termijn}
connections.one: {en: "1 connection", nl: "1 aansluiting"}
connections.many: {en: "{n} connections", nl: "{n} aansluitingen"}
rows.one: {en: "1 row", nl: "1 geval"}
rows.many: {en: "{n} rows", nl: "{n} gevallen"}
balances.one: {en: "1 balance", nl: "1 saldo"}
balances.many: {en: "{n} balances", nl: "{n} saldi"}

login.title: {en: Log in, nl: Inloggen}
login.text: {en: For claims handlers and regulators., nl: Voor behandelaars en toezichthouders.}
login.help:
  en: "No account, or forgotten your password? Ask your administrator."
  nl: "Geen account, of uw wachtwoord vergeten? Vraag het uw beheerder."
login.insecure:
  en: "This connection is not encrypted, so logging in will not work. Use an https address."
  nl: "Deze verbinding is niet versleuteld, dus inloggen lukt niet. Gebruik een https-adres."
password.title: {en: Change password, nl: Wachtwoord wijzigen}
password.hint: {en: "At least {least} characters.", nl: "Minstens {least} tekens."}
password.save: {en: Change and log in again, nl: Wijzigen en opnieuw inloggen}
role.handler: {en: handler, nl: behandelaar}
role.regulator: {en: regulator, nl: toezichthouder}
role.admin: {en: administrator, nl: beheerder}

today.running: {en: Running outages, nl: Lopende storingen}
today.running.none: {en: No outage is running., nl: Er loopt geen storing.}
today.clear: {en: "These lists are empty:", nl: "Deze lijsten zijn leeg:"}
queue.unclassified: {en: Outages without a cause, nl: Storingen zonder oorzaak}
queue.claims: {en: Claims by deadline, nl: Claims naar uiterste datum}
queue.held: {en: Held balances, nl: Aangehouden saldi}
queue.below-floor: {en: The law gives more than the terms, nl: De wet geeft meer dan de voorwaarden}
queue.pending: {en: Compensation not yet known, nl: Vergoeding nog niet bekend}
queue.flagged: {en: Outages to check, nl: Storingen om na te kijken}
queue.dead-letters: {en: Refused messages, nl: Geweigerde berichten}

search.label:
  en: "Search for a connection, postcode, address, customer, outage or claim"
  nl: "Zoek een aansluiting, postcode, adres, klant, storing of claim"
search.placeholder:
  en: "Connection, postcode, address, customer, outage or claim"
  nl: "Aansluiting, postcode, adres, klant, storing of claim"
search.button: {en: Search, nl: Zoek}
search.title: {en: Search results, nl: Zoekresultaten}
search.for: {en: "For “{typed}”", nl: "Voor ‘{typed}’"}
search.more:
  en: "These are the first {n}. Type more to narrow it down, such as a house number."
  nl: "Dit zijn de eerste {n}. Typ meer om gerichter te zoeken, bijvoorbeeld een huisnummer."
search.nothing: {en: Nothing found, nl: Niets gevonden}
search.help:
  en: "Type the beginning of a number, a name or a street, or a name with a street; a postcode with or without a house number; a building, an e-mail address or an IBAN. Capitals and accents don't matter."
  nl: "Typ het begin van een nummer, naam of straat, of een naam met een straat; een postcode met of zonder huisnummer; een gebouw, een e-mailadres of een IBAN. Hoofdletters en accenten maken niet uit."

unknown.outage: {en: "There is no outage “{id}”.", nl: "Er is geen storing ‘{id}’."}
unknown.connection: {en: "Connection “{id}” is not registered.", nl: "Aansluiting ‘{id}’ is niet geregistreerd."}
unknown.claim: {en: "There is no claim “{id}”.", nl: "Er is geen claim ‘{id}’."}
unknown.run: {en: "There is no payment run “{id}”.", nl: "Er is geen betaalronde ‘{id}’."}
unknown.balance:
  en: This customer has no balance on this connection.
  nl: Deze klant heeft geen saldo op deze aansluiting.
unknown.letter: {en: "This letter does not exist, or has been erased.", nl: "Deze brief bestaat niet, of is gewist."}

done.expired:
  en: "Your login has ended, and the form was not recorded. Log in, and go back to it."
  nl: "U was niet meer ingelogd, en het formulier is niet vastgelegd. Log in en ga ernaar terug."
done.logged-out: {en: You are logged out., nl: U bent uitgelogd.}
done.password: {en: Your password has been changed., nl: Uw wachtwoord is gewijzigd.}
done.recorded: {en: The change has been recorded., nl: De wijziging is vastgelegd.}
done.claim-entered: {en: The claim has been recorded., nl: De claim is vastgelegd.}
done.claim-decided: {en: The decision has been recorded., nl: Het besluit is vastgelegd.}
done.letter: {en: "The letter is ready, under Letters below.", nl: "De brief staat klaar, hieronder bij Brieven."}
done.released: {en: The hold has been released., nl: Het saldo is vrijgegeven.}
done.released-all: {en: These holds have been released., nl: Deze saldi zijn vrijgegeven.}
done.carried-some:
  en: "The earlier payments now count where the person is the same. Balances for which another person or home seems to have been paid stay held: look at each by itself."
  nl: "De eerdere betalingen tellen nu mee waar het om dezelfde persoon gaat. Saldi waarvoor een ander of een andere woning lijkt te zijn betaald blijven aangehouden: bekijk die één voor één."
done.carried-none:
  en: "Nothing was carried over, because another person or home seems to have been paid for these balances. Look at each by itself."
  nl: "Er is niets overgezet, want voor deze saldi lijkt een ander of een andere woning te zijn betaald. Bekijk ze één voor één."
done.carried: {en: The earlier payment now counts here., nl: De eerdere betaling telt nu mee.}
done.return: {en: The return has been dealt with., nl: De terugboeking is afgehandeld.}
done.return-handled:
  en: This return had already been dealt with; nothing more was recorded.
  nl: Deze terugboeking was al afgehandeld; er is niets extra vastgelegd.
done.proposed:
  en: The run has been proposed. A colleague can now approve it.
  nl: De betaalronde is voorgesteld. Een collega kan haar nu goedkeuren.
done.withdrawn: {en: The proposal has been withdrawn., nl: Het voorstel is ingetrokken.}
done.paid:
  en: "The run has been recorded. Download its file, and send it on only once."
  nl: De betaalronde is vastgelegd. Download het bestand en stuur het maar één keer door.
done.cancelled:
  en: "The run is cancelled, and its balances are open again."
  nl: De betaalronde is geannuleerd en de saldi staan weer open.
done.published: {en: The register has been published., nl: Het register is gepubliceerd.}
done.dropped: {en: The message has been dropped., nl: Het bericht is verwijderd.}
done.replayed: {en: The message has been recorded., nl: Het bericht is alsnog vastgelegd.}
done.letter-handled: {en: "This message is not waiting, or no longer.", nl: "Dit bericht wacht niet, of niet meer."}
