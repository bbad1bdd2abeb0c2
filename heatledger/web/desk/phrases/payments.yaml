outlook.title: {en: What is to be paid, nl: Wat er te betalen is}
outlook.open: {en: To pay, nl: Te betalen}
outlook.interest: {en: "and {amount} in interest", nl: "en {amount} rente"}
outlook.overdue: {en: Overdue, nl: Over de termijn}
outlook.soon: {en: "Due within {days} days", nl: "Binnen {days} dagen"}
balances.title: {en: Balances, nl: Saldi}
balances.held: {en: Held, nl: Aangehouden}
balances.open: {en: Open, nl: Open}
balances.paid: {en: Paid, nl: Betaald}
balances.overpaid: {en: Overpaid, nl: Te veel betaald}
balances.interest-only: {en: only interest is left, nl: alleen nog rente}
balances.none: {en: There are no such balances., nl: Zulke saldi zijn er niet.}
hold-page.title: {en: Held balance, nl: Aangehouden saldo}
hold-page.none: {en: This balance is not held, nl: Dit saldo wordt niet aangehouden}
hold-page.hint: {en: "Say what you checked, and how.", nl: "Schrijf op wat u hebt gecontroleerd, en hoe."}
hold-page.release: {en: Release, nl: Vrijgeven}
hold-page.mend:
  en: "This hold can't be released. It ends when its cause is mended, for instance with the right IBAN."
  nl: "Dit kan niet worden vrijgegeven. Het stopt zodra de oorzaak is verholpen, bijvoorbeeld met het juiste IBAN."
hold-page.others: {en: Other balances, nl: Andere saldi}
hold-page.other: {en: "{owed} owed, {paid} paid", nl: "{owed} verschuldigd, {paid} betaald"}
hold-page.already-paid: {en: Already paid, nl: Al betaald}
hold-page.already-paid.text:
  en: "Was the earlier payment for this very debt? Then choose 'Already paid': it counts here, and nothing is paid twice. Releasing pays the amount as well."
  nl: "Was de eerdere betaling bedoeld voor wat hier nu verschuldigd is? Kies dan 'Al betaald': die telt dan hier mee, en er wordt niets dubbel betaald. Vrijgeven betaalt het bedrag óók uit."
holds.title: {en: "All held for: {kind}", nl: "Alles aangehouden wegens: {kind}"}
holds.link: {en: "All balances held for: {kind}", nl: "Alle saldi aangehouden wegens: {kind}"}
holds.first: {en: "The first {n}", nl: "De eerste {n}"}
holds.hint:
  en: "Say what you checked, and how. Other holds on these balances stay."
  nl: "Schrijf op wat u hebt gecontroleerd, en hoe. Andere redenen om deze saldi aan te houden blijven gelden."
holds.release: {en: Release all, nl: Alles vrijgeven}

