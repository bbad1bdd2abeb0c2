title: {en: "Outage {outage}, connection {connection}", nl: "Storing {outage}, aansluiting {connection}"}
heading.facts: {en: The facts, nl: De feiten}
heading.tests: {en: What the terms say, nl: Wat de voorwaarden zeggen}
heading.spell: {en: "Without supply from {start} until {end}", nl: "Geen levering van {start} tot {end}"}
heading.running: {en: "Without supply since {start}", nl: "Geen levering sinds {start}"}
heading.sum: {en: The sum, nl: De berekening}
heading.note: {en: Please note, nl: Let op}
heading.floor: {en: The statute gives more, nl: De wet geeft meer}
heading.caution: {en: The rules may be out of date, nl: De regels zijn mogelijk verouderd}
heading.claims: {en: Claims, nl: Claims}
heading.payments: {en: Payment, nl: Betaling}
heading.changes: {en: What changed later, nl: Wat er later veranderde}
decides: {en: This decides., nl: Dit is beslissend.}

answer.owed: {en: "{amount} is owed, to be paid by {day}.", nl: "De vergoeding is {amount}, te betalen uiterlijk {day}."}
answer.pending:
  en: "The duration would pay {amount}, but the answer is still open: {reason}."
  nl: "De duur zou {amount} opleveren, maar dit is nog te beoordelen: {reason}."
answer.open: {en: "The answer is still open: {reason}.", nl: "Dit is nog te beoordelen: {reason}."}
answer.nothing: {en: "Nothing is owed (€ 0.00). The reason: {reason}.", nl: "Er is geen vergoeding (€ 0,00). De reden: {reason}."}
answer.merged:
  en: "This outage counts as one with outage {outages}, and the answer for both stands there."
  nl: "Deze storing telt als één geheel met storing {outages}. De uitkomst voor beide staat bij die storing."
answer.awarded:
  en: "{award} is owed by a decision on the claim. That replaces the {rows} that the terms give."
  nl: "De vergoeding is {award}, volgens het besluit op de claim. Dat komt in de plaats van de {rows} die uit de voorwaarden volgt."
answer.not-reported:
  en: "Nothing is owed: no report of this outage stands."
  nl: "Er is geen vergoeding: er staat geen melding van deze storing."
answer.not-registered:
  en: "Nothing is owed: the connection was not registered on the day of the outage."
  nl: "Er is geen vergoeding: de aansluiting stond op de dag van de storing niet geregistreerd."
answer.not-active:
  en: "Nothing is owed: the connection was not active on the day of the outage."
  nl: "Er is geen vergoeding: de aansluiting was op de dag van de storing niet actief."
answer.not-in-scope:
  en: "Nothing is owed: no report of this outage covers the connection."
  nl: "Er is geen vergoeding: geen melding van deze storing gaat over deze aansluiting."
answer.call-ignored:
  en: "Nothing is owed: the only report for this connection is a call that came after the repair. A handler should check it."
  nl: "Er is geen vergoeding: de enige melding voor deze aansluiting kwam na het herstel. Een medewerker moet die nakijken."

fact.registered:
  en: "On {day}, connection {connection} was in network {network}, {whose}."
  nl: "Op {day} hoorde aansluiting {connection} bij net {network}, {whose}."
fact.customer: {en: "with customer {customer}", nl: "met klant {customer}"}
fact.no-customer: {en: with no customer on record, nl: zonder bekende klant}
fact.reported.detection: {en: "The outage was detected on {time}.", nl: "De storing is vastgesteld op {time}."}
fact.reported.customer: {en: "A customer reported the outage on {time}.", nl: "Een klant meldde de storing op {time}."}
fact.reported-elsewhere:
  en: "The outage was first reported on {time}, for other connections."
  nl: "De storing is voor het eerst gemeld op {time}, voor andere aansluitingen."
fact.service.heating: {en: It concerned the heating., nl: Het ging om de verwarming.}
fact.service.hot-water: {en: It concerned hot water only., nl: Het ging alleen om warm tapwater.}
fact.classified: {en: "Place of the fault: {location}. Cause: {cause}.", nl: "Plaats van de storing: {location}. Oorzaak: {cause}."}
fact.announced:
  en: "On {time}, work was announced from {since} until {until}."
  nl: "Op {time} zijn werkzaamheden aangekondigd van {since} tot {until}."
