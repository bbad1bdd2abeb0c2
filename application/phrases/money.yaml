remittance.outage: {en: "Compensation outage {days}", nl: "Vergoeding storing {days}"}
remittance.claim: {en: "Claim {claim} ({day})", nl: "Claim {claim} ({day})"}
remittance.interest: {en: "interest EUR {amount}", nl: "rente EUR {amount}"}
remittance.connection: {en: "connection {connection}", nl: "aansluiting {connection}"}
remittance.more: {en: "and {n} more", nl: "en nog {n}"}

hold.no-iban: {en: no IBAN is on record, nl: er is geen IBAN bekend}
hold.invalid-iban: {en: "the IBAN is not valid: its form or checksum is wrong", nl: "het IBAN is ongeldig: de vorm of het controlegetal klopt niet"}
hold.returned: {en: a payment to this IBAN came back, nl: een betaling naar dit IBAN is teruggekomen}
hold.iban-changed: {en: the IBAN was changed and nobody has confirmed it, nl: het IBAN is gewijzigd en dat is nog niet bevestigd}
hold.large-amount: {en: a row is above the limit for paying unchecked, nl: een bedrag ligt boven de grens voor betalen zonder controle}
hold.paid-elsewhere:
  en: the same outage was paid to another customer or on another connection, which is now overpaid
  nl: dezelfde storing is betaald aan een andere klant of op een andere aansluiting, waar nu te veel is betaald
hold.too-large: {en: the amount does not fit in one transfer, nl: het bedrag past niet in één overboeking}
