# Language level B1: short, active sentences in everyday words, one thought to a sentence.
letter.date: {en: Date, nl: Datum}
letter.reference: {en: Reference, nl: Kenmerk}
letter.customer: {en: Customer no., nl: Klantnummer}
letter.subject.outage: {en: "The outage of {day}", nl: "De storing van {day}"}
letter.subject.claim: {en: "Your {kind} of {day}", nl: "Uw {kind} van {day}"}
letter.dear: {en: "Dear {name},", nl: "Beste {name},"}
letter.dear-unnamed: {en: "Dear customer,", nl: "Beste klant,"}
letter.to-resident: {en: To the resident, nl: Aan de bewoner}
letter.opening.outage:
  en: "On {day} you had an outage. This letter tells you if you get money for it."
  nl: "Op {day} had u een storing. In deze brief leest u of u daar geld voor krijgt."
letter.opening.claim: {en: "This letter is our answer to your {kind}.", nl: "In deze brief leest u ons antwoord op uw {kind}."}
letter.opening.question: {en: We need something from you., nl: We hebben iets van u nodig.}
letter.heading.happened: {en: "What happened?", nl: "Wat is er gebeurd?"}
letter.heading.disagree: {en: "Do you disagree?", nl: "Bent u het er niet mee eens?"}
letter.heading.annex: {en: "Details: the sum and the rules", nl: "Toelichting: de berekening en de regels"}
letter.heading.complaints: {en: Complaints, nl: Klachten}
letter.tell-us:
  en: Then write to us. Mention the reference at the top of this letter.
  nl: Schrijf ons dan. Noem daarbij het kenmerk boven aan deze brief.
letter.then-go-to:
  en: "Do we still not agree after that? Then you can go to {forums}."
  nl: "Komen we er samen niet uit? Dan kunt u naar {forums}."
letter.then-within: {en: "Do that within {months} months of your complaint.", nl: "Doe dat binnen {months} maanden na uw klacht."}
letter.committee-within:
  en: "Do you choose the Geschillencommissie? Then do that within {months} months of your complaint."
  nl: "Kiest u de Geschillencommissie? Doe dat dan binnen {months} maanden na uw klacht."
letter.huurcommissie-first:
  en: Is it a matter for the Huurcommissie? Then you cannot go to the Geschillencommissie.
  nl: Gaat de Huurcommissie erover? Dan kunt u niet naar de Geschillencommissie.
letter.complaint-rules: {en: "The rules for complaints are in {article}.", nl: "De regels voor klachten staan in {article}."}
letter.closing: {en: "Kind regards,", nl: "Met vriendelijke groet,"}
letter.supplier: {en: Your supplier, nl: Uw leverancier}

# The answer.
letter.you-get: {en: "You get {amount} from us.", nl: "U krijgt {amount} van ons."}
letter.you-get-anyway: {en: "You still get {amount} from us.", nl: "Toch krijgt u {amount} van ons."}
letter.you-get-nothing: {en: You do not get compensation., nl: U krijgt geen vergoeding.}
letter.not-known: {en: We do not know yet if you get compensation., nl: We weten nog niet of u een vergoeding krijgt.}
letter.perhaps: {en: "You may get {amount}.", nl: "Misschien krijgt u {amount}."}
letter.part-waits: {en: You may get more later., nl: Misschien krijgt u later nog meer.}
letter.awarded:
  en: "We decided this after your request. It replaces the {terms} that your terms give."
  nl: "Dat hebben we besloten na uw aanvraag. Dit komt in plaats van de {terms} uit uw voorwaarden."
letter.look-again:
  en: "If the law turns out to have changed, we will look at this again. You need not do anything for that."
  nl: "Blijkt de wet te zijn veranderd, dan kijken we hier opnieuw naar. U hoeft daar niets voor te doen."
letter.added-up:
  en: "We add up interruptions that follow each other closely. Together you had no supply for {duration}."
  nl: "Onderbrekingen kort na elkaar tellen we bij elkaar op. Samen had u {duration} geen levering."
letter.merged:
  en: "This outage counts as one with outage {outages}. This answer is for them together."
  nl: "Deze storing en storing {outages} tellen als één storing. Dit antwoord geldt voor die storingen samen."
letter.merged-with-anothers:
  en: This outage counts as one with an earlier outage. Someone else was the customer at this address then.
  nl: Deze storing en een eerdere storing tellen als één storing. Toen was iemand anders de klant op dit adres.
