and: {en: and, nl: en}
months:
  en: January February March April May June July August September October November December
  nl: januari februari maart april mei juni juli augustus september oktober november december
time: {en: "{day} at {clock}", nl: "{day} om {clock}"}
hours.one: {en: 1 hour, nl: 1 uur}
hours.many: {en: "{n} hours", nl: "{n} uur"}
minutes.one: {en: 1 minute, nl: 1 minuut}
minutes.many: {en: "{n} minutes", nl: "{n} minuten"}
seconds.one: {en: 1 second, nl: 1 seconde}
seconds.many: {en: "{n} seconds", nl: "{n} seconden"}

location.source: {en: heat source, nl: warmtebron}
location.network: {en: network, nl: net}
location.building: {en: pipework in the building, nl: inpandig leidingstelsel}
location.connection: {en: connection, nl: aansluiting}
location.delivery-set: {en: delivery set, nl: afleverset}
location.indoor: {en: indoor installation, nl: binneninstallatie}

cause.technical: {en: technical fault, nl: technische storing}
cause.works: {en: works, nl: werkzaamheden}
cause.third-party: {en: caused by a third party, nl: veroorzaakt door derden}
cause.utility-failure: {en: power or gas failure, nl: stroom- of gasstoring}
cause.extreme: {en: extreme situation, nl: extreme situatie}
cause.customer-fault: {en: caused by the customer, nl: veroorzaakt door de klant}
cause.load-shedding: {en: load shedding, nl: afschakeling}
cause.agreed: {en: agreed interruption, nl: afgesproken onderbreking}

voltage.lv: {en: low voltage, nl: laagspanning}
voltage.mv: {en: medium voltage, nl: middenspanning}
voltage.hv: {en: high voltage, nl: hoogspanning}
voltage.ehv: {en: extra-high voltage, nl: extra hoge spanning}

status.owed: {en: owed, nl: verschuldigd}
status.not-owed: {en: not owed, nl: niet verschuldigd}
status.pending: {en: pending, nl: nog te beoordelen}
status.closed: {en: closed, nl: afgehandeld}
status.announced: {en: announced, nl: aangekondigd}
status.running: {en: running, nl: gaande}
status.restored: {en: restored, nl: hersteld}

reason.exempt: {en: "exempt ({what})", nl: "uitgezonderd ({what})"}
reason.no-rule: {en: no rule for that day, nl: geen regel voor die dag}
reason.no-compensation: {en: the terms have no fixed compensation, nl: de voorwaarden kennen geen vaste vergoeding}
reason.grid-operator: {en: a matter for the grid operator, nl: een zaak voor de netbeheerder}
reason.large-connection: {en: large connection, nl: grote aansluiting}
reason.vacant: {en: vacant, nl: leegstand}
reason.hot-water-only: {en: hot water only, nl: alleen warm tapwater}
reason.planned: {en: planned work, nl: geplande werkzaamheden}
reason.merged: {en: joined with another outage, nl: samengevoegd met een andere storing}
reason.ongoing: {en: still running, nl: duurt nog voort}
reason.below-threshold: {en: too short, nl: te kort}
reason.out-of-season: {en: outside the heating season, nl: buiten het stookseizoen}
reason.too-warm: {en: too warm outside, nl: buiten te warm}
reason.claim-late: {en: claimed too late, nl: te laat aangevraagd}
reason.claim-expired: {en: not claimed in time, nl: niet op tijd aangevraagd}
reason.first-outage: {en: first outage in the look-back period, nl: eerste storing in de terugkijkperiode}
reason.cause-unknown: {en: cause not yet known, nl: oorzaak nog onbekend}
reason.capacity-unknown: {en: capacity not known, nl: vermogen onbekend}
reason.history-unknown: {en: an earlier outage is unclassified, nl: oorzaak van een eerdere storing onbekend}
reason.temperature-unknown: {en: temperature not known, nl: temperatuur onbekend}
reason.claim-needed: {en: waiting for a claim, nl: wacht op een aanvraag}
reason.customer-unknown: {en: customer not known, nl: klant onbekend}
reason.floor: {en: the statute's amount, nl: wettelijk bedrag}
reason.floor-elsewhere: {en: the statute's amount is paid under another outage, nl: wettelijk bedrag bij een andere storing}
reason.compensation: {en: compensation, nl: vergoeding}

flag.no-connections: {en: its scope matches no connection, nl: geen aansluiting in het gemelde gebied}
flag.unclassified: {en: not classified, nl: oorzaak nog onbekend}
flag.announcement-ignored:
  en: an announcement came too late or is for another day
  nl: een aankondiging kwam te laat of geldt voor een andere dag
flag.work-overran: {en: work ran past its announced end, nl: het werk liep uit}
flag.call-ignored: {en: a customer called after the repair, nl: een klant meldde zich na het herstel}
flag.kept-open:
  en: reported again at its repair, and not restored since
  nl: bij het herstel opnieuw gemeld en daarna niet hersteld
flag.restored-before-report: {en: a restoration lies before the first report, nl: een herstel ligt vóór de eerste melding}
flag.restored-piecemeal:
  en: a network fault was restored by postcode or by connection
  nl: een netstoring is per postcode of aansluiting hersteld
