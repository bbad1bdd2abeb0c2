upload.subtitle:
  en: You first see how the file is read. It is recorded only when you say so.
  nl: U ziet eerst hoe het bestand wordt gelezen. Het wordt pas vastgelegd als u dat zegt.
upload-kind.outages: {en: outages, nl: storingen}
upload-kind.connections: {en: connections and customers, nl: aansluitingen en klanten}
upload-kind.weather: {en: temperatures from KNMI, nl: temperaturen van het KNMI}
upload-kind.bank: {en: the bank's answer, nl: antwoord van de bank}
upload.template.outages: {en: "Empty workbook: outages", nl: "Leeg werkblad: storingen"}
upload.template.connections: {en: "Empty workbook: connections", nl: "Leeg werkblad: aansluitingen"}
table-file.outages: {en: outages, nl: storingen}
table-file.connections: {en: connections, nl: aansluitingen}
upload.hint:
  en: "A list from Excel or as CSV, KNMI's zip, or a download from your bank (camt, MT940 or pain.002). Up to {mib} MB."
  nl: "Een lijst uit Excel of als CSV, de zip van het KNMI, of een download van uw bank (camt, MT940 of pain.002). Tot {mib} MB."
upload.too-large:
  en: "This file is larger than {mib} MiB. Split it."
  nl: "Dit bestand is groter dan {mib} MiB. Splits het."
upload.not-sent:
  en: The file did not arrive. If you have changed it meanwhile, choose it again.
  nl: Het bestand is niet aangekomen. Hebt u het intussen gewijzigd, kies het dan opnieuw.
upload.options: {en: More choices, nl: Meer keuzes}
option.automatic: {en: As the file shows, nl: Zoals uit het bestand blijkt}
option.day-first: {en: day first, nl: dag eerst}
option.month-first: {en: month first, nl: maand eerst}
option.comma: {en: comma, nl: komma}
option.point: {en: point, nl: punt}
option.minutes: {en: minutes, nl: minuten}
option.hours: {en: hours, nl: uren}
option.days: {en: days, nl: dagen}
option.correct: {en: are corrections, nl: zijn correcties}
option.add: {en: are further rows, nl: zijn extra rijen}
upload.preview: {en: Preview, nl: Bekijk vooraf}
upload.previewed:
  en: This is a preview. Nothing has been recorded yet.
  nl: Dit is een voorvertoning. Er is nog niets vastgelegd.
upload.changed:
  en: "The file or the options are not those of the preview, so here is a new one."
  nl: "Het bestand of de opties zijn anders dan in de voorvertoning, dus hier is een nieuwe."
upload.refused:
  en: Nothing has been recorded yet. Make the choices below. If you mend the file, choose it again.
  nl: Er is nog niets vastgelegd. Maak hieronder uw keuzes. Verbetert u het bestand, kies het dan opnieuw.
upload.nothing-new:
  en: This file holds nothing that is still to be recorded.
  nl: Dit bestand bevat niets dat nog moet worden vastgelegd.
upload.recorded: {en: The file has been recorded., nl: Het bestand is vastgelegd.}
upload.problems: {en: Still to settle, nl: Nog op te lossen}
upload.read: {en: "The first rows, as they are read", nl: "De eerste rijen, zoals ze worden gelezen"}
upload.unread: {en: "Columns that are not read: {names}.", nl: "Kolommen die niet worden gelezen: {names}."}
counted.rows: {en: Rows, nl: Rijen}
counted.recorded: {en: New entries, nl: Nieuwe gegevens}
counted.corrected: {en: Corrected rows, nl: Gecorrigeerde rijen}
counted.duplicates: {en: Known already, nl: Al bekend}
counted.refused: {en: Refused rows, nl: Geweigerde rijen}
counted.reopened: {en: Payments open again, nl: Betalingen weer open}
counted.reinstated: {en: Paid after all, nl: Toch betaald}
counted.in_doubt: {en: Payments in doubt, nl: Onzekere betalingen}
counted.confirmed: {en: Runs paid by the bank, nl: Uitgevoerde rondes}
counted.listed: {en: To match by hand, nl: Zelf te koppelen}
counted.passed_over: {en: Not ours, nl: Niet van ons}

draft.subtitle:
  en: As it stands now. The public sees only published editions.
  nl: Zoals het nu staat. Het publiek ziet alleen gepubliceerde edities.
draft.unpublished: {en: Not published yet, nl: Nog niet gepubliceerd}
draft.same: {en: The published edition is up to date, nl: De gepubliceerde editie is actueel}
draft.differs: {en: This differs from the published edition, nl: Dit wijkt af van de gepubliceerde editie}
draft.latest: {en: "Edition {n}, published on {time}", nl: "Editie {n}, gepubliceerd op {time}"}
draft.publish: {en: "Publish as edition {n}", nl: "Publiceren als editie {n}"}
draft.warning:
  en: "An edition is public at once, and can't be withdrawn. Check that no description names a customer."
  nl: Een editie is meteen openbaar en kan niet worden ingetrokken. Controleer dat geen omschrijving een klant noemt.
draft.running:
  en: "Outages that are still running, and are listed without an end: {n}."
  nl: "Storingen die nog lopen en zonder einde worden vermeld: {n}."
draft.unclassified:
  en: "Outages that are not classified, and are listed without a cause: {n}."
  nl: "Storingen die niet zijn ingedeeld en zonder oorzaak worden vermeld: {n}."
draft.file: {en: "outage-register-{year}-draft", nl: "storingsregister-{year}-concept"}

compare.subtitle:
  en: What history would have cost under other rules. It records nothing.
  nl: Wat het verleden onder andere regels had gekost. Er wordt niets vastgelegd.
compare.help:
  en: "Every row is judged again, so in a large ledger this takes a while."
  nl: "Elk geval wordt opnieuw beoordeeld, dus in een grote administratie duurt dit even."
compare.button: {en: Compare, nl: Vergelijk}
compare.pending: {en: "and {amount} pending", nl: "en {amount} nog te beoordelen"}
compare.differing: {en: "{n} of {total} rows differ", nl: "{n} van de {total} gevallen verschillen"}
compare.by-outage: {en: By outage, nl: Per storing}
compare.largest: {en: "The {n} outages that differ most", nl: "De {n} storingen met het grootste verschil"}
compare.first: {en: "The first {n} rows that differ", nl: "De eerste {n} gevallen die verschillen"}
compare.same: {en: No row would differ., nl: Geen enkel geval zou verschillen.}
compare.file: {en: "compared-with-{rulebook}", nl: "vergeleken-met-{rulebook}"}

dead-letters.subtitle:
  en: Messages from other systems that could not be recorded.
  nl: Berichten van andere systemen die niet konden worden vastgelegd.
dead-letters.none: {en: No message is waiting., nl: Er wacht geen bericht.}
refused-as.invalid: {en: The message is incomplete or holds a wrong value., nl: Het bericht is onvolledig of bevat een verkeerde waarde.}
refused-as.conflict: {en: Another message with this id came earlier., nl: Er kwam eerder een ander bericht met dit kenmerk.}
refused-as.too-large: {en: The message is too large., nl: Het bericht is te groot.}
refused-as.forbidden: {en: The sender may not send this., nl: De afzender mag dit niet sturen.}
dead-letter.technical: {en: Technical cause for the sender, nl: Technische oorzaak voor de afzender (Engels)}
dead-letter.title: {en: "Message {n}", nl: "Bericht {n}"}
dead-letter.again: {en: Try again, nl: Opnieuw proberen}
dead-letter.again.text:
  en: "Useful once its cause is mended, such as a missing rulebook. The trial records nothing."
  nl: "Zinvol als de oorzaak is verholpen, zoals ontbrekende voorwaarden. De proef legt niets vast."
dead-letter.try: {en: Try it, nl: Proberen}
dead-letter.would: {en: It would be taken now., nl: Het zou nu worden aangenomen.}
dead-letter.still: {en: It is still refused., nl: Het wordt nog steeds geweigerd.}
dead-letter.drop: {en: Drop, nl: Verwijderen}
