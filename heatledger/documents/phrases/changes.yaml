edition.reason: {en: "Reason: {reason}", nl: "Reden: {reason}"}
edition.no-reason: {en: No reason was given for this edition., nl: Voor deze editie is geen reden opgegeven.}
table.changes: {en: "What changed since edition {n}", nl: "Wat er is gewijzigd sinds editie {n}"}
table.changes.empty: {en: "No outage changed, only the indicators.", nl: "Er is geen storing gewijzigd, alleen de kengetallen."}
table.changes.more:
  en: "These are the first {n} of {total} lines. The total and the downloads cover all."
  nl: "Dit zijn de eerste {n} van {total} wijzigingen. Het totaal en de downloads omvatten ze allemaal."
table.indicator-changes: {en: "Indicators that changed since edition {n}", nl: "Kengetallen die zijn gewijzigd sinds editie {n}"}
table.same: {en: They are the same., nl: Ze zijn gelijk gebleven.}
change-kind.added: {en: Added, nl: Toegevoegd}
change-kind.removed: {en: Removed, nl: Vervallen}
column.changed: {en: What, nl: Wat}
column.old: {en: Was, nl: Was}
column.new: {en: Now, nl: Nu}
column.effect: {en: Effect, nl: Verschil}
sheet.changes: {en: Changes, nl: Wijzigingen}
sheet.indicator-changes: {en: Changed indicators, nl: Gewijzigde kengetallen}
changes.file: {en: "outage-register-{year}-edition-{n}-changes", nl: "storingsregister-{year}-editie-{n}-wijzigingen"}
changes.download: {en: Changes as CSV, nl: Wijzigingen als CSV}

attention.title: {en: What needs attention, nl: Wat aandacht vraagt}
attention.none:
  en: >-
    Nothing. No money is overdue, short of the statute or overpaid, no notice or answer was late, and no compensation
    went down after it was paid or published.
  nl: >-
    Niets. Er is geen achterstand, geen tekort ten opzichte van de wet en niets te veel betaald. Geen aankondiging of
    antwoord was te laat, en geen vergoeding is verlaagd na betaling of publicatie.
attention.overdue:
  en: "{amount} is past its due date and has not been paid."
  nl: "{amount} is niet betaald, terwijl de termijn is verstreken."
attention.below-floor.one:
  en: "In 1 case the customer gets {amount} less than the statute gives."
  nl: "In 1 geval krijgt de klant {amount} minder dan de wet geeft."
attention.below-floor.many:
  en: "In {n} cases customers get less than the statute gives: {amount} in all."
  nl: "In {n} gevallen krijgen klanten minder dan de wet geeft: samen {amount}."
attention.late-notice.one: {en: Work was not announced in time once., nl: Werk is 1 keer niet tijdig aangekondigd.}
attention.late-notice.many: {en: "Work was not announced in time {n} times.", nl: "Werk is {n} keer niet tijdig aangekondigd."}
attention.late-answers.one:
  en: 1 claim or complaint got no answer within its term.
  nl: 1 claim of klacht kreeg geen antwoord binnen de termijn.
attention.late-answers.many:
  en: "{n} claims or complaints got no answer within their term."
  nl: "{n} claims of klachten kregen geen antwoord binnen de termijn."
attention.lowered-after-payment.one:
  en: "For 1 outage, {amount} was paid to customers who are no longer owed it."
  nl: "Voor 1 storing is {amount} betaald aan klanten die er nu geen recht meer op hebben."
attention.lowered-after-payment.many:
  en: "For {n} outages, {amount} was paid to customers who are no longer owed it."
  nl: "Voor {n} storingen is {amount} betaald aan klanten die er nu geen recht meer op hebben."
attention.lowered-after-publication.one:
  en: "The compensation for 1 outage went down by {amount} after it was published."
  nl: "De vergoeding voor 1 storing is na publicatie met {amount} verlaagd."
attention.lowered-after-publication.many:
  en: "The compensation for {n} outages went down by {amount} in all after it was published."
  nl: "De vergoeding voor {n} storingen is na publicatie verlaagd, samen met {amount}."
attention.overpaid:
  en: "{amount} is overpaid. It is not collected, but is set off against what those customers are owed later."
  nl: "{amount} is te veel betaald. Dat wordt niet teruggevorderd, maar verrekend met wat die klanten later toekomt."

table.lowered: {en: Lowered after payment or publication, nl: Verlaagd na betaling of publicatie}
table.lowered.note:
  en: >-
    Published is the most that an edition gave, where the register now gives less. What has moved to a joined outage
    does not count as lowered.
  nl: >-
    Gepubliceerd is het hoogste bedrag in een editie, als het register nu minder geeft. Wat naar een samengevoegde
    storing is verschoven, telt niet als verlaging.
column.as_published: {en: Published, nl: Gepubliceerd}
column.paid: {en: Paid, nl: Betaald}
column.owed_now: {en: Owed now, nl: Nu verschuldigd}
column.no_longer_owed: {en: "Paid, no longer owed", nl: "Betaald, niet meer verschuldigd"}
column.awarded: {en: Made up by awards, nl: Aangevuld door toekenning}
sheet.lowered: {en: Lowered, nl: Verlaagd}
