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