letter.awarded-to-another:
  en: "We decided on this outage for another customer at this address. Did you live there then? Then please tell us."
  nl: "We hebben over deze storing al beslist voor een andere klant op dit adres. Woonde u er toen? Laat het ons dan weten."
letter.claim.anothers:
  en: Our records say that someone else was the customer at this address on that day.
  nl: Volgens onze gegevens was op die dag iemand anders de klant op dit adres.
letter.invitation: {en: "You can claim {amount}.", nl: "U kunt een vergoeding van {amount} aanvragen."}
letter.invitation-open: {en: "You may have a right to {amount}.", nl: "Misschien hebt u recht op {amount}."}
letter.how-to-claim:
  en: "We pay only if you ask. Write to us by {deadline}. Mention the reference at the top of this letter."
  nl: "We betalen alleen als u erom vraagt. Schrijf ons uiterlijk {deadline}. Noem daarbij het kenmerk boven aan deze brief."
letter.statute: {en: "The law gives you {amount} in all for this outage.", nl: "De wet geeft u voor deze storing in totaal {amount}."}
letter.how-to-ask:
  en: That is more than your terms give. You can ask for it. Write to us, and mention the reference at the top of this letter.
  nl: Dat is meer dan uw voorwaarden geven. U kunt erom vragen. Schrijf ons, en noem het kenmerk boven aan deze brief.
letter.in-earlier-payment:
  en: "An earlier payment of ours already holds {amount} for this. We do not pay that again."
  nl: "In een eerdere betaling van ons zit hiervoor al {amount}. Dat betalen we niet nog een keer."
letter.ask-for-rest:
  en: You can ask for the rest. Write to us, and mention the reference at the top of this letter.
  nl: U kunt om de rest vragen. Schrijf ons, en noem het kenmerk boven aan deze brief.
letter.terms-give-nothing:
  en: Your terms alone give no compensation. You can read why below.
  nl: Uw voorwaarden zelf geven geen vergoeding. Hieronder leest u waarom.

# Where it has been decided to pay the floor.
letter.floor: {en: That is the amount that the law gives., nl: Dat is het bedrag dat de wet geeft.}
letter.floor-awarded:
  en: What we granted after your request is part of that.
  nl: Wat we na uw aanvraag hebben toegekend, hoort daarbij.
letter.rest-of-floor:
  en: "Someone else gets {amount} for this outage. You get the rest of what the law gives."
  nl: "Iemand anders krijgt {amount} voor deze storing. U krijgt de rest van wat de wet geeft."
letter.awarded-above-floor:
  en: "We decided this after your request. It replaces the {amount} that the law gives."
  nl: "Dat hebben we besloten na uw aanvraag. Dit komt in plaats van de {amount} die de wet geeft."
letter.terms-may-give-more:
  en: "Your terms may give more: {amount} in all."
  nl: "Misschien geven uw voorwaarden meer: in totaal {amount}."
letter.why.floor-elsewhere:
  en: We pay for another outage that belongs with this one. That amount follows the law.
  nl: We betalen voor een andere storing die hierbij hoort. Dat bedrag volgt de wet.

# The payment.
letter.account: {en: "your account ending in {digits}", nl: "uw rekening die eindigt op {digits}"}
letter.your-account: {en: your account, nl: uw rekening}
letter.by: {en: "by {day}", nl: "uiterlijk {day}"}
letter.soon: {en: as soon as we can, nl: zo snel mogelijk}
letter.shortly: {en: soon, nl: binnenkort}
letter.we-pay:
  en: "We will send {amount} to {account} {when}. You do not need to do anything."
  nl: "We maken {amount} {when} over naar {account}. U hoeft niets te doen."
letter.we-credit:
  en: "We will take {amount} off your bill. You do not need to do anything."
  nl: "We trekken {amount} af van uw nota. U hoeft niets te doen."
letter.we-check:
  en: "We must check some details before we can pay {amount}. You do not need to do anything now."
  nl: "We moeten nog iets controleren voordat we {amount} kunnen betalen. U hoeft nu niets te doen."
letter.payment.made: {en: "On {day} we paid {amount} into {account}.", nl: "Op {day} hebben we {amount} betaald op {account}."}
letter.payment.scheduled: {en: "On {day} we will send {amount} to {account}.", nl: "Op {day} maken we {amount} over naar {account}."}
letter.payment.credited:
  en: "We have passed {amount} on to our billing. You will see it on your bill."
  nl: "We hebben {amount} doorgegeven aan onze administratie. U ziet het terug op uw nota."