fact.restored: {en: "Supply was restored on {time}.", nl: "De levering is hersteld op {time}."}
fact.access: {en: "The supplier could establish the cause only on {time}.", nl: "De leverancier kon de oorzaak pas op {time} vaststellen."}
fact.retracted: {en: "This was retracted ({reason}), and does not count.", nl: "Dit is ingetrokken ({reason}) en telt niet mee."}
fact.replaced: {en: A later finding has replaced this., nl: Dit is later herzien.}
fact.announcement-ignored:
  en: "It does not count: it came too late, or is for another day."
  nl: "Die aankondiging telt niet: ze kwam te laat of geldt voor een andere dag."

version: {en: ", in the version from {day}", nl: ", in de versie vanaf {day}"}
days.one: {en: 1 day, nl: 1 dag}
days.many: {en: "{n} days", nl: "{n} dagen"}
working-days.one: {en: 1 working day, nl: 1 werkdag}
working-days.many: {en: "{n} working days", nl: "{n} werkdagen"}
outage: {en: outage, nl: storing}
serious-outage: {en: "outage of more than {limit}", nl: "storing van meer dan {limit}"}

test.rule: {en: "These rules apply: {title}{version}.", nl: "Deze regels gelden: {title}{version}."}
test.rule.decides:
  en: "There is no rule for this connection on {day} in: {title}. A handler must look into it."
  nl: "Er is voor deze aansluiting op {day} geen regel in: {title}. Een medewerker moet dit uitzoeken."
test.no-compensation.decides: {en: These terms name no fixed compensation., nl: Deze voorwaarden kennen geen vaste vergoeding.}
test.size.decides: {en: "A connection of size {size} has no fixed compensation.", nl: "Voor een aansluiting van {size} is er geen vaste vergoeding."}
test.grid-operator.decides:
  en: Under these terms an interruption is a matter for the grid operator, not for the supplier.
  nl: Volgens deze voorwaarden is een onderbreking een zaak van de netbeheerder, niet van de leverancier.
test.capacity: {en: "The connection has {kw} kW, within the limit of {limit} kW.", nl: "De aansluiting heeft {kw} kW, binnen de grens van {limit} kW."}
test.capacity.decides: {en: "The connection has {kw} kW, above the limit of {limit} kW.", nl: "De aansluiting heeft {kw} kW, boven de grens van {limit} kW."}
test.central:
  en: "The connection has {kw} kW, but the limit of {limit} kW does not apply to a central connection."
  nl: "De aansluiting heeft {kw} kW, maar de grens van {limit} kW geldt niet voor een centrale aansluiting."
test.vacant.decides: {en: The connection was registered as vacant., nl: De aansluiting stond als leegstaand geregistreerd.}
test.hot-water: {en: "The heating was out, which these terms cover.", nl: "De verwarming viel uit, en daarvoor gelden deze voorwaarden."}
test.hot-water.decides:
  en: Only hot water was out, and these terms cover space heating alone.
  nl: Alleen het warme tapwater viel uit, en deze voorwaarden gelden alleen voor verwarming.
test.planned: {en: It was not planned work., nl: Het ging niet om geplande werkzaamheden.}
test.planned.decides:
  en: The interruption was planned or announced, and then nothing is paid.
  nl: De onderbreking was gepland of aangekondigd, en dan is er geen vergoeding.
test.unannounced:
  en: "It was work, but it was not announced for this connection {term} ahead, so it counts as an outage."
  nl: "Het ging om werkzaamheden, maar die zijn voor deze aansluiting niet {term} vooraf aangekondigd. Ze tellen daarom als storing."
test.announced:
  en: "The work was announced on {day}, less than {term} ahead, so it counts as an outage."
  nl: "De werkzaamheden zijn aangekondigd op {day}, minder dan {term} vooraf. Ze tellen daarom als storing."
test.announced.decides:
  en: "The work was announced on {day}, at least {term} ahead. Planned work is not an outage."
  nl: "De werkzaamheden zijn aangekondigd op {day}, minstens {term} vooraf. Geplande werkzaamheden zijn geen storing."
test.exempt-location.decides: {en: "A fault in this place is exempt: {what}.", nl: "Een storing op deze plaats is uitgezonderd: {what}."}
test.exempt-cause.decides: {en: "An outage with this cause is exempt: {what}.", nl: "Een storing met deze oorzaak is uitgezonderd: {what}."}
test.exempt-voltage.decides: {en: "A fault at this level is exempt: {what}.", nl: "Een storing op dit niveau is uitgezonderd: {what}."}
test.read-exempt.decides:
  en: "The rules do not name this case: {what}. As we read them, it is exempt."
  nl: "De regels noemen dit geval niet: {what}. Zoals wij ze lezen, is het uitgezonderd."
