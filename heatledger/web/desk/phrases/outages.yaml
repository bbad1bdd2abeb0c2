status.waiting: {en: not reported, nl: niet gemeld}
outages.all: {en: All, nl: Alle}
outages.running: {en: Running, nl: Lopend}
outages.announced: {en: Announced, nl: Aangekondigd}
outages.unclassified: {en: To classify, nl: In te delen}
outages.flagged: {en: To check, nl: Na te kijken}
outages.none: {en: There are no outages here., nl: Hier staan geen storingen.}
rows.title: {en: Flagged rows, nl: Gemarkeerde gevallen}
rows.pending:
  en: These wait for a missing fact or a claim.
  nl: Deze wachten op een ontbrekend gegeven of een aanvraag.
rows.below-floor:
  en: Here the terms pay less than the statute that is their floor.
  nl: Hier betalen de voorwaarden minder dan de wet die hun ondergrens is.
rows.remedy:
  en: "To pay what the statute gives, enter a claim for compensation for the connection and the outage, and award the statute's whole amount."
  nl: "Wilt u betalen wat de wet geeft, voer dan voor de aansluiting en de storing een aanvraag van een vergoeding in, en ken het hele wettelijke bedrag toe."
rows.none: {en: There are no such rows., nl: Zulke gevallen zijn er niet.}
floor.badge: {en: "the statute gives {amount} more", nl: "de wet geeft {amount} meer"}
floor.notice:
  en: "For {rows} ({reason}), the statute gives {amount} more in all."
  nl: "Voor {rows} ({reason}) geeft de wet in totaal {amount} meer."

outage.title: {en: "Outage {id}", nl: "Storing {id}"}
outage.waiting: {en: "It has events, but no report", nl: "Er zijn gebeurtenissen, maar geen melding"}
outage.gone:
  en: All events of this outage have been retracted.
  nl: Alle gebeurtenissen van deze storing zijn ingetrokken.
outage.from: {en: "from {time}", nl: "vanaf {time}"}
outage.next-step: {en: "next threshold in {span}", nl: "volgende drempel over {span}"}
outage.totals: {en: Totals by reason, nl: Totalen per reden}
outage.events: {en: Events, nl: Gebeurtenissen}
outage.no-rows:
  en: No registered connection lies in its scope.
  nl: Er ligt geen geregistreerde aansluiting in het gebied.
retracted: {en: retracted, nl: ingetrokken}
timeline.title: {en: Timeline, nl: Tijdlijn}
timeline.axis:
  en: "Hours since the start, with marks at 4, 8 and 24"
  nl: "Uren sinds het begin, met strepen bij 4, 8 en 24"
timeline.mark: {en: "{n} h", nl: "{n} u"}
timeline.left-out:
  en: "Periods with fewer connections, not drawn: {n}."
  nl: "Niet getekende perioden met minder aansluitingen: {n}."
timeline.compressed:
  en: The time after 24 hours is drawn on a smaller scale.
  nl: De tijd na 24 uur is op een kleinere schaal getekend.

action.report.new: {en: Report an outage, nl: Storing melden}
action.report: {en: Add a report, nl: Melding toevoegen}
action.classify: {en: Classify, nl: Indelen}
action.restore: {en: Record a repair, nl: Herstel vastleggen}
action.announce: {en: Announce work, nl: Werk aankondigen}
action.access: {en: Record late access, nl: Late toegang vastleggen}
action.correct: {en: Correct, nl: Corrigeren}
action.retract: {en: Retract, nl: Intrekken}
service.both: {en: heating and hot water, nl: verwarming en warm water}
service.heating: {en: heating only, nl: alleen verwarming}
service.hot-water: {en: hot water only, nl: alleen warm water}
by.detection: {en: our own monitoring, nl: eigen bewaking}
by.customer: {en: a customer, nl: een klant}
scope.title: {en: Where, nl: Waar}
scope.report:
  en: Fill in one field or more. Put commas between several.
  nl: "Vul één of meer velden in. Zet komma's tussen meerdere."
scope.restore:
  en: Leave these empty if supply is back for everyone. Put commas between several.
  nl: Laat dit leeg als iedereen weer levering heeft. Zet komma's tussen meerdere.
scope.announce:
  en: Leave these empty if everyone affected was told. Put commas between several.
  nl: Laat dit leeg als alle getroffenen zijn ingelicht. Zet komma's tussen meerdere.
description.public:
  en: "The public can read this: name no customer or address."
  nl: "Dit wordt openbaar: noem geen klant of adres."
description.private: {en: For colleagues only., nl: Alleen voor collega's.}

change.old: {en: As it is recorded now, nl: Zo staat het nu vastgelegd}
change.preview: {en: See what changes, nl: Bekijk de gevolgen}
change.title: {en: What changes, nl: Wat er verandert}
change.subtitle: {en: "Outage {id}. Nothing has been recorded yet.", nl: "Storing {id}. Er is nog niets vastgelegd."}
change.retracts: {en: This is retracted, nl: Dit wordt ingetrokken}
change.records: {en: This is recorded, nl: Dit wordt vastgelegd}
change.unknown:
  en: "No registered connection lies in: {names}. Check the spelling and the capitals."
  nl: "Er ligt geen geregistreerde aansluiting in: {names}. Controleer de spelling en de hoofdletters."
change.too-early:
  en: This repair lies before the outage's first report.
  nl: "Dit herstel ligt vóór de eerste melding van de storing."
change.restored:
  en: "Supply was already restored on {time}, so a later repair changes nothing. To change that time, use “Correct” beside that repair."
  nl: "De levering is al hersteld op {time}, dus een later herstel verandert niets. Gebruik ‘Corrigeren’ bij dat herstel om die tijd te wijzigen."
change.owed: {en: Change in what is owed, nl: Verschil in verschuldigd}
change.pending: {en: Change in what is pending, nl: Verschil in wat nog te beoordelen is}
change.effects: {en: By outage, nl: Per storing}
change.other: {en: another outage, nl: andere storing}
change.nothing: {en: No amount or reason changes., nl: Er verandert geen bedrag of reden.}
change.left-out:
  en: "And {n} more outages, which are counted in the sums above."
  nl: "En nog {n} storingen, die in de bedragen hierboven meetellen."
change.paid:
  en: "Payments stay as they are. More is topped up in the next run; less shows as overpaid, and is never collected."
  nl: Betalingen blijven staan. Meer wordt in de volgende ronde bijbetaald; minder staat als te veel betaald en wordt nooit teruggevorderd.
change.confirm: {en: Record, nl: Vastleggen}
change.edit: {en: Back to the form, nl: Terug naar het formulier}
change.kept: {en: Going back with this button keeps what you typed., nl: "Gaat u met deze knop terug, dan blijft staan wat u hebt ingevuld."}
