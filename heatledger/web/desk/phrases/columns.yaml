th.action: {en: Action, nl: Actie}
th.address: {en: Address, nl: Adres}
th.after: {en: After, nl: Wordt}
th.amount: {en: Amount, nl: Bedrag}
th.answer-by: {en: Answer by, nl: Antwoord uiterlijk}
th.at-stake: {en: At stake, nl: Mogelijk bedrag}
th.balance: {en: Balance, nl: Saldo}
th.bank-code: {en: The bank's reason, nl: Reden van de bank}
th.before: {en: Before, nl: Was}
th.by: {en: By, nl: Door}
th.capacity: {en: Capacity, nl: Vermogen}
th.cause: {en: Cause, nl: Oorzaak}
th.claim: {en: Claim, nl: Claim}
th.claimed: {en: Claimed, nl: Geclaimd}
th.column: {en: Column, nl: Kolom}
th.connection: {en: Connection, nl: Aansluiting}
th.connections: {en: Connections, nl: Aansluitingen}
th.cost: {en: Cost so far, nl: Kosten tot nu}
th.customer: {en: Customer, nl: Klant}
th.customer-id: {en: Customer number, nl: Klantnummer}
th.date: {en: Date, nl: Datum}
th.difference: {en: Difference, nl: Verschil}
th.differing: {en: Rows that differ, nl: Gevallen die verschillen}
th.due: {en: Due, nl: Vervaldatum}
th.duration: {en: Duration, nl: Duur}
th.email: {en: E-mail, nl: E-mail}
th.entry: {en: Bank entry, nl: Bankmutatie}
th.for: {en: For, nl: Voor}
th.iban: {en: IBAN, nl: IBAN}
th.interest: {en: Interest, nl: Rente}
th.kind: {en: Kind, nl: Soort}
th.message: {en: Message, nl: Bericht}
th.name: {en: Name, nl: Naam}
th.network: {en: Network, nl: Net}
th.next-step: {en: Next threshold, nl: Volgende drempel}
th.now: {en: As it is, nl: Zoals het is}
th.outage: {en: Outage, nl: Storing}
th.outcome: {en: Outcome, nl: Uitkomst}
th.owed: {en: Owed, nl: Verschuldigd}
th.paid: {en: Paid, nl: Betaald}
th.payment: {en: Payment, nl: Betaling}
th.pending: {en: Pending, nl: Nog te beoordelen}
th.reason: {en: Reason, nl: Reden}
th.received: {en: Received, nl: Ontvangen}
th.released: {en: Released hold, nl: Vrijgave}
th.returned: {en: Came back, nl: Teruggekomen}
th.row: {en: Row, nl: Rij}
th.rows: {en: Rows, nl: Gevallen}
th.run: {en: Payment run, nl: Betaalronde}
th.short: {en: The statute gives more, nl: De wet geeft meer}
th.since: {en: Since, nl: Sinds}
th.start: {en: Start, nl: Begin}
th.state: {en: State, nl: Status}
th.terms: {en: Terms, nl: Voorwaarden}
th.then: {en: Under the other rules, nl: Onder de andere regels}
th.topic: {en: Topic, nl: Topic}
th.transfers: {en: Transfers, nl: Overboekingen}
th.report: {en: The bank's report, nl: Bericht van de bank}
th.unusual: {en: What stands out, nl: Wat opvalt}