test.read-as.decides:
  en: "The rules do not name this case: {what}. We count it under an exemption that they do name: {other}."
  nl: "De regels noemen dit geval niet: {what}. Wij rekenen het tot een uitzondering die ze wel noemen: {other}."
test.not-exempt:
  en: "Neither the place ({location}) nor the cause ({cause}) is exempt."
  nl: "De plaats ({location}) en de oorzaak ({cause}) zijn niet uitgezonderd."
test.late-access:
  en: "The time counts from {time}, when the supplier got access."
  nl: "De tijd telt vanaf {time}, toen de leverancier toegang kreeg."
test.merged.decides:
  en: "This period overlaps or touches outage {outage}. They are judged as one, under that outage, for a connection is paid once."
  nl: "Deze periode overlapt met of sluit aan op storing {outage}. Ze worden daar als één geheel beoordeeld, want een aansluiting krijgt één vergoeding."
test.leads:
  en: "It overlaps or touches outage {outages}. Together they count as one period of {duration}."
  nl: "De periode overlapt met of sluit aan op storing {outages}. Samen tellen ze als één periode van {duration}."
test.merged-added-up.decides:
  en: "Periods at most {gap} apart are added up. This one is added to an earlier one, of outage {outage}, and is judged there."
  nl: "Perioden met hoogstens {gap} ertussen worden opgeteld. Deze telt mee bij een eerdere periode, van storing {outage}, en wordt daar beoordeeld."
test.leads-added-up:
  en: "Periods at most {gap} apart are added up: here with what followed in outage {outages}. Together that is {duration} without supply. The {supplied} with supply in between is not counted."
  nl: "Perioden met hoogstens {gap} ertussen worden opgeteld: hier met wat volgde in storing {outages}. Samen is dat {duration} zonder levering. De tijd met levering ertussen ({supplied}) telt niet mee."
test.ongoing.decides:
  en: "Supply is not back yet, after {duration}. The amount is settled once it is."
  nl: "De levering is na {duration} nog niet hersteld. Het bedrag staat vast zodra dat zo is."
test.never.decides:
  en: For a connection of this size, a fault at this voltage never pays.
  nl: Voor een aansluiting van deze grootte is er bij een storing op dit spanningsniveau nooit een vergoeding.
test.longer-than: {en: "It lasted {duration}, longer than the threshold of {threshold}.", nl: "De onderbreking duurde {duration}, langer dan de drempel van {threshold}."}
test.longer-than.decides:
  en: "It lasted {duration}. Compensation begins only when it lasts longer than {threshold}."
  nl: "De onderbreking duurde {duration}. Er is pas een vergoeding als ze langer duurt dan {threshold}."
test.reaching: {en: "It lasted {duration}, and so reached the threshold of {threshold}.", nl: "De onderbreking duurde {duration} en haalde dus de drempel van {threshold}."}
test.reaching.decides:
  en: "It lasted {duration}. Compensation begins only at {threshold}."
  nl: "De onderbreking duurde {duration}. Er is pas een vergoeding vanaf {threshold}."
test.season: {en: "It fell in the heating season, {first} through {last}.", nl: "Ze viel in het stookseizoen, van {first} tot en met {last}."}
test.season.decides:
  en: "It fell wholly outside the heating season, {first} through {last}."
  nl: "Ze viel helemaal buiten het stookseizoen, van {first} tot en met {last}."
test.too-warm:
  en: "Outside it was {coldest} °C at the coldest, not above the limit of {limit} °C."
  nl: "Buiten was het op zijn koudst {coldest} °C, niet boven de grens van {limit} °C."
test.too-warm.decides:
  en: "Outside it was warmer than {limit} °C at every hour: {coldest} °C at the coldest."
  nl: "Buiten was het elk uur warmer dan {limit} °C: op zijn koudst {coldest} °C."
test.temperature-unknown: &temperature
  en: "No reading shows yet that it was {limit} °C or colder outside."
  nl: "Er is nog geen meting die laat zien dat het buiten {limit} °C of kouder was."
test.temperature-unknown.decides: *temperature
test.claim-late:
  en: "It was claimed on {day}, in time: the last day was {deadline}."
  nl: "De vergoeding is op {day} aangevraagd, op tijd: de laatste dag was {deadline}."
test.claim-late.decides:
  en: "It was claimed on {day}, too late: the last day was {deadline}."
  nl: "De vergoeding is op {day} aangevraagd, te laat: de laatste dag was {deadline}."
