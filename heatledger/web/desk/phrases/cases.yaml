connection.title: {en: "Connection {id}", nl: "Aansluiting {id}"}
connection.inactive: {en: not active, nl: niet actief}
connection.individual: {en: Individual, nl: Individueel}
connection.central: {en: Central, nl: Centraal}
use.household: {en: household, nl: huishouden}
use.business: {en: business, nl: zakelijk}
connection.no-rows: {en: No outage has reached this connection., nl: Deze aansluiting heeft geen storing gehad.}
connection.no-payments: {en: Nothing has been paid., nl: Er is niets betaald.}
connection.history: {en: Registrations, nl: Registraties}
connection.from: {en: "From {day}:", nl: "Vanaf {day}:"}
connection.always: {en: "From the start:", nl: "Vanaf het begin:"}
customer.erased: {en: "(erased)", nl: "(gewist)"}
customer.not-present: {en: not the present customer, nl: niet de huidige klant}
awarded: {en: "awarded: {amount}", nl: "toegekend: {amount}"}
letters.title: {en: Letters, nl: Brieven}
letters.none:
  en: No letter yet. Write one from an explanation or a claim.
  nl: Nog geen brief. Schrijf er een vanuit een uitleg of een claim.
letter.write: {en: Write a letter, nl: Brief schrijven}
letter.file: {en: "letter-{id}", nl: "brief-{id}"}

why: {en: "Why?", nl: "Waarom?"}
why.title: {en: Explanation, nl: Uitleg}
why.other:
  en: "Is the customer asking about an outage that is not listed?"
  nl: "Vraagt de klant naar een storing die hier niet staat?"
why.which: {en: The number of the outage., nl: Het nummer van de storing.}
why.full: {en: Show payments and later changes, nl: Toon betalingen en latere wijzigingen}
why.nothing-more: {en: There are no payments or later changes., nl: Er zijn geen betalingen of latere wijzigingen.}
decides: {en: decides, nl: doorslaggevend}

claim-list.open: {en: To handle, nl: Te behandelen}
claim-list.mine: {en: My cases, nl: Mijn zaken}
claim-list.all: {en: All, nl: Alle}
claims.none: {en: There are no claims here., nl: Hier staan geen claims.}
claim.new: {en: Enter a claim, nl: Claim invoeren}
claim.save: {en: Record the claim, nl: Claim vastleggen}
claim.not-reached:
  en: "As far as is recorded, outage {outage} did not reach connection {connection}. Check both before you decide."
  nl: "Voor zover is vastgelegd, trof storing {outage} aansluiting {connection} niet. Controleer beide voordat u beslist."
claim.amounts: {en: Amounts claimed, nl: Geclaimde bedragen}
claim.amounts.hint: {en: For a claim for damage only., nl: Alleen bij een schadeclaim.}
outcome.granted: {en: granted, nl: toegekend}
outcome.rejected: {en: rejected, nl: afgewezen}
decision.title: {en: Decide, nl: Beslissen}
decision.again: {en: Decide again, nl: Opnieuw beslissen}
decision.replaces:
  en: A new decision replaces the whole of the last one.
  nl: Een nieuw besluit vervangt het vorige helemaal.
decision.reason:
  en: The customer reads this in the letter. If you grant less than is claimed, say why.
  nl: De klant leest dit in de brief. Kent u minder toe dan geclaimd, zeg dan waarom.
decision.claimed:
  en: "{amount} is claimed. Fill in only to lower it."
  nl: "Geclaimd is {amount}. Vul alleen in om te verlagen."
decision.amount:
  en: "For goodwill, or what a ruling awards. It is paid in place of what the terms give, also with a rejection."
  nl: "Voor coulance, of wat een uitspraak toekent. Dit wordt betaald in plaats van wat de voorwaarden geven, ook bij een afwijzing."
decision.amount.compensation:
  en: "This replaces what the terms give for the outage. Without it, they stand."
  nl: Dit vervangt wat de voorwaarden voor de storing geven. Zonder bedrag blijven die gelden.
decision.save: {en: Record the decision, nl: Besluit vastleggen}
claim.customer.hint:
  en: "Only if the claim is not from whoever lived there on that day, such as a former tenant."
  nl: "Alleen als de claim niet komt van wie er op die dag woonde, bijvoorbeeld een oud-huurder."
