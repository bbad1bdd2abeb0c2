gaps.title: {en: Missed messages, nl: Gemiste berichten}
gaps.subtitle:
  en: "Gaps in what other systems sent. Reports, corrections or new accounts may be missing."
  nl: "Hiaten in wat andere systemen stuurden. Er kunnen meldingen, correcties of nieuwe rekeningen ontbreken."
gaps.warning:
  en: "Messages from another system may have been missed, so amounts and accounts may be out of date."
  nl: "Er zijn mogelijk berichten van een ander systeem gemist. Bedragen en rekeningen kunnen dus verouderd zijn."
gaps.none: {en: No gap is open., nl: Er staat geen hiaat open.}
gaps.one: {en: "Gap\u00a0{n}", nl: "Hiaat\u00a0{n}"}
gaps.more: {en: "More after these: {n}", nl: "Hierna nog: {n}"}
gaps.unknown: {en: unknown, nl: onbekend}
gaps.place:
  en: "{topic}, partition {partition}: from offset {offset}, went on at {next}"
  nl: "{topic}, partitie {partition}: vanaf offset {offset}, verder bij {next}"
gaps.advice:
  en: "Ask the sender to send that period again; what is known already does no harm. Then tick the gaps and say what was done."
  nl: "Vraag de afzender die periode opnieuw te sturen; wat al bekend is, kan geen kwaad. Vink daarna de hiaten aan en schrijf op wat er is gedaan."
gaps.acknowledge: {en: Acknowledge, nl: Afhandelen}
gaps.acknowledged: {en: Acknowledged, nl: Afgehandeld}

gap-cause.expired: {en: The messages expired before they were read., nl: De berichten zijn verlopen voordat ze waren gelezen.}
gap-cause.new-group:
  en: "Older messages were gone when reading began. That is harmless if they were read before, or are not needed."
  nl: "Oudere berichten waren al weg toen het lezen begon. Dat kan geen kwaad als ze eerder zijn gelezen of niet nodig zijn."
gap-cause.rewound:
  en: "The broker has lost its latest messages, or the topic was made anew."
  nl: "De broker is zijn laatste berichten kwijt, of het topic is opnieuw aangemaakt."
gap-cause.skipped:
  en: "Messages were skipped, for instance because a backup was restored."
  nl: "Er zijn berichten overgeslagen, bijvoorbeeld doordat een back-up is teruggezet."
gap-cause.unreadable:
  en: "The messages could not be unpacked, and an operator passed them."
  nl: "De berichten waren niet uit te pakken; een beheerder heeft ze overgeslagen."

th.gap: {en: Gap, nl: Hiaat}
th.gap-found: {en: Found, nl: Gevonden}
th.gap-cause: {en: What happened, nl: Wat er gebeurde}
th.gap-records: {en: Messages at most, nl: Berichten (hoogstens)}
problem.no-gap-ticked: {en: Tick the gaps that this is about., nl: Vink de hiaten aan waar dit over gaat.}
done.gaps-acknowledged: {en: The gaps have been acknowledged., nl: De hiaten zijn afgehandeld.}