test.claim-expired.decides:
  en: "These terms pay only on a claim, and none came by {deadline}."
  nl: "Deze voorwaarden geven alleen een vergoeding op aanvraag, en die is niet uiterlijk {deadline} gekomen."
test.claim-needed: &claim
  en: "These terms pay only on a written claim, which can be made until and including {deadline}."
  nl: "Deze voorwaarden geven alleen een vergoeding op schriftelijke aanvraag. Dat kan tot en met {deadline}."
test.claim-needed.decides: *claim
test.long-outage:
  en: "It lasted {limit} or more, so it does not matter whether it was the first in {months} months."
  nl: "Ze duurde {limit} of langer. Het maakt dus niet uit of het de eerste in {months} maanden was."
test.first-outage.decides:
  en: "It lasted less than {limit}, and in the {months} months before there was no other {what} in this network, in this building or at this connection. Such a first outage is exempt."
  nl: "Ze duurde korter dan {limit}, en in de {months} maanden ervoor was er geen andere {what} in dit net, in dit gebouw of bij deze aansluiting. Zo'n eerste storing is uitgezonderd."
test.earlier-outage:
  en: "It was not the first in {months} months: outage {outage} ended on {ended}. So it pays, though it lasted less than {limit}."
  nl: "Het was niet de eerste in {months} maanden: storing {outage} eindigde op {ended}. Daarom telt ze ook al duurde ze korter dan {limit}."
test.history-unknown: &history
  en: "It lasted less than {limit}, so it pays only if it was not the first in {months} months. Outage {outage}, which ended on {ended}, might count, but its cause has not been recorded."
  nl: "Ze duurde korter dan {limit} en telt dus alleen als het niet de eerste in {months} maanden was. Storing {outage}, geëindigd op {ended}, telt misschien mee, maar de oorzaak is nog niet vastgelegd."
test.history-unknown.decides: *history
test.cause-unknown.decides:
  en: The place and the cause of the fault have not been established, and may yet prove exempt.
  nl: De plaats en de oorzaak van de storing staan nog niet vast, en kunnen nog uitgezonderd blijken.
test.voltage-unknown.decides:
  en: The threshold depends on the voltage of the fault, which is not known yet.
  nl: De drempel hangt af van het spanningsniveau van de storing, en dat is nog niet bekend.
test.capacity-unknown.decides:
  en: The amount is for each kW, and the connection's capacity is not known.
  nl: Het bedrag geldt per kW, en het vermogen van de aansluiting is niet bekend.
test.customer-unknown.decides:
  en: No customer is on record for that day, so it is not known whom to pay.
  nl: Er is voor die dag geen klant bekend, dus het is niet duidelijk wie het bedrag krijgt.

sum.first: {en: "The first amount, up to {until}, is {first}.", nl: "Het eerste bedrag, tot {until}, is {first}."}
sum.begun:
  en: "From then on, each period of {length} that has begun adds {step}: here, {n} of them."
  nl: "Daarna komt er {step} bij voor elke begonnen periode van {length}: hier {n} keer."
sum.completed:
  en: "From then on, each full period of {length} adds {step}: here, {n} of them."
  nl: "Daarna komt er {step} bij voor elke volle periode van {length}: hier {n} keer."
sum.due: {en: "It is due by {day}.", nl: "Het bedrag is uiterlijk {day} te betalen."}

note.short-history:
  en: "The record of outages begins on {day}, less than {months} months before this one. If there was an outage before that day, compensation may be owed after all."
  nl: "De registratie van storingen begint op {day}, minder dan {months} maanden voor deze storing. Was er voor die dag een storing, dan kan er toch recht op een vergoeding zijn."
note.floor.added-up:
  en: "These terms may not give less than the statute. With successive periods taken together it gives {more} more, which makes {floor} here ({title})."
  nl: "Deze voorwaarden mogen niet minder geven dan de wet. Die geeft voor de opeenvolgende perioden samen {more} meer, dus hier {floor} ({title})."
note.floor:
  en: "These terms may not give less than the statute. It gives {floor} for this period, which is {more} more ({title})."
  nl: "Deze voorwaarden mogen niet minder geven dan de wet. Die geeft voor deze periode {floor}, dus {more} meer ({title})."

payment.made: {en: "{amount} was paid to {customer} on {day} ({payment}).", nl: "Op {day} is {amount} betaald aan {customer} ({payment})."}
payment.prepared:
  en: "{amount} for {customer} is in a run whose file has not been downloaded or written yet ({payment})."
  nl: "{amount} voor {customer} staat klaar in een betaalronde. Het bestand daarvan is nog niet gedownload ({payment})."
