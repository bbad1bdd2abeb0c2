field.name: {en: User name, nl: Gebruikersnaam}
field.password: {en: Password, nl: Wachtwoord}
field.old_password: {en: Current password, nl: Huidig wachtwoord}
field.new_password: {en: New password, nl: Nieuw wachtwoord}
field.repeated: {en: New password again, nl: Herhaal het nieuwe wachtwoord}
field.outage: {en: Outage, nl: Storing}
field.new-outage: {en: Outage number, nl: Storingsnummer}
field.time.report: {en: Without supply since, nl: Geen levering sinds}
field.time.restore: {en: Restored at, nl: Hersteld op}
field.time.announce: {en: Announced at, nl: Aangekondigd op}
field.time.access: {en: Cause established at, nl: Oorzaak vastgesteld op}
field.offset: {en: "Which is meant?", nl: "Welke bedoelt u?"}
field.since: {en: Work begins, nl: Werk begint}
field.until: {en: Work ends, nl: Werk eindigt}
field.expected_end: {en: Expected end, nl: Verwacht einde}
field.service: {en: What is out, nl: Wat is uitgevallen}
field.by: {en: Noticed by, nl: Opgemerkt door}
field.affected: {en: Connections affected, nl: Aantal getroffen}
field.location: {en: Place of the fault, nl: Plaats van de storing}
field.cause: {en: Cause, nl: Oorzaak}
field.voltage: {en: Voltage, nl: Spanning}
field.find: {en: "Network, building, postcode or address", nl: "Net, gebouw, postcode of adres"}
field.networks: {en: Networks, nl: Netten}
field.segments: {en: Segments, nl: Segmenten}
field.buildings: {en: Buildings, nl: Gebouwen}
field.postcodes: {en: Postcodes, nl: Postcodes}
field.connections: {en: Connections, nl: Aansluitingen}
field.connection: {en: Connection, nl: Aansluiting}
field.description: {en: Description, nl: Omschrijving}
field.reason: {en: Reason, nl: Reden}
field.reason.correct: {en: Reason for the correction, nl: Reden van de correctie}
field.reason.retract: {en: Reason for retracting it, nl: Reden van het intrekken}
field.reason.decision: {en: Grounds, nl: Motivering}
field.reason.release: {en: Reason for releasing it, nl: Reden van het vrijgeven}
field.kind: {en: Kind, nl: Soort}
field.claim: {en: Claim number, nl: Claimnummer}
field.received_on: {en: Received on, nl: Ontvangen op}
field.discovered_on: {en: Discovered on, nl: Ontdekt op}
field.arose_on: {en: Arose on, nl: Ontstaan op}
field.text: {en: The customer's words, nl: Toelichting van de klant}
field.injury_cents: {en: "Injury, €", nl: "Letsel, €"}
field.property_cents: {en: "Property, €", nl: "Zaakschade, €"}
field.prevention_cents: {en: "Prevention, €", nl: "Voorkomen of vaststellen, €"}
field.business_cents: {en: "Business loss, €", nl: "Bedrijfsschade, €"}
field.amount_cents: {en: "Award, €", nl: "Toegekend bedrag, €"}
field.outcome: {en: Decision, nl: Besluit}
field.despite_amount: {en: "The amounts differ only by the bank's costs", nl: De bedragen verschillen alleen door bankkosten}
field.gross_fault: {en: "There was {fault} on our side", nl: "Er was {fault} van onze kant"}
field.late_excused: {en: Late notice is excused, nl: Te laat melden is verschoonbaar}
field.payment: {en: Payment reference, nl: Betalingskenmerk}
field.customer: {en: Customer number, nl: Klantnummer}
field.pay_by: {en: Pay, nl: Betalen}
field.execution_date: {en: Execution date, nl: Uitvoerdatum}
field.max_transfers: {en: Most transfers, nl: Hoogste aantal overboekingen}
field.not_executed: {en: The bank has confirmed that it will not pay this run, nl: De bank heeft bevestigd dat zij deze ronde niet uitvoert}
field.never_sent:
  en: "This file never went to the bank or was never signed, and every copy is deleted"
  nl: Dit bestand is nooit naar de bank gegaan of nooit ondertekend, en elke kopie is verwijderd
field.sure: {en: I know that this can't be undone, nl: Ik weet dat dit niet ongedaan te maken is}
field.file: {en: File, nl: Bestand}
field.dates: {en: Dates, nl: Datums}
field.decimal: {en: Decimal mark, nl: Decimaalteken}
field.duration_unit: {en: Unit of a duration, nl: Eenheid van een duur}
field.meaning: {en: Rows that differ from before, nl: Rijen die afwijken van eerder}
field.from_day: {en: Changes hold from (a move), nl: Wijzigingen gelden vanaf (verhuizing)}
field.sheet: {en: Sheet, nl: Werkblad}
field.timezone: {en: Time zone, nl: Tijdzone}
field.encoding: {en: Encoding, nl: Tekencodering}
field.skip_bad: {en: "Record the good rows, and leave out the bad", nl: Leg de goede rijen vast en sla de foute over}
field.rulebook: {en: Under these rules, nl: Onder deze regels}
field.only: {en: Rows that are now under, nl: Wat nu valt onder}
field.year: {en: Year, nl: Jaar}
format.day: {en: day-month-year, nl: dag-maand-jaar}
format.time: {en: "day-month-year hh:mm", nl: "dag-maand-jaar uu:mm"}
reason.kept:
  en: "This stays in the log for good: write no names or accounts."
  nl: "Dit blijft voorgoed in het logboek: noem geen namen of rekeningnummers."

clocks.twice.before: {en: "The first {time}, in summer time", nl: "De eerste keer {time}, zomertijd"}
clocks.twice.after: {en: "The second {time}, in winter time", nl: "De tweede keer {time}, wintertijd"}
clocks.skipped.before:
  en: "Read on a winter clock: {time} summer time"
  nl: "Afgelezen in wintertijd: {time} zomertijd"
clocks.skipped.after:
  en: "Read on a summer clock: {time} winter time"
  nl: "Afgelezen in zomertijd: {time} wintertijd"

wrong.missing: {en: Fill this in., nl: Vul dit in.}
wrong.choice: {en: Choose one from the list., nl: Maak een keuze uit de lijst.}
wrong.character:
  en: This held a character that can't be stored. It has been removed; check the rest.
  nl: Hier stond een teken dat niet kan worden opgeslagen. Het is verwijderd; controleer de rest.
wrong.long: {en: "Use {most} characters at most.", nl: "Gebruik hoogstens {most} tekens."}
wrong.count: {en: "Write a whole number, such as 120.", nl: "Schrijf een geheel getal, zoals 120."}
wrong.money:
  en: "Write euros such as 1250, 1250.50 or 1,250.00."
  nl: "Schrijf euro's zoals 1250, 1250,50 of 1.250,00."
wrong.day: {en: "Write a date that exists, such as 3-2-2025.", nl: "Schrijf een bestaande datum, zoals 3-2-2025."}
wrong.time:
  en: "Write a date and a time, such as 3-2-2025 6:10."
  nl: "Schrijf een datum en een tijd, zoals 3-2-2025 6:10."
wrong.future: {en: This lies in the future., nl: Dit ligt in de toekomst.}
wrong.twice:
  en: "The clocks went back that night, so it was {time} twice. Choose which is meant."
  nl: "Die nacht ging de klok terug, dus het was twee keer {time}. Kies welke u bedoelt."
wrong.skipped:
  en: "The clocks went forward that night, so it never was {time}. Mend the time, or choose what is meant."
  nl: "Die nacht ging de klok vooruit, dus {time} bestond niet. Pas de tijd aan of kies wat u bedoelt."
wrong.order: {en: The end lies before the beginning., nl: "Het einde ligt vóór het begin."}
wrong.scope: {en: Add at least one place., nl: "Voeg minstens één plek toe."}
wrong.not-added:
  en: You searched, but added no place. Add one, or empty this field if you mean everyone.
  nl: U hebt gezocht, maar geen plek toegevoegd. Voeg er een toe, of maak dit veld leeg als u iedereen bedoelt.
wrong.outage-exists: {en: There already is an outage with this number., nl: Er is al een storing met dit nummer.}
wrong.claim-exists:
  en: "Claim {id} exists already, with other content. Send the form again, or with another number, to record a second claim."
  nl: "Claim {id} bestaat al, met een andere inhoud. Verstuur opnieuw, zo nodig met een ander nummer, om een tweede claim vast te leggen."
wrong.unknown-connection: {en: This connection is not registered., nl: Deze aansluiting is niet geregistreerd.}
wrong.unknown-outage: {en: There is no outage with this number., nl: Er is geen storing met dit nummer.}
wrong.damage-only: {en: Only a claim for damage states amounts., nl: Alleen een schadeclaim noemt bedragen.}
wrong.raised:
  en: "At most the {most} that was claimed. For more, award an amount."
  nl: "Hoogstens de geclaimde {most}. Ken voor meer een bedrag toe."
wrong.login: {en: The user name or the password is wrong., nl: De gebruikersnaam of het wachtwoord klopt niet.}
wrong.old-password: {en: This is not your password., nl: Dit is niet uw wachtwoord.}
wrong.password: {en: "Use {least} to {most} characters.", nl: "Gebruik {least} tot {most} tekens."}
wrong.repeated: {en: The two are not the same., nl: De twee zijn niet gelijk.}
wrong.execution-date: {en: "Choose today, or a day within a year from now.", nl: "Kies vandaag, of een dag binnen een jaar."}
wrong.never-sent:
  en: Cancelling a run that was sent would pay everyone twice.
  nl: Een verstuurde ronde annuleren betaalt iedereen dubbel.
wrong.sure: {en: Tick this to go on., nl: Vink dit aan om door te gaan.}
wrong.no-file: {en: Choose a file., nl: Kies een bestand.}
wrong.bank-file: {en: "This bank file can't be read: {cause}", nl: "Dit bankbestand is niet te lezen: {cause}"}
wrong.from-day:
  en: "This is for connections only, and not for a correction."
  nl: "Dit kan alleen bij aansluitingen, en niet bij een correctie."

problem.fields:
  en: Nothing was recorded. Mend the marked fields.
  nl: Er is niets vastgelegd. Verbeter de gemarkeerde velden.
problem.refused: {en: "This was refused, and nothing was recorded.", nl: Dit is geweigerd en er is niets vastgelegd.}
problem.erase-unfinished:
  en: The details are no longer shown, but may still be in the database's files. Erase again later. If this message returns, ask your administrator to finish it.
  nl: De gegevens worden niet meer getoond, maar staan mogelijk nog in de bestanden van de database. Wis later opnieuw. Komt deze melding terug, vraag dan uw beheerder het af te maken.
problem.other-amount:
  en: Another amount came back than was paid, and the whole payment would be made again. Nothing was recorded.
  nl: Er kwam een ander bedrag terug dan is betaald, en de hele betaling zou opnieuw worden gedaan. Er is niets vastgelegd.
problem.storage:
  en: "The ledger is not available just now, and nothing was recorded. Please try again."
  nl: De administratie is even niet bereikbaar en er is niets vastgelegd. Probeer het opnieuw.
problem.incomplete:
  en: The form did not arrive whole. Open the page again.
  nl: Het formulier is niet compleet aangekomen. Open de pagina opnieuw.
problem.forged:
  en: "This form does not belong to your present login, and nothing was recorded. Open the page again."
  nl: Dit formulier hoort niet bij uw huidige aanmelding en er is niets vastgelegd. Open de pagina opnieuw.
problem.no-cookie:
  en: "The page had expired, or your browser keeps no cookies. Please try again."
  nl: "De pagina was verlopen, of uw browser bewaart geen cookies. Probeer het opnieuw."
problem.throttled:
  en: Too many attempts have failed. Try again in a quarter of an hour.
  nl: Er zijn te veel pogingen mislukt. Probeer het over een kwartier opnieuw.
problem.outage-changed:
  en: This outage has changed since you opened the form. Nothing was recorded.
  nl: Deze storing is gewijzigd sinds u het formulier opende. Er is niets vastgelegd.
problem.retracted:
  en: This has already been retracted or corrected. Nothing was recorded.
  nl: Dit is al ingetrokken of gecorrigeerd. Er is niets vastgelegd.
problem.claim-changed:
  en: "This claim has changed since you opened it, and your decision was not recorded. Below is how it stands now."
  nl: "Deze claim is gewijzigd sinds u haar opende, en uw besluit is niet vastgelegd. Hieronder staat de huidige stand."
problem.hold-changed:
  en: The hold has changed or been released since you opened it. Nothing was recorded.
  nl: Het aanhouden is gewijzigd of opgeheven sinds u de pagina opende. Er is niets vastgelegd.
problem.nothing-to-carry:
  en: No earlier payment for this debt is known. Nothing was recorded.
  nl: Er is geen eerdere betaling voor dit bedrag bekend. Er is niets vastgelegd.
problem.several-paid:
  en: "Several other people were paid for this. First enter the account or the name that shows who is meant. Nothing was recorded."
  nl: "Hiervoor zijn meerdere andere personen betaald. Vul eerst de rekening of de naam in waaruit blijkt wie bedoeld is. Er is niets vastgelegd."
problem.must-be-mended: {en: This hold can't be released. Nothing was recorded., nl: Dit kan niet worden vrijgegeven. Er is niets vastgelegd.}
problem.execution-date:
  en: "The execution date has passed. Withdraw the proposal, and propose it anew."
  nl: De uitvoerdatum is verstreken. Trek het voorstel in en stel het opnieuw voor.
problem.plan-changed:
  en: The balances have changed since this run was previewed. Nothing was paid.
  nl: De saldi zijn gewijzigd sinds deze ronde is bekeken. Er is niets betaald.
problem.proposal-changed:
  en: "A colleague has just proposed, approved or withdrawn a run. Your action was not recorded."
  nl: "Een collega heeft zojuist een ronde voorgesteld, goedgekeurd of ingetrokken. Uw actie is niet vastgelegd."
problem.own-proposal: {en: You can't approve your own proposal., nl: U kunt uw eigen voorstel niet goedkeuren.}
problem.register-changed:
  en: "The register has changed since you looked at it, and nothing was published. Below is how it stands now."
  nl: "Het register is gewijzigd sinds u het bekeek, en er is niets gepubliceerd. Hieronder staat de huidige stand."
problem.no-recipient:
  en: "There is nobody to write to: the customer is not known, or has been erased."
  nl: "Er is niemand om aan te schrijven: de klant is onbekend of gewist."
