queue.doubts: {en: Payments in doubt, nl: Onzekere betalingen}
bank-state.validated: {en: received by the bank, nl: ontvangen door de bank}
bank-state.accepted: {en: accepted by the bank, nl: geaccepteerd door de bank}
bank-state.confirmed: {en: paid by the bank, nl: uitgevoerd door de bank}
bank-state.rejected: {en: rejected by the bank, nl: afgekeurd door de bank}
bank-state.returned: {en: came back, nl: teruggekomen}
bank-state.in-doubt: {en: in doubt, nl: onzeker}

doubt-page.text:
  en: These count as paid, and are not paid again. Upload the bank's later answer or the statement, or ask the bank and record below what it says.
  nl: Deze gelden als betaald en worden niet opnieuw betaald. Upload een later antwoord van de bank of het afschrift, of vraag het na bij de bank en leg hieronder de uitkomst vast.
doubt-page.resolve: {en: What you found out, nl: Wat u hebt uitgezocht}
doubt-page.only:
  en: The ids of the payments, one on a line. Leave it empty for all of them.
  nl: De nummers van de betalingen, elk op een eigen regel. Laat dit leeg voor allemaal.
doubt-page.save: {en: Record, nl: Vastleggen}
field.found_out: {en: Did the bank pay?, nl: Heeft de bank betaald?}
field.only_payments: {en: Only these payments, nl: Alleen deze betalingen}
found-out.paid: {en: "yes, they stay paid", nl: "ja, ze blijven betaald"}
found-out.not-paid: {en: "no, pay them again", nl: "nee, opnieuw betalen"}
done.doubt: {en: What you found out has been recorded., nl: Uw bevinding is vastgelegd.}
done.doubt-handled: {en: "This report leaves nothing in doubt, or no longer.", nl: "Dit bericht laat niets onzeker, of niet meer."}

unknown-run.title: {en: "Unknown run {run}", nl: "Onbekende betaalronde {run}"}
unknown-run.stops:
  en: "The bank names run {run}, which is not in this ledger. Nothing can be paid until that is cleared up."
  nl: "De bank noemt betaalronde {run}, die hier niet bekend is. Tot dat is uitgezocht kan er niets worden betaald."
unknown-run.open: {en: Clear it up, nl: Uitzoeken}
unknown-run.adopt:
  en: Was a backup restored? Then ask your administrator to record this run again from its payment file.
  nl: Is er een back-up teruggezet? Vraag uw beheerder dan deze ronde opnieuw vast te leggen vanuit het betaalbestand.
unknown-run.dismiss.text:
  en: "Dismiss it only if it is another ledger's, or if the bank never paid it. Otherwise the next run pays the same again."
  nl: "Negeer de ronde alleen als ze van een andere administratie is, of als de bank haar nooit heeft uitgevoerd. Anders betaalt de volgende ronde hetzelfde nog eens."
unknown-run.dismiss: {en: Dismiss this run, nl: Deze ronde negeren}
done.run-dismissed: {en: The run has been dismissed., nl: De ronde wordt genegeerd.}
done.run-handled: {en: "This run is not unknown, or no longer.", nl: "Deze ronde is niet onbekend, of niet meer."}
problem.unknown-runs:
  en: The bank names a run that is not in this ledger. Nothing was recorded.
  nl: De bank noemt een betaalronde die hier niet bekend is. Er is niets vastgelegd.

payment-page.text:
  en: Has this money come back, and is that in no file from the bank? Record it here. The balance opens again.
  nl: Is dit geld teruggekomen, en staat dat in geen bestand van de bank? Leg het dan hier vast. Het saldo gaat weer open.
payment-page.return: {en: Record a return, nl: Terugboeking vastleggen}
payment-page.undo.text:
  en: Was this return recorded on the wrong payment? Undo it here. The payment then counts as paid again.
  nl: Is deze terugboeking bij de verkeerde betaling vastgelegd? Maak haar dan hier ongedaan. De betaling telt weer als betaald.
payment-page.undo: {en: Undo the return, nl: Terugboeking ongedaan maken}

payment-state.scheduled: {en: "to be paid on {day}", nl: "wordt betaald op {day}"}
payment-state.confirmed: {en: confirmed, nl: bevestigd}
queue.unanswered: {en: Runs without an answer from the bank, nl: Rondes zonder antwoord van de bank}
run.no-answer: {en: no answer, nl: geen antwoord}
run.unanswered.short: {en: "To be paid on {day}. Check at the bank.", nl: "Uit te voeren op {day}. Controleer het bij de bank."}
run.unanswered:
  en: "This run was to be paid on {day}, and no acceptance or debit is known. Check at the bank. Then upload the statement, or confirm or cancel the run below."
  nl: "Deze ronde moest op {day} worden uitgevoerd, en er is geen acceptatie of afschrijving bekend. Controleer het bij de bank. Upload dan het afschrift, of bevestig of annuleer de ronde hieronder."
run.cancel.unanswered:
  en: The bank has not answered, but it may have paid this run. Then cancelling pays everyone twice.
  nl: De bank heeft niet geantwoord, maar kan deze ronde wel hebben uitgevoerd. Annuleren betaalt dan iedereen dubbel.
run.confirm: {en: Confirm as paid, nl: Bevestigen als betaald}
run.confirm.text:
  en: For when you have seen the debit at the bank, and upload no statement.
  nl: Voor als u de afschrijving bij de bank hebt gezien, en geen afschrift uploadt.
run.confirmed: {en: confirmed as paid, nl: bevestigd als betaald}
field.confirmed_by_what: {en: "What did you see?", nl: "Wat hebt u gezien?"}
done.run-confirmed: {en: The run is confirmed as paid., nl: De ronde is bevestigd als betaald.}
done.return-undone:
  en: The payment counts as paid again. This money did come back, so tie it to the right payment.
  nl: De betaling telt weer als betaald. Dit geld is wel teruggekomen, dus koppel het aan de juiste betaling.
run.outdated: {en: Changed since this run was made, nl: Gewijzigd sinds deze ronde is gemaakt}
run.outdated.text:
  en: "The file still has the old account or amount. If it has not gone to the bank, cancel this run and make a new one."
  nl: "In het bestand staat nog de oude rekening of het oude bedrag. Is het nog niet naar de bank, annuleer deze ronde dan en maak een nieuwe."
run.outdated.iban: {en: The IBAN has been replaced, nl: Het IBAN is vervangen}
run.outdated.fallen: {en: "{amount} of it is no longer owed", nl: "{amount} ervan is niet meer verschuldigd"}
run.outdated.more: {en: There are more., nl: Er zijn er meer.}
problem.downloaded:
  en: "This file has just been downloaded. Send it only once. If you do need it again, press the button once more."
  nl: "Dit bestand is zojuist al gedownload. Verstuur het maar één keer. Hebt u het toch opnieuw nodig, druk dan nog een keer op de knop."
problem.not-the-costs:
  en: "The amounts differ by more than the bank's costs can explain. Nothing was recorded. If that payment did come back, enter that on its own page."
  nl: "De bedragen verschillen meer dan bankkosten kunnen verklaren. Er is niets vastgelegd. Is die betaling toch teruggekomen, leg dat dan vast op de pagina van de betaling."
