personal.title: {en: "Your personal data", nl: "Uw persoonsgegevens"}
personal.subtitle:
  en: "Customer {customer}, as recorded for outages and compensation on {day}"
  nl: "Klant {customer}, zoals vastgelegd voor storingen en vergoedingen op {day}"
personal.details: {en: "Your details, oldest first", nl: "Uw gegevens, de oudste eerst"}
personal.connections: {en: "Your connections", nl: "Uw aansluitingen"}
personal.entitlements: {en: "Outages", nl: "Storingen"}
personal.claims: {en: "Claims", nl: "Claims"}
personal.balances: {en: "Balances", nl: "Saldi"}
personal.payments: {en: "Payments", nl: "Betalingen"}
personal.texts: {en: "What you and we have written", nl: "Wat u en wij hebben geschreven"}
personal.attachments: {en: "Files with your claims", nl: "Bestanden bij uw claims"}
personal.letters: {en: "Letters to you", nl: "Brieven aan u"}
personal.none: {en: "None.", nl: "Geen."}
personal.notes: {en: "About this overview", nl: "Over dit overzicht"}
personal.purpose:
  en: "We keep these data to work out what you are owed after an outage, to pay it, and to account for that. The amounts follow from the law and the terms."
  nl: "Wij bewaren deze gegevens om te berekenen welke vergoeding u krijgt na een storing, om die te betalen en om dat te verantwoorden. De bedragen volgen uit de wet en de voorwaarden."
personal.rights:
  en: "You can ask us to correct or erase your data. You can complain to the Autoriteit Persoonsgegevens. Details of other people are shown as […]."
  nl: "U kunt ons vragen uw gegevens te verbeteren of te wissen. U kunt een klacht indienen bij de Autoriteit Persoonsgegevens. Gegevens van anderen staan er als […]."
personal.left-out:
  en: "Texts and letters that name you, but are about someone else, are left out: {n}."
  nl: "Teksten en brieven die u noemen, maar over iemand anders gaan, zijn weggelaten: {n}."
personal.about.outage: {en: "Outage", nl: "Storing"}
personal.about.claim: {en: "Claim", nl: "Claim"}
personal.column.recorded: {en: "Recorded", nl: "Vastgelegd"}
personal.column.name: {en: "Name and postal address", nl: "Naam en postadres"}
personal.column.account: {en: "IBAN and e-mail", nl: "IBAN en e-mail"}
personal.column.connection: {en: "Connection", nl: "Aansluiting"}
personal.column.address: {en: "Address", nl: "Adres"}
personal.column.since: {en: "From", nl: "Vanaf"}
personal.column.until: {en: "Until", nl: "Tot"}
personal.column.outage: {en: "Outage", nl: "Storing"}
personal.column.start: {en: "Start", nl: "Begin"}
personal.column.duration: {en: "Duration", nl: "Duur"}
personal.column.outcome: {en: "Outcome", nl: "Uitkomst"}
personal.column.amount: {en: "Amount", nl: "Bedrag"}
personal.column.claim: {en: "Claim", nl: "Claim"}
personal.column.date: {en: "Date", nl: "Datum"}
personal.column.owed: {en: "Owed", nl: "Verschuldigd"}
personal.column.paid: {en: "Paid", nl: "Betaald"}
personal.column.balance: {en: "Balance", nl: "Saldo"}
personal.column.iban: {en: "IBAN", nl: "IBAN"}
personal.column.state: {en: "State", nl: "Status"}
personal.column.about: {en: "About", nl: "Over"}
personal.column.file: {en: "File", nl: "Bestand"}
personal.column.text: {en: "Text", nl: "Tekst"}
payment-state.ready: {en: "ready, not sent yet", nl: "klaargezet, nog niet verstuurd"}
payment-state.in-doubt: {en: "in doubt", nl: "onzeker"}
payment-state.sent: {en: sent, nl: verstuurd}
payment-state.credited: {en: passed on to billing, nl: doorgegeven aan de facturering}
payment-state.elsewhere: {en: paid by another system, nl: betaald via een ander systeem}
payment-state.came-back: {en: came back, nl: teruggekomen}
payment-state.file-rejected: {en: not paid by the bank, nl: niet uitgevoerd door de bank}
payment-state.cancelled: {en: cancelled, nl: geannuleerd}
