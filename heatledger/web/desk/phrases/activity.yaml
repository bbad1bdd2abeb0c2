menu.activity: {en: Activity, nl: Logboek}
activity.title: {en: Who did what, nl: Wie deed wat}
activity.subtitle:
  en: "All that was recorded, the latest first. One file or one run is one line."
  nl: "Alles wat is vastgelegd, het laatste eerst. Eén bestand of betaalronde staat op één regel."
activity.none: {en: Nothing has been recorded yet., nl: Er is nog niets vastgelegd.}
th.when: {en: When, nl: Wanneer}
th.deed: {en: What, nl: Wat}

# By the type of the event.
deed.connection.registered: {en: Connection registered, nl: Aansluiting geregistreerd}
deed.customer.registered: {en: Customer registered, nl: Klant geregistreerd}
deed.customer.erased: {en: Customer erased, nl: Klant gewist}
deed.outage.announced: {en: Work announced, nl: Werk aangekondigd}
deed.outage.reported: {en: Outage reported, nl: Storing gemeld}
deed.outage.classified: {en: Cause stated, nl: Oorzaak vastgelegd}
deed.outage.access-delayed: {en: Late access stated, nl: Late toegang vastgelegd}
deed.outage.restored: {en: Supply restored, nl: Levering hersteld}
deed.floor.granted: {en: Decided to pay the statute's amount, nl: Besloten het wettelijke bedrag te betalen}
deed.floor.revoked: {en: Decision on the statute's amount taken back, nl: Besluit over het wettelijke bedrag teruggedraaid}
deed.temperature.observed: {en: Temperature recorded, nl: Temperatuur vastgelegd}
deed.event.retracted: {en: Entry struck out, nl: Vastlegging doorgehaald}
deed.claim.submitted: {en: Claim entered or corrected, nl: Claim ingevoerd of gecorrigeerd}
deed.claim.decided: {en: Claim decided, nl: Over claim beslist}
deed.claim.withdrawn: {en: Claim withdrawn, nl: Claim ingetrokken}
deed.claim.assigned: {en: Handler chosen, nl: Behandelaar gekozen}
deed.claim.noted: {en: Note, nl: Notitie}
deed.claim.paused: {en: Waiting for the customer, nl: Wacht op de klant}
deed.claim.resumed: {en: No longer waiting for the customer, nl: Wacht niet meer op de klant}
deed.claim.replied: {en: The customer's answer, nl: Antwoord van de klant}
deed.attachment.added: {en: Attachment added, nl: Bijlage toegevoegd}
deed.attachment.removed: {en: Attachment removed, nl: Bijlage verwijderd}
deed.letter.written: {en: Letter written, nl: Brief geschreven}
deed.letter.sent: {en: Letter e-mailed, nl: Brief gemaild}
deed.letter.refused: {en: E-mail refused, nl: E-mail geweigerd}
deed.records.missed: {en: Gap in the messages found, nl: Hiaat in de berichten gevonden}
deed.gap.acknowledged: {en: Gap acknowledged, nl: Hiaat afgehandeld}
deed.codes.withdrawn: {en: Codes withdrawn, nl: Codes ingetrokken}
deed.run.proposed: {en: Run proposed, nl: Betaalronde voorgesteld}
deed.proposal.closed: {en: Proposal closed, nl: Voorstel afgehandeld}
deed.run.recorded: {en: Run recorded, nl: Betaalronde vastgelegd}
deed.run.redacted: {en: Payee erased from a payment file, nl: Begunstigde uit een betaalbestand gewist}
deed.run.written: {en: Payment file handed out, nl: Betaalbestand opgehaald}
deed.run.accepted: {en: Run accepted by the bank, nl: Betaalronde aanvaard door de bank}
deed.run.cancelled: {en: Run cancelled, nl: Betaalronde geannuleerd}
deed.run.confirmed: {en: Run confirmed as paid, nl: Betaalronde bevestigd als betaald}
deed.run.dismissed: {en: Unknown run dismissed, nl: Onbekende betaalronde genegeerd}
deed.payment.made: {en: Payment put in a run, nl: Betaling in een ronde gezet}
deed.payment.returned: {en: Payment cancelled or returned, nl: Betaling geannuleerd of teruggekomen}
deed.payment.reinstated: {en: Payment made after all, nl: Betaling toch uitgevoerd}
deed.payment.carried: {en: Payment carried over, nl: Betaling overgezet}
deed.bank.reported: {en: The bank's answer recorded, nl: Antwoord van de bank vastgelegd}
deed.doubt.resolved: {en: Doubtful payment resolved, nl: Onzekere betaling uitgezocht}
deed.return.listed: {en: Return listed, nl: Terugboeking op de lijst gezet}
deed.return.dismissed: {en: Return dismissed, nl: Terugboeking genegeerd}
deed.history.settled: {en: History marked as paid, nl: Verleden als betaald gemarkeerd}
deed.balance.settled: {en: Paid by another system, nl: Betaald via een ander systeem}
deed.hold.released: {en: Hold released, nl: Saldo vrijgegeven}
deed.register.published: {en: Register published, nl: Register gepubliceerd}