letter.payment.settled: {en: "You have already had {amount} from us for this.", nl: "U hebt hiervoor al {amount} van ons gekregen."}
letter.part-of: {en: "It is part of one amount of {total}.", nl: "Het hoort bij één bedrag van in totaal {total}."}
letter.in-doubt:
  en: "We asked the bank to send {amount} to {account}. We are checking if that worked."
  nl: "We hebben de bank gevraagd om {amount} over te maken naar {account}. We zoeken uit of dat is gelukt."
letter.set-off:
  en: "We set {amount} off against earlier compensation for you. So we do not send that amount again."
  nl: "We verrekenen {amount} met een eerdere vergoeding voor u. Dat bedrag maken we dus niet nog een keer over."
letter.need-account:
  en: "We have no account number of yours that we can use. Please send it to us. Then we can pay {amount}."
  nl: "We hebben geen rekeningnummer van u dat we kunnen gebruiken. Wilt u het aan ons doorgeven? Dan kunnen we {amount} overmaken."
letter.came-back:
  en: "A payment to your account came back to us. Please tell us which account we can use. Then we can pay {amount}."
  nl: "Een betaling naar uw rekening kwam bij ons terug. Wilt u ons het goede rekeningnummer doorgeven? Dan kunnen we {amount} overmaken."
letter.confirm-account:
  en: "Your account number has changed. Please tell us if the new number is right. Then we can pay {amount}."
  nl: "Uw rekeningnummer is veranderd. Wilt u ons laten weten of het nieuwe nummer klopt? Dan kunnen we {amount} overmaken."

# What happened.
letter.without.supply: {en: supply, nl: levering}
letter.without.hot-water: {en: hot water, nl: warm water}
letter.spell:
  en: "You had no {what} from {start} until {end}. That is {duration}."
  nl: "U had geen {what} van {start} tot {end}. Dat is {duration}."
letter.spell-running: {en: "You have had no {what} since {start}.", nl: "U hebt geen {what} sinds {start}."}
letter.sorry: {en: We are sorry for the trouble., nl: Onze excuses voor het ongemak.}
letter.location: {en: "The problem was in {what}.", nl: "Het probleem zat in {what}."}
letter.location.source: {en: the plant that makes the heat, nl: de installatie die de warmte maakt}
letter.location.network: {en: the network, nl: het net}
letter.location.building: {en: the pipes in your building, nl: de leidingen in uw gebouw}
letter.location.connection: {en: your connection, nl: uw aansluiting}
letter.location.delivery-set: {en: the unit that brings the heat into your home, nl: het apparaat dat de warmte in uw woning brengt (de afleverset)}
letter.location.indoor: {en: the system inside your home, nl: de installatie in uw woning}
letter.cause: {en: "The cause was {what}.", nl: "Het kwam door {what}."}
letter.cause.technical: {en: a technical fault, nl: een technisch probleem}
letter.cause.works: {en: maintenance or other work, nl: werkzaamheden}
letter.cause.third-party: {en: something that another person or company did, nl: iets wat een ander bedrijf of een andere persoon deed}
letter.cause.utility-failure: {en: a power or gas failure, nl: een stroomstoring of gasstoring}
letter.cause.extreme: {en: an extreme situation, nl: een extreme situatie}
letter.cause.customer-fault: {en: something that a customer did, nl: iets wat een klant deed}
letter.cause.load-shedding: {en: a switch-off to protect the network, nl: een afschakeling om het net te beschermen}
letter.cause.agreed: {en: a break that we had agreed, nl: een onderbreking die we hadden afgesproken}

# Why there is no compensation, or not yet: one for each reason of an entitlement.
letter.why.location: {en: "The rules give nothing for a problem in {what}.", nl: "De regels geven geen vergoeding bij een probleem in {what}."}
letter.why.cause: {en: "The rules give nothing if the cause is {what}.", nl: "De regels geven geen vergoeding als het komt door {what}."}
letter.why.location.read:
  en: "As we read the rules, they give nothing for a problem in {what}."
  nl: "Zoals wij de regels lezen, geven ze geen vergoeding bij een probleem in {what}."