payment.scheduled:
  en: "The bank has been asked to transfer {amount} to {customer} on {day} ({payment})."
  nl: "De bank is gevraagd om op {day} {amount} over te maken aan {customer} ({payment})."
payment.settled:
  en: "On {day}, {amount} was marked as paid to {customer} by another system."
  nl: "Op {day} is vastgelegd dat een ander systeem {amount} aan {customer} heeft betaald."
payment.came-back: {en: "{amount} was sent to {customer} on {day} ({payment}), and came back.", nl: "Op {day} is {amount} overgemaakt aan {customer} ({payment}), en dat kwam terug."}
payment.file-rejected:
  en: "{amount} for {customer} was sent on {day}, and the bank did not pay it ({payment})."
  nl: "{amount} voor {customer} is op {day} aangeboden, en de bank heeft het niet uitgevoerd ({payment})."
payment.cancelled:
  en: "{amount} for {customer} was in a run of {day} that was cancelled ({payment})."
  nl: "{amount} voor {customer} zat in een betaalronde van {day} die is geannuleerd ({payment})."
payment.credited:
  en: "On {day}, {amount} was passed on to billing for {customer} ({payment})."
  nl: "Op {day} is {amount} voor {customer} doorgegeven aan de facturering ({payment})."
payment.in-doubt: {en: "It is in doubt whether the bank has paid that: {why}.", nl: "Het is onzeker of de bank dat heeft betaald: {why}."}
payment.carried-here:
  en: "{amount} of payment {payment}, on connection {connection} to {customer}, counts toward this outage."
  nl: "{amount} uit betaling {payment}, op aansluiting {connection} aan {customer}, telt mee voor deze storing."
payment.carried-away:
  en: "{amount} of that was carried over to connection {connection}, customer {customer}."
  nl: "Daarvan is {amount} overgezet naar aansluiting {connection}, klant {customer}."
payment.moved-here:
  en: "{amount} is set off against an earlier payment for something else on this connection."
  nl: "{amount} is verrekend met een eerdere betaling voor iets anders op deze aansluiting."
payment.moved-away:
  en: "{amount} of that now counts toward another outage or claim on this connection."
  nl: "Daarvan telt {amount} nu mee voor een andere storing of claim op deze aansluiting."
payment.open: {en: "{amount} is still to be paid to {customer}.", nl: "Aan {customer} moet nog {amount} worden betaald."}
payment.held: {en: "It is held: {why}.", nl: "De betaling is aangehouden: {why}."}
payment.overpaid:
  en: "The payments to {customer} on this connection come to {amount} too much. It is not collected."
  nl: "De betalingen aan {customer} op deze aansluiting zijn {amount} te hoog. Dat wordt niet teruggevorderd."

change:
  en: "On {time}, {who} recorded {what}. That changed it from {before} to {after}."
  nl: "Op {time} legde {who} {what} vast. Daardoor ging het van {before} naar {after}."
change.no-row: {en: not affected, nl: niet getroffen}
change.unknown:
  en: Too many events bear on this answer to trace its changes here. The option --known-at shows it at any moment.
  nl: Er spelen te veel gegevens mee om de wijzigingen hier na te gaan. De optie --known-at toont het antwoord op elk moment.
event.connection.registered: {en: "a registration of connection {subject}", nl: "een registratie van aansluiting {subject}"}
event.outage.announced: {en: "an announcement of outage {subject}", nl: "een aankondiging van storing {subject}"}
event.outage.reported: {en: "a report of outage {subject}", nl: "een melding van storing {subject}"}
event.outage.classified: {en: "the cause of outage {subject}", nl: "de oorzaak van storing {subject}"}
event.outage.access-delayed: {en: "late access in outage {subject}", nl: "late toegang bij storing {subject}"}
event.outage.restored: {en: "a restoration of outage {subject}", nl: "een herstel van storing {subject}"}
event.temperature.observed: {en: "a temperature at station {subject}", nl: "een temperatuur van station {subject}"}
event.claim.submitted: {en: "claim {subject}", nl: "claim {subject}"}
event.claim.withdrawn: {en: "the withdrawal of claim {subject}", nl: "de intrekking van claim {subject}"}
event.event.retracted: {en: "the retraction of event {target} ({subject})", nl: "de intrekking van gebeurtenis {target} ({subject})"}
