# Where it has been decided to pay the floor.
heading.floor-paid: {en: We pay what the statute gives, nl: We betalen wat de wet geeft}
floor.paid:
  en: "The statute gives {amount} for this period ({title}). We have decided to pay that, in place of what the terms give."
  nl: "De wet geeft voor deze periode {amount} ({title}). We hebben besloten dat te betalen, in plaats van wat de voorwaarden geven."
floor.joins:
  en: "Under the statute it counts as one with outage {outages}."
  nl: "Volgens de wet telt deze storing samen met storing {outages} als één storing."
floor.elsewhere:
  en: We pay what the statute gives under another outage that belongs with this one. That takes the place of this one.
  nl: We betalen wat de wet geeft bij een andere storing die hierbij hoort. Dat komt hiervoor in de plaats.
answer.floor: {en: That is what the statute gives., nl: Dat is wat de wet geeft.}
answer.floor-awarded:
  en: "{amount} is owed: what the statute gives. What was awarded is part of that."
  nl: "De vergoeding is {amount}: wat de wet geeft. Het toegekende bedrag hoort daarbij."
claim.floor:
  en: "That is less than the statute gives. We have decided to pay at least that for this outage: {amount}."
  nl: "Dat is minder dan de wet geeft. We hebben besloten voor deze storing ten minste dat te betalen: {amount}."
event.floor.granted: {en: "the decision to pay the statute's amount for outage {subject}", nl: "het besluit om voor storing {subject} het wettelijke bedrag te betalen"}
event.floor.revoked: {en: "taking back the decision to pay the statute's amount for outage {subject}", nl: "het terugdraaien van het besluit om voor storing {subject} het wettelijke bedrag te betalen"}
