remittance.outage: {en: "Compensation outage {days}", nl: "Vergoeding storing {days}"}
remittance.claim: {en: "Claim {claim} ({day})", nl: "Claim {claim} ({day})"}
remittance.interest: {en: "interest EUR {amount}", nl: "rente EUR {amount}"}
remittance.connection: {en: connection, nl: aansluiting}
remittance.more: {en: "and {n} more", nl: "en nog {n}"}

hold.no-iban: {en: no IBAN is on record, nl: er is geen IBAN bekend}
hold.invalid-iban: {en: "the IBAN is not valid: its form or checksum is wrong", nl: "het IBAN is ongeldig: de vorm of het controlegetal klopt niet"}
hold.returned: {en: a payment to this IBAN came back, nl: een betaling naar dit IBAN is teruggekomen}
hold.iban-changed: {en: the IBAN was changed and nobody has confirmed it, nl: het IBAN is nieuw of gewijzigd en dat is nog niet bevestigd}
hold.large-amount: {en: an amount is above the limit for paying unchecked, nl: een bedrag ligt boven de grens voor betalen zonder controle}
hold.paid-elsewhere:
  en: the same outage was paid to another customer or on another connection, which is now overpaid
  nl: dezelfde storing is betaald aan een andere klant of op een andere aansluiting, waar nu te veel is betaald
hold.too-large: {en: the amount does not fit in one transfer, nl: het bedrag past niet in één overboeking}
hold.outside-sepa: {en: the IBAN is of a country outside SEPA, nl: het IBAN hoort bij een land buiten SEPA}
hold.payee-changed:
  en: this money was owed to another account before a later change
  nl: dit geld zou vóór een latere wijziging naar een andere rekening gaan
hold.perhaps-paid:
  en: the same outage was paid by mistake to someone who may have had this IBAN; an erasure makes that impossible to check
  nl: dezelfde storing is ten onrechte betaald aan iemand die misschien dit IBAN had; door gewiste gegevens is dat niet na te gaan
hold.same-home:
  en: the same outage is paid at this address under another connection id
  nl: dezelfde storing wordt op dit adres al vergoed onder een ander aansluitnummer
hold.new-connection:
  en: the connection was added without a start date, after this outage had been paid
  nl: de aansluiting is zonder begindatum toegevoegd, nadat deze storing al was betaald
hold.claim-changed: {en: the claim was changed after it had been decided, nl: de claim is gewijzigd nadat erover was besloten}
hold.award-lost:
  en: an amount was awarded for this outage, and that award no longer applies to it
  nl: voor deze storing is een bedrag toegekend, en dat besluit is er niet meer op van toepassing
hold.rules-changed: {en: the amount is higher because the rulebook has changed, nl: het bedrag is hoger doordat de voorwaarden zijn gewijzigd}

in-doubt.duplicate:
  en: the bank calls it a duplicate, and we do not know that it took the first copy
  nl: de bank noemt het een dubbele opdracht, en het is niet bekend of de eerste is uitgevoerd
in-doubt.contradiction: {en: the bank contradicts itself, nl: de bank spreekt zichzelf tegen}
in-doubt.changed:
  en: the bank says "accepted with change", which at some banks means withdrawn
  nl: de bank meldt "geaccepteerd met wijziging", wat bij sommige banken ingetrokken betekent
in-doubt.name-mismatch: {en: the name does not belong to the account, nl: de naam hoort niet bij de rekening}
in-doubt.no-details:
  en: the bank has taken only a part, and does not say which
  nl: de bank heeft maar een deel geaccepteerd, en zegt niet welk deel
in-doubt.other-amount: {en: the amount on the statement is not what was sent, nl: het bedrag op het afschrift wijkt af van wat is verstuurd}
in-doubt.debited-twice: {en: it was debited on more than one day, nl: het is op meer dan één dag afgeschreven}
in-doubt.sent-after-all: {en: it reached the bank after it was cancelled here, nl: het is bij de bank aangeboden nadat het hier was geannuleerd}
in-doubt.not-understood:
  en: the bank names it in a message that is not understood
  nl: de bank noemt het in een bericht dat niet te duiden is

unusual.account-changed: {en: New or changed account, nl: Nieuwe of gewijzigde rekening}
unusual.shared-iban: {en: One IBAN for several customers, nl: Eén IBAN voor meerdere klanten}
unusual.award: {en: Amount set by a handler, nl: Bedrag bepaald door een behandelaar}
unusual.not-the-customer:
  en: Claim for someone who never had the connection
  nl: Claim voor iemand die de aansluiting nooit heeft gehad
unusual.restated-claim:
  en: Claim with several versions, and a decision that names none
  nl: Claim met meerdere versies, en een besluit dat er geen noemt
unusual.same-address: {en: Two connections at one address, nl: Twee aansluitingen op één adres}
unusual.twin-claim: {en: Claim that looks like another, nl: Claim die op een andere lijkt}
unusual.repeat: {en: Repeats a cancelled or rejected run, nl: Herhaalt een geannuleerde of afgekeurde ronde}
