report.title: {en: "Outages and compensation {year}", nl: "Storingen en vergoedingen {year}"}
report.subtitle: {en: "Report for the regulator, as of {time}.", nl: "Verslag voor de toezichthouder, stand van {time}."}
report.file: {en: "report-{year}", nl: "verslag-{year}"}
report.show-outages: {en: "Show the list ({n})", nl: "Toon de lijst ({n})"}

table.compensation: {en: Payment of compensation, nl: Betaling van vergoedingen}
table.compensation.note:
  en: For this year's outages, whenever it was paid. An amount that a handler awarded takes the place of the computed one.
  nl: Voor de storingen van dit jaar, ongeacht wanneer is betaald. Een toegekend bedrag vervangt het berekende.
table.compensation.empty: {en: No compensation is owed., nl: Er is geen vergoeding verschuldigd.}
paid.owed: {en: Owed in all, nl: Totaal verschuldigd}
paid.on-time: {en: Paid on time, nl: Op tijd betaald}
paid.late: {en: Paid late, nl: Te laat betaald}
paid.elsewhere: {en: Paid through another system, nl: Via een ander systeem betaald}
paid.open: {en: "Open, not yet due", nl: "Open, termijn loopt nog"}
paid.overdue: {en: "Open, overdue", nl: "Open, termijn verstreken"}

table.exemptions: {en: "No compensation, by reason", nl: "Geen vergoeding, naar reden"}
table.exemptions.note:
  en: A case is one period in which one connection had no supply. Outages that the register leaves out count here too.
  nl: Een geval is één periode waarin één aansluiting geen levering had. Ook storingen buiten het register tellen mee.
table.exemptions.empty: {en: Compensation was not ruled out in any case., nl: In geen enkel geval is vergoeding uitgesloten.}
table.pending: {en: Not yet decided, nl: Nog niet beoordeeld}
table.pending.note:
  en: These cases wait for a fact or a claim, and may still lead to compensation.
  nl: Deze gevallen wachten op een gegeven of een aanvraag, en kunnen nog tot een vergoeding leiden.
table.pending.empty: {en: No case is waiting., nl: Er wachten geen gevallen.}

table.below-floor: {en: Less than the statute, nl: Onder het wettelijk minimum}
table.below-floor.note:
  en: Here the terms give less than the statute that is their floor. What a handler has since awarded is deducted.
  nl: Hier geven de voorwaarden minder dan de wet die hun ondergrens is. Wat een behandelaar daarna heeft toegekend, is ervan afgetrokken.
table.below-floor.empty: {en: In no case does a customer get less than the statute., nl: In geen enkel geval krijgt een klant minder dan de wet geeft.}

table.late-work: {en: Work not announced in time, nl: Niet tijdig aangekondigd werk}
table.late-work.note:
  en: For these connections the work counts as an unplanned interruption in the indicators.
  nl: Voor deze aansluitingen telt het werk in de kengetallen als een ongeplande onderbreking.
table.late-work.empty: {en: No work was announced late or not at all., nl: Er is geen werk te laat of niet aangekondigd.}
not-announced: {en: not beforehand, nl: niet vooraf}
days.one: {en: 1 day, nl: 1 dag}
days.many: {en: "{n} days", nl: "{n} dagen"}
working-days.one: {en: 1 working day, nl: 1 werkdag}
working-days.many: {en: "{n} working days", nl: "{n} werkdagen"}

table.claims: {en: Answers to claims and complaints, nl: Antwoord op claims en klachten}
table.claims.note:
  en: Those submitted this year, against the term for an answer in the customer's terms.
  nl: Ingediend in dit jaar, afgezet tegen de antwoordtermijn in de voorwaarden van de klant.
table.claims.empty: {en: No claims or complaints were submitted., nl: Er zijn geen claims of klachten ingediend.}
claims.compensation: {en: Compensation, nl: Vergoeding}
claims.damage: {en: Damage, nl: Schade}
claims.quality: {en: Quality, nl: Kwaliteit}
claims.complaint: {en: Complaint, nl: Klacht}

table.editions: {en: Publication of the register, nl: Publicatie van het register}
table.editions.note: {en: The editions that the public can read., nl: De edities die openbaar zijn.}
table.editions.empty: {en: This year's register has not been published., nl: Het register van dit jaar is niet gepubliceerd.}

column.state: {en: State, nl: Stand}
column.amount: {en: Amount, nl: Bedrag}
column.share: {en: Share (%), nl: Aandeel (%)}
column.reason: {en: Reason, nl: Reden}
column.outages: {en: Outages, nl: Storingen}
column.spells: {en: Cases, nl: Gevallen}
column.shortfall: {en: Shortfall, nl: Tekort}
column.announced: {en: Announced, nl: Aangekondigd}
column.notice: {en: Notice required, nl: Vereiste termijn}
column.kind: {en: Kind, nl: Soort}
column.submitted: {en: Submitted, nl: Ingediend}
column.answered_in_time: {en: In time, nl: Op tijd}
column.answered_late: {en: Late, nl: Te laat}
column.open_in_time: {en: "Open, in term", nl: "Open, in termijn"}
column.open_overdue: {en: "Open, overdue", nl: "Open, te laat"}
column.without_term: {en: No term, nl: Geen termijn}
column.edition: {en: Edition, nl: Editie}
column.published: {en: Published, nl: Gepubliceerd}
column.current: {en: Same as this report, nl: Gelijk aan dit verslag}

sheet.compensation: {en: Payment, nl: Betaling}
sheet.exemptions: {en: No compensation, nl: Geen vergoeding}
sheet.pending: {en: Not yet decided, nl: Nog niet beoordeeld}
sheet.below-floor: {en: Less than the statute, nl: Onder het wettelijk minimum}
sheet.late-work: {en: Late announcements, nl: Te laat aangekondigd}
sheet.claims: {en: Claims and complaints, nl: Claims en klachten}
sheet.editions: {en: Editions, nl: Edities}