letter.why.cause.read:
  en: "As we read the rules, they give nothing if the cause is {what}."
  nl: "Zoals wij de regels lezen, geven ze geen vergoeding als het komt door {what}."
letter.why.read-as:
  en: "The rules give nothing if the cause is {other}. We see {what} as such a case. The rules themselves do not say that."
  nl: "De regels geven geen vergoeding als het komt door {other}. Wij zien {what} als zo'n geval. Dat staat zelf niet in de regels."
letter.why.voltage: {en: "The rules give nothing for a fault in the network for {what}.", nl: "De regels geven geen vergoeding bij een storing in het net voor {what}."}
letter.why.first-outage:
  en: "This was the first outage in {months} months. It lasted less than {limit}. The rules give nothing for such an outage."
  nl: "Dit was de eerste storing in {months} maanden. De storing duurde korter dan {limit}. De regels geven dan geen vergoeding."
letter.why.first-serious-outage:
  en: "This was the first long outage in {months} months. It lasted less than {limit}. The rules give nothing for such an outage."
  nl: "Dit was de eerste lange storing in {months} maanden. De storing duurde korter dan {limit}. De regels geven dan geen vergoeding."
letter.why.longer-than:
  en: "You get money only if an outage lasts longer than {threshold}."
  nl: "U krijgt pas geld als een storing langer duurt dan {threshold}."
letter.why.reaching:
  en: "You get money only if an outage lasts {threshold} or longer."
  nl: "U krijgt pas geld als een storing {threshold} of langer duurt."
letter.why.no-rule: {en: We must find out which rules apply to you., nl: We moeten uitzoeken welke regels voor u gelden.}
letter.why.no-compensation: {en: Your terms have no fixed amount for this outage., nl: In uw voorwaarden staat geen vast bedrag voor deze storing.}
letter.why.grid-operator:
  en: You can ask your grid operator for compensation. That is the company that looks after the network.
  nl: U kunt een vergoeding vragen aan uw netbeheerder. Dat is het bedrijf dat voor het net zorgt.
letter.why.large-connection: {en: The compensation is only for smaller connections than yours., nl: De vergoeding is alleen voor kleinere aansluitingen dan die van u.}
letter.why.vacant: {en: Our records say that the home was empty., nl: Volgens onze gegevens stond de woning leeg.}
letter.why.hot-water-only:
  en: Only the hot water was off. You get money only if the heating is off.
  nl: Alleen het warme water deed het niet. U krijgt alleen geld als de verwarming uitvalt.
letter.why.planned: {en: The work was planned. The rules give nothing for planned work., nl: Het werk was gepland. De regels geven dan geen vergoeding.}
letter.why.ongoing: {en: The outage is not over yet., nl: De storing is nog niet voorbij.}
letter.why.out-of-season:
  en: The outage was not in the heating season. The rules give nothing in the other months.
  nl: De storing viel niet in het stookseizoen. In de andere maanden geven de regels geen vergoeding.
letter.why.too-warm: {en: It was warm outside during the outage. The rules give nothing then., nl: Het was buiten warm tijdens de storing. De regels geven dan geen vergoeding.}
letter.why.claim-late: {en: You asked for it too late., nl: U hebt de vergoeding te laat aangevraagd.}
letter.why.claim-expired:
  en: We pay only if you ask. The time to ask has passed.
  nl: We betalen alleen als u erom vraagt. De tijd daarvoor is voorbij.
letter.why.claim-needed: {en: We pay only if you ask., nl: We betalen alleen als u erom vraagt.}
letter.why.cause-unknown: {en: We are still looking into the cause., nl: We zoeken de oorzaak nog uit.}
letter.why.capacity-unknown: {en: We must find out how large your connection is., nl: We moeten uitzoeken hoe groot uw aansluiting is.}
letter.why.history-unknown: {en: We are still checking if an earlier outage counts., nl: We zoeken nog uit of een eerdere storing meetelt.}
letter.why.temperature-unknown: {en: We are still checking how cold it was outside., nl: We zoeken nog uit hoe koud het buiten was.}
letter.why.customer-unknown: {en: We must find out who was the customer on that day., nl: We moeten uitzoeken wie op die dag de klant was.}