payments.new: {en: Prepare a payment run, nl: Betaalronde voorbereiden}
payments.upload: {en: Upload the bank's answer, nl: Antwoord van de bank uploaden}
preview.subtitle:
  en: This is what would be paid now. Nothing has been recorded yet.
  nl: Dit zou nu worden betaald. Er is nog niets vastgelegd.
preview.awaited:
  en: Working out this run takes a moment. You can act on it once its totals and warnings are shown.
  nl: Het doorrekenen van deze ronde duurt even. U kunt verder zodra de totalen en waarschuwingen er staan.
preview.show: {en: Show the run, nl: Toon de ronde}
preview.with-interest: {en: With interest, nl: Met rente}
preview.without-interest: {en: Without interest, nl: Zonder rente}
preview.no-payer:
  en: The account that pays is not set up. Ask your administrator.
  nl: De rekening die betaalt is niet ingesteld. Vraag het uw beheerder.
preview.from: {en: "from {iban}", nl: "van {iban}"}
preview.interest: {en: Of which interest, nl: Waarvan rente}
preview.held: {en: "Held, so left out", nl: "Aangehouden, gaat niet mee"}
preview.largest: {en: "The {n} largest transfers", nl: "De {n} grootste overboekingen"}
preview.nothing: {en: There is nothing to pay., nl: Er is niets te betalen.}
preview.propose: {en: Propose this run, nl: Deze ronde voorstellen}
preview.pay: {en: Record this run, nl: Deze ronde vastleggen}
preview.second:
  en: Nothing is paid until a colleague approves it.
  nl: Er wordt pas betaald als een collega haar goedkeurt.
preview.file: {en: payment-run-preview, nl: betaalronde-voorvertoning}
released.title: {en: "Transfers after a released hold: {n}", nl: "Overboekingen na een vrijgave: {n}"}
released.text:
  en: These go ahead only because a hold was released, and have not been paid under that release before. Check them first.
  nl: Deze gaan alleen mee omdat een aangehouden saldo is vrijgegeven, en zijn sindsdien niet eerder betaald. Controleer ze eerst.
released.by: {en: "Released by {who} on {time}", nl: "Vrijgegeven door {who} op {time}"}
released.iban-changed: {en: Changed IBAN, nl: Gewijzigd IBAN}
released.returned: {en: An earlier payment came back, nl: Eerdere betaling teruggekomen}
released.large-amount: {en: Large amount, nl: Hoog bedrag}
released.paid-elsewhere: {en: Already paid to another customer or connection, nl: Al betaald aan een andere klant of aansluiting}
released.perhaps-paid: {en: Perhaps already paid, nl: Misschien al betaald}
released.outside-sepa: {en: IBAN outside SEPA, nl: IBAN buiten SEPA}
released.payee-changed: {en: Other payee, nl: Andere ontvanger}
released.same-home: {en: Same address, nl: Zelfde adres}
released.new-connection: {en: New connection, nl: Nieuwe aansluiting}
released.claim-changed: {en: Changed claim, nl: Gewijzigde claim}
released.award-lost: {en: Award no longer applies, nl: Toekenning vervallen}
released.rules-changed: {en: Changed rulebook, nl: Gewijzigde voorwaarden}
unusual.title: {en: "Look at these first: {n}", nl: "Bekijk dit eerst: {n}"}
preview.options: {en: "How, when and how many", nl: "Hoe, wanneer en hoeveel"}
preview.options.apply: {en: Apply, nl: Toepassen}
preview.on: {en: "to be paid on {day}", nl: "uit te voeren op {day}"}
preview.left:
  en: "Left for the next run: {amount} (transfers: {n})."
  nl: "Blijft staan voor de volgende ronde: {amount} (overboekingen: {n})."
pay-by.bank: {en: through the bank, nl: via de bank}
pay-by.billing: {en: through billing, nl: via de facturering}
proposal.title: {en: Proposed payment run, nl: Voorgestelde betaalronde}
proposal.by: {en: "Proposed by {who} on {time}", nl: "Voorgesteld door {who} op {time}"}
proposal.waiting:
  en: "A payment run of {amount}, proposed by {who}, is waiting for approval."
  nl: "Een betaalronde van {amount}, voorgesteld door {who}, wacht op goedkeuring."
proposal.open: {en: See the proposal, nl: Bekijk het voorstel}
proposal.own:
  en: "You proposed this run, so a colleague must approve it."
  nl: "U hebt deze ronde voorgesteld, dus een collega moet haar goedkeuren."
proposal.stale:
  en: "Amounts or accounts have changed since this was proposed (transfers: {n}, in all {amount}). Below is how it stands now. Withdraw the proposal, and propose it anew."
  nl: "Bedragen of rekeningen zijn gewijzigd sinds dit is voorgesteld (overboekingen: {n}, samen {amount}). Hieronder staat de huidige stand. Trek het voorstel in en stel het opnieuw voor."
proposal.approve: {en: Approve, nl: Goedkeuren}
proposal.withdraw: {en: Withdraw the proposal, nl: Voorstel intrekken}

runs.title: {en: Payment runs, nl: Betaalrondes}
runs.none: {en: There has been no payment run yet., nl: Er is nog geen betaalronde geweest.}
run-state.recorded: {en: not downloaded yet, nl: nog niet gedownload}
run-state.written: {en: downloaded, nl: gedownload}
run-state.cancelled: {en: cancelled, nl: geannuleerd}
run.proposed-by: {en: "Proposed by {who}", nl: "Voorgesteld door {who}"}
run.approved-by: {en: "approved by {who} on {time}", nl: "goedgekeurd door {who} op {time}"}
run.approver: {en: "approved by {who}", nl: "goedgekeurd door {who}"}
run.awaited:
  en: This run has been recorded, and its payments are being processed. Its file can be downloaded in a moment.
  nl: Deze ronde is vastgelegd en de betalingen worden verwerkt. Het bestand is zo te downloaden.
run.download: {en: Download the payment file, nl: Betaalbestand downloaden}
run.downloaded: {en: "{who} downloaded this file on {time}.", nl: "{who} heeft dit bestand op {time} gedownload."}
run.send-once: {en: Send the file to the bank only once., nl: Stuur het bestand maar één keer naar de bank.}
run.at-the-bank:
  en: The bank has had this file. Sending it again could pay twice.
  nl: De bank heeft dit bestand al gehad. Opnieuw versturen kan tot dubbel betalen leiden.
run.download.billing: {en: Download the file for billing, nl: Bestand voor de facturering downloaden}
run.send-once.billing:
  en: Load the file into the billing system only once.
  nl: Lees het bestand maar één keer in bij de facturering.
run.cancel.answered:
  en: The bank has this run. Cancel it only if the bank has told you that it will never pay it, or it is paid twice.
  nl: De bank heeft deze ronde ontvangen. Annuleer alleen als de bank zegt dat zij haar nooit uitvoert, anders wordt er dubbel betaald.
run.books: {en: CSV for the books, nl: CSV voor de boekhouding}
run.cancel: {en: Cancel this run, nl: Deze ronde annuleren}
run.cancel.text:
  en: Only for a file that never went to the bank, or was never signed there. Its balances open again.
  nl: Alleen voor een bestand dat nooit naar de bank is gegaan, of daar nooit is ondertekend. De saldi gaan weer open.

returns.title: {en: Returns to match, nl: Terugboekingen om te koppelen}
returns.waiting:
  en: Money came back that can't be tied to one payment.
  nl: "Er is geld teruggekomen dat niet aan één betaling te koppelen is."
return.title: {en: "Return {id}", nl: "Terugboeking {id}"}
return.no-candidates: {en: No payment looks like it., nl: Geen enkele betaling lijkt erop.}
return.match: {en: Tie to a payment, nl: Aan een betaling koppelen}
return.match.hint: {en: "Its balance opens again, and is held.", nl: Het saldo gaat weer open en wordt aangehouden.}
return.compare: {en: Compare the two, nl: Vergelijk beide}
return.unrecorded: {en: Nothing has been recorded yet., nl: Er is nog niets vastgelegd.}
return.came-back: {en: What came back, nl: Wat is teruggekomen}
return.was-sent: {en: What was sent, nl: Wat is verstuurd}
return.other-account:
  en: The money came from another account than was paid.
  nl: Het geld komt van een andere rekening dan waarop is betaald.
return.less:
  en: "{amount} less came back than was sent. The whole {total} is open again."
  nl: "Er is {amount} minder teruggekomen dan verstuurd. De hele {total} gaat weer open."
return.dismiss: {en: Not a payment of ours, nl: Geen betaling van ons}
doubt.other-amount:
  en: The amount is not that of the payment it names
  nl: Het bedrag wijkt af van de genoemde betaling
doubt.other-reference: {en: The reference is not one of ours, nl: Het kenmerk is niet van ons}
doubt.several-payments: {en: Several payments fit, nl: Er passen meerdere betalingen}
doubt.undone: {en: It had been tied to the wrong payment, nl: Was aan de verkeerde betaling gekoppeld}
doubt.no-payment: {en: No payment fits, nl: Er past geen betaling}

bank-code.AC01: {en: The account number is wrong, nl: Het rekeningnummer klopt niet}
bank-code.AC04: {en: The account is closed, nl: De rekening is opgeheven}
bank-code.AC06: {en: The account is blocked, nl: De rekening is geblokkeerd}
bank-code.AG01: {en: This account takes no such transfers, nl: Overboeken naar deze rekening is niet toegestaan}
bank-code.MD07: {en: The account holder has died, nl: De rekeninghouder is overleden}
bank-code.MS02: {en: The account holder refused it, nl: De rekeninghouder heeft het geweigerd}
bank-code.MS03: {en: The bank gives no reason, nl: De bank noemt geen reden}
bank-code.RC01: {en: The bank's identifier (BIC) is wrong, nl: De bankcode (BIC) klopt niet}
