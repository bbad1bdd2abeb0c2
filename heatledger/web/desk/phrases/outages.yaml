status.waiting: {en: not reported, nl: niet gemeld}
outages.all: {en: All, nl: Alle}
outages.running: {en: Running, nl: Lopend}
outages.announced: {en: Announced, nl: Aangekondigd}
outages.unclassified: {en: Cause missing, nl: Oorzaak ontbreekt}
outages.flagged: {en: To check, nl: Na te kijken}
outages.none: {en: There are no outages here., nl: Hier staan geen storingen.}
rows.title: {en: Compensation to check, nl: Vergoedingen om na te kijken}
rows.pending:
  en: These wait for a missing fact or a claim.
  nl: Deze wachten op een ontbrekend gegeven of een aanvraag.
rows.below-floor:
  en: Here the terms pay less than the statute that is their floor.
  nl: Hier betalen de voorwaarden minder dan de wet die hun ondergrens is.
rows.remedy:
  en: "To pay what the statute gives, open the outage and choose “Pay the statute's amount”. One decision covers all its connections."
  nl: "Wilt u betalen wat de wet geeft, open dan de storing en kies ‘Wettelijk bedrag betalen’. Eén besluit geldt voor alle aansluitingen."
rows.none: {en: There is nothing to check here., nl: Hier is niets om na te kijken.}
floor.badge: {en: "the statute gives {amount} more", nl: "de wet geeft {amount} meer"}
floor.notice:
  en: "For {rows} ({reason}), the statute gives {amount} more in all."
  nl: "Voor {rows} ({reason}) geeft de wet in totaal {amount} meer."

outage.title: {en: "Outage {id}", nl: "Storing {id}"}
outage.waiting: {en: "Something was recorded for it, but no report", nl: "Er is wel iets vastgelegd, maar nog geen melding"}
outage.gone:
  en: All that was recorded for this outage has been retracted.
  nl: Alles wat over deze storing is vastgelegd, is ingetrokken.
outage.from: {en: "from {time}", nl: "vanaf {time}"}
outage.next-step: {en: "next threshold in {span}", nl: "volgende drempel over {span}"}
outage.totals: {en: Totals by reason, nl: Totalen per reden}
outage.events: {en: What was recorded, nl: Wat is vastgelegd}
outage.ids: {en: Technical references, nl: Technische kenmerken}
outage.proposed:
  en: This is a proposal. If the outage has a number in another system, use that one.
  nl: Dit is een voorstel. Heeft de storing al een nummer in een ander systeem, gebruik dan dat nummer.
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
action.classify: {en: Record the cause, nl: Oorzaak vastleggen}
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
  en: Add each place that is without supply. Every place counts whole, so for one building choose only that building.
  nl: Voeg elke plek toe die geen levering heeft. Elke plek telt helemaal mee, dus kies voor één gebouw alleen dat gebouw.
scope.restore:
  en: Choose nothing if supply is back for everyone. Otherwise add the places where it is back.
  nl: Kies niets als iedereen weer levering heeft. Voeg anders de plekken toe waar de levering terug is.
scope.announce:
  en: Choose nothing if everyone affected was told. Otherwise add the places that were told.
  nl: Kies niets als alle getroffenen zijn ingelicht. Voeg anders de plekken toe die zijn ingelicht.
place.network: {en: Whole network, nl: Heel net}
place.segment: {en: Segment, nl: Segment}
place.building: {en: Building, nl: Gebouw}
place.area: {en: Postcode area, nl: Postcodegebied}
place.postcode: {en: Postcode, nl: Postcode}
place.connection: {en: Connection, nl: Aansluiting}
places.total: {en: "In all: {connections}", nl: "In totaal: {connections}"}
places.inside:
  en: "All of network {networks} counts, not just {names}. If you mean only that part, remove the network."
  nl: "Heel net {networks} telt mee, niet alleen {names}. Bedoelt u alleen dat deel, haal het net dan weg."
places.remove: {en: Remove, nl: Weghalen}
places.remove-all: {en: Remove all, nl: Alles weghalen}
places.not-shown:
  en: "And {n} more. “Find places” brings those that you look for to the top."
  nl: "En nog {n}. Met ‘Plekken zoeken’ komt bovenaan wat u zoekt."
places.find: {en: Find places, nl: Plekken zoeken}
places.none: {en: No other place has this in its name., nl: Er is geen andere plek met deze naam.}
places.more: {en: There are more. Type a part of the name., nl: Er zijn er meer. Typ een deel van de naam.}
places.type: {en: Type or paste a list, nl: Een lijst typen of plakken}
places.type.text:
  en: "For many at once, or for a place that is not registered yet. Put commas between them."
  nl: "Voor veel tegelijk, of voor een plek die nog niet is geregistreerd. Zet er komma's tussen."
places.add-typed: {en: Add these, nl: Deze toevoegen}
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