# Claims.
letter.complaint.granted: {en: We agree with your complaint., nl: U hebt gelijk met uw klacht.}
letter.complaint.rejected: {en: We do not agree with your complaint., nl: We zijn het niet eens met uw klacht.}
letter.claim.pending: {en: "We are still working on your {kind}.", nl: "We zijn nog bezig met uw {kind}."}
letter.claim.question: {en: "We have a question for you: “{question}”", nl: "We hebben een vraag voor u: “{question}”"}
letter.claim.closed: {en: "We have closed your {kind}.", nl: "We hebben uw {kind} afgehandeld."}
letter.claim.answer-by: {en: "We aim to answer by {day}.", nl: "We willen u uiterlijk {day} antwoord geven."}
letter.claim.less:
  en: "That is less than the {claimed} that you asked for. You can read why below."
  nl: "Dat is minder dan de {claimed} die u vroeg. Hieronder leest u waarom."
letter.claim.received: {en: "We got your {kind} on {day}.", nl: "Op {day} kregen we uw {kind}."}
letter.claim.about: {en: "It is about outage {outage}.", nl: "Die gaat over storing {outage}."}
letter.claim.asked: {en: "You asked for {amount}.", nl: "U vroeg om {amount}."}
letter.claim.decided: {en: "We made a decision on {day}.", nl: "Op {day} hebben we een besluit genomen."}
letter.claim.because: {en: "Our reason: “{reason}”", nl: "Onze reden: “{reason}”"}
letter.claim.why: {en: "The reason: {reason}.", nl: "De reden: {reason}."}
letter.claim.why.undecided: {en: We have not made a decision yet., nl: We hebben nog geen besluit genomen.}
letter.claim.why.granted: {en: We agree with you., nl: U hebt gelijk.}
letter.claim.why.rejected: {en: We have said no to your request. You can read why below., nl: We wijzen uw vraag af. Hieronder leest u waarom.}
letter.claim.why.awarded: {en: We decided this after your request. You can read why below., nl: Dat hebben we besloten na uw aanvraag. Hieronder leest u waarom.}
letter.claim.why.superseded: {en: We made a new decision later. That one counts., nl: We hebben later een nieuw besluit genomen. Dat besluit geldt.}
letter.claim.why.not-affected: {en: Our records say that this outage did not reach your home., nl: Volgens onze gegevens had uw adres deze storing niet.}
letter.claim.why.outage-unknown: {en: We do not know this outage yet. We are looking into it., nl: We kennen deze storing nog niet. Dat zoeken we uit.}
letter.claim.why.amount-needed: {en: We agree with you. We still have to work out the amount., nl: U hebt gelijk. We moeten het bedrag nog bepalen.}
letter.claim.why.notice-late: {en: You told us about the damage too late., nl: U hebt de schade te laat gemeld.}
letter.claim.why.cause-agreed: {en: We had agreed this break in supply with you., nl: We hadden deze onderbreking met u afgesproken.}
letter.claim.why.grid-operator:
  en: You can report this damage to your grid operator. That is the company that looks after the network.
  nl: U kunt deze schade melden bij uw netbeheerder. Dat is het bedrijf dat voor het net zorgt.
letter.claim.why.not-covered: {en: Under your terms we do not pay for this kind of damage., nl: Volgens uw voorwaarden betalen we dit soort schade niet.}
letter.claim.why.below-threshold:
  en: We pay only for damage above a set amount. Your damage is not above it.
  nl: We betalen schade pas boven een vast bedrag. Uw schade komt daar niet boven.
letter.claim.why.shared-cap-open:
  en: There is one limit for all damage from this outage. So we must first wait for the other claims.
  nl: Er is één maximum voor alle schade door deze storing. Daarom wachten we eerst op de andere claims.

# The customer's own page, and the e-mail.
letter.online.heading: {en: "It is quicker online", nl: "Online gaat het sneller"}
letter.online.text:
  en: See your payment on your own page. You can also claim there, or give us your account number. Enter this code and your postcode.
  nl: Bekijk uw betaling op uw eigen pagina. U kunt daar ook iets aanvragen of uw rekeningnummer doorgeven. Vul deze code en uw postcode in.
letter.online.code: {en: Your code, nl: Uw code}
letter.online.small-print:
  en: "The code works until {day}. Do not give it to anyone else."
  nl: "De code werkt tot en met {day}. Geef hem niet aan iemand anders."
letter.mail.attached:
  en: The whole letter is attached. It also has the sum and the rules.
  nl: De hele brief zit in de bijlage. Daarin staan ook de berekening en de regels.
letter.mail.file: {en: letter.pdf, nl: brief.pdf}
