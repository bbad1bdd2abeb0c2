months.short:
  en: Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec
  nl: jan feb mrt apr mei jun jul aug sep okt nov dec
hours-minutes: {en: "{hours} h {minutes} min", nl: "{hours} u {minutes} min"}
answer.yes: {en: "yes", nl: ja}
answer.no: {en: "no", nl: nee}
total: {en: Total, nl: Totaal}
all-networks: {en: All networks, nl: Alle netten}
undated: {en: undated, nl: ongedateerd}
cause.unknown: {en: not yet known, nl: nog onbekend}
planned.yes: {en: Planned, nl: Gepland}
planned.no: {en: Unplanned, nl: Ongepland}
band.0-4h: {en: 0 to 4 hours, nl: 0 tot 4 uur}
band.4-8h: {en: 4 to 8 hours, nl: 4 tot 8 uur}
band.8-24h: {en: 8 to 24 hours, nl: 8 tot 24 uur}
band.24h+: {en: 24 hours or more, nl: 24 uur of langer}

register.title: {en: "Outage register {year}", nl: "Storingsregister {year}"}
register.edition: {en: "Edition {n}, published on {day}.", nl: "Editie {n}, gepubliceerd op {day}."}
register.no-edition:
  en: A working copy from the records, not a published edition.
  nl: Een werkversie uit de administratie, geen gepubliceerde editie.
register.as-of: {en: "The figures are as of {day}.", nl: "De cijfers geven de stand van {day}."}
register.unfinished: {en: The year had not ended yet., nl: Het jaar was nog niet voorbij.}

figure.outages: {en: Outages, nl: Storingen}
figure.outages.hint: {en: "{n} of them planned", nl: "waarvan {n} gepland"}
figure.saifi: {en: Frequency, nl: Frequentie}
figure.saifi.hint: {en: interruptions per connection (SAIFI), nl: onderbrekingen per aansluiting (SAIFI)}
figure.saidi: {en: Yearly downtime, nl: Jaarlijkse uitvalduur}
figure.saidi.hint: {en: minutes per connection (SAIDI), nl: minuten per aansluiting (SAIDI)}
figure.caidi: {en: Average duration, nl: Gemiddelde duur}
figure.caidi.hint: {en: minutes per interruption (CAIDI), nl: minuten per onderbreking (CAIDI)}
figure.compensation: {en: Compensation, nl: Vergoeding}
figure.compensation.hint: {en: owed to customers, nl: verschuldigd aan klanten}

chart.month: {en: Outages by month, nl: Storingen per maand}
chart.band: {en: By duration, nl: Naar duur}
chart.cause: {en: By cause, nl: Naar oorzaak}

column.outage: {en: Outage, nl: Storing}
column.start: {en: Start, nl: Begin}
column.end: {en: End, nl: Einde}
column.duration: {en: Duration, nl: Duur}
column.band: {en: Band, nl: Duurklasse}
column.network: {en: Network, nl: Net}
column.affected: {en: Affected, nl: Getroffen}
column.planned: {en: Planned, nl: Gepland}
column.location: {en: Location, nl: Plaats}
column.cause: {en: Cause, nl: Oorzaak}
column.description: {en: Description, nl: Omschrijving}
column.compensation: {en: Compensation, nl: Vergoeding}
column.connections: {en: Connections, nl: Aansluitingen}
column.interruptions: {en: Interruptions, nl: Onderbrekingen}
column.saifi: {en: SAIFI, nl: SAIFI}
column.saidi: {en: SAIDI (min), nl: SAIDI (min)}
column.caidi: {en: CAIDI (min), nl: CAIDI (min)}
column.rulebook: {en: Rulebook, nl: Regeling}
column.version: {en: Version of, nl: Versie van}
column.sha256: {en: SHA-256, nl: SHA-256}

table.outages: {en: All outages, nl: Alle storingen}
table.outages.empty: {en: "No outages were recorded in {year}.", nl: "In {year} zijn geen storingen geregistreerd."}
table.networks: {en: Reliability by network, nl: Betrouwbaarheid per net}
table.networks.note:
  en: Unplanned interruptions only, against the connections that were active on 1 January.
  nl: Alleen ongeplande onderbrekingen, afgezet tegen de aansluitingen die op 1 januari actief waren.
table.networks.empty: {en: No connections were active on 1 January., nl: Op 1 januari waren er geen actieve aansluitingen.}
table.rulebooks: {en: Rules applied, nl: Toegepaste regels}
table.rulebooks.empty: {en: No rules had to be applied., nl: Er hoefden geen regels te worden toegepast.}

sheet.summary: {en: Summary, nl: Samenvatting}
sheet.outages: {en: Outages, nl: Storingen}
sheet.networks: {en: Networks, nl: Netten}
sheet.rulebooks: {en: Rules, nl: Regels}

heading.basis: {en: What this rests on, nl: Verantwoording}
heading.method: {en: How to read this, nl: Toelichting}
basis.as-of: {en: Figures as of, nl: Stand van}
basis.position: {en: Events in the log, nl: Gebeurtenissen in het logboek}
basis.hash: {en: Head hash of the log, nl: Laatste hash van het logboek}
basis.audit:
  en: >-
    A regulator or auditor can compute these figures again. Ask the supplier for an export for an audit (FILE), and run:
  nl: >-
    Een toezichthouder of accountant kan deze cijfers narekenen. Vraag de leverancier om een export voor controle (FILE)
    en voer dit uit:

method.scope:
  en: >-
    The register lists every interruption of supply, short ones too, in the year in which it began. Faults in a
    customer's own installation and interruptions agreed with the customer are left out.
  nl: >-
    Het register noemt elke onderbreking van de levering, ook korte, in het jaar waarin die begon. Storingen in de eigen
    installatie van een klant en met de klant afgesproken onderbrekingen staan er niet in.
method.duration:
  en: >-
    The duration is the time during which at least one connection was without supply. Exactly 4 or 8 hours counts in the
    lower band. An outage without an end was still running. Times are Dutch local time.
  nl: >-
    De duur is de tijd waarin ten minste één aansluiting geen levering had. Precies 4 of 8 uur valt in de lagere klasse.
    Een storing zonder einde was nog gaande. Tijden zijn in Nederlandse tijd.
method.indicators:
  en: >-
    Work that was announced in time is marked as planned, and does not count in SAIFI, SAIDI and CAIDI. Overlapping
    outages of one connection count once. A dash means that there was nothing to divide by.
  nl: >-
    Tijdig aangekondigd werk staat vermeld als gepland en telt niet mee in SAIFI, SAIDI en CAIDI. Overlappende storingen
    van één aansluiting tellen één keer. Een streepje betekent dat er niets was om door te delen.
method.privacy:
  en: Affected is the number of connections. No addresses or details of customers are given.
  nl: Getroffen is het aantal aansluitingen. Adressen en gegevens van klanten worden niet vermeld.
