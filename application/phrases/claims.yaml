or: {en: or, nl: of}
# The Dutch sentences put "de" before these.
kind.compensation: {en: claim for compensation, nl: aanvraag van een vergoeding}
kind.damage: {en: claim for damage, nl: schadeclaim}
kind.quality: {en: request for a refund, nl: aanvraag van een terugbetaling}
kind.complaint: {en: complaint, nl: klacht}
head.injury: {en: for injury, nl: voor letsel}
head.property: {en: for property, nl: voor zaakschade}
head.prevention: {en: for preventing or establishing damage, nl: voor het voorkomen of vaststellen van schade}
head.business: {en: for business loss, nl: voor bedrijfsschade}

claim-reason.undecided: {en: not decided yet, nl: nog geen besluit}
claim-reason.connection-unknown: {en: the connection is not registered for that day, nl: de aansluiting is voor die dag niet geregistreerd}
claim-reason.outage-unknown: {en: the outage has not been reported, nl: de storing is niet gemeld}
claim-reason.customer-unknown: {en: customer not known, nl: klant onbekend}
claim-reason.no-rule: {en: no rule for that day, nl: geen regel voor die dag}
claim-reason.awarded: {en: amount set by decision, nl: bedrag vastgesteld bij besluit}
claim-reason.superseded: {en: replaced by a later decision, nl: vervangen door een later besluit}
claim-reason.withdrawn: {en: withdrawn, nl: ingetrokken}
claim-reason.not-affected: {en: the outage did not reach this connection, nl: de storing trof deze aansluiting niet}
claim-reason.granted: {en: upheld, nl: gegrond}
claim-reason.rejected: {en: rejected, nl: afgewezen}
claim-reason.amount-needed: {en: "granted, but no amount has been set", nl: "toegekend, maar er is nog geen bedrag vastgesteld"}
claim-reason.cause-agreed: {en: the interruption was agreed, nl: de onderbreking was afgesproken}
claim-reason.notice-late: {en: reported too late, nl: te laat gemeld}
claim-reason.grid-operator: {en: a matter for the network operator, nl: een zaak voor de netbeheerder}
claim-reason.ongoing: {en: the outage is still running, nl: de storing duurt nog voort}
claim-reason.not-covered: {en: the terms do not cover this damage, nl: de voorwaarden dekken deze schade niet}
claim-reason.contract-value-unknown: {en: the contract's value is not known, nl: de contractwaarde is niet bekend}
claim-reason.damage: {en: damage within the terms, nl: schade binnen de voorwaarden}
claim-reason.no-amount: {en: no amount was granted, nl: er is geen bedrag toegekend}
claim-reason.below-threshold: {en: not above the threshold, nl: niet boven het drempelbedrag}
claim-reason.prevention-cap: {en: the limit for prevention is used up, nl: het maximum voor preventiekosten is bereikt}
claim-reason.claimant-cap: {en: the limit for one customer is used up, nl: het maximum per klant is bereikt}
claim-reason.shared-cap: {en: the limit for all claims together is used up, nl: het maximum voor alle claims samen is bereikt}
claim-reason.shared-cap-open: {en: waiting for other claims under the same limit, nl: wacht op andere claims onder hetzelfde maximum}

claim.title: {en: "Claim {claim}, connection {connection}", nl: "Claim {claim}, aansluiting {connection}"}
claim.owed: {en: "The {kind} {claim} comes to {amount}: {reason}.", nl: "De {kind} {claim} komt uit op {amount}: {reason}."}
claim.not-owed: {en: "Nothing is owed on the {kind} {claim}: {reason}.", nl: "Op de {kind} {claim} volgt geen betaling: {reason}."}
claim.pending: {en: "The {kind} {claim} is still open: {reason}.", nl: "De {kind} {claim} is nog te beoordelen: {reason}."}
claim.closed: {en: "The {kind} {claim} is closed: {reason}.", nl: "De {kind} {claim} is afgehandeld: {reason}."}
complaint.granted: {en: "The complaint {claim} is upheld. We pay {amount}.", nl: "De klacht {claim} is gegrond. We betalen {amount}."}
complaint.rejected:
  en: "The complaint {claim} is rejected. We pay {amount} all the same."
  nl: "De klacht {claim} is afgewezen. We betalen toch {amount}."
claim.about: {en: " about outage {outage}", nl: " over storing {outage}"}
claim.submitted: {en: "The {kind}{about} came in on {day}.", nl: "De {kind}{about} kwam binnen op {day}."}
claim.claimed: {en: "Claimed: {heads}.", nl: "Geclaimd: {heads}."}
claim.granted: {en: "It was granted on {day}.", nl: "Ze is op {day} toegekend."}
claim.rejected: {en: "It was rejected on {day}.", nl: "Ze is op {day} afgewezen."}
claim.withdrawn: {en: "It was withdrawn on {day}.", nl: "Ze is op {day} ingetrokken."}
claim.upheld: {en: "It was upheld on {day}.", nl: "Ze is op {day} gegrond verklaard."}
claim.arose-after-claim:
  en: The date on which it is said to have arisen lies after the claim itself, and is not used.
  nl: De opgegeven datum van ontstaan ligt na de claim zelf, en wordt niet gebruikt.
claim.discovered-after-claim:
  en: The date on which it is said to have been discovered lies after the claim itself, and is not used.
  nl: De opgegeven datum van ontdekking ligt na de claim zelf, en wordt niet gebruikt.
claim.from-discovery: {en: "The time runs from its discovery, on {day}.", nl: "De termijn loopt vanaf de ontdekking, op {day}."}
claim.discovery-unknown:
  en: The time runs from its discovery. That date is not known, so this is counted from the day on which it arose.
  nl: De termijn loopt vanaf de ontdekking. Die datum is niet bekend, dus is gerekend vanaf de dag van ontstaan.
claim.because: {en: "The reason given: “{reason}”", nl: "De reden: “{reason}”"}
claim.award: {en: "The decision sets the amount at {amount}.", nl: "Het besluit stelt het bedrag vast op {amount}."}
claim.rejected-without-amount:
  en: The rejection sets no amount, so what the terms give for the outage stands. A decision with an amount of 0 would replace it.
  nl: De afwijzing noemt geen bedrag, dus wat de voorwaarden voor de storing geven blijft staan. Een besluit met bedrag 0 zou dat vervangen.
claim.in-time: {en: "It came in time: the last day was {day}.", nl: "Ze kwam op tijd: de laatste dag was {day}."}
claim.late.unstated: {en: "It came late: the last day was {day}.", nl: "Ze kwam te laat: de laatste dag was {day}."}
claim.late.forfeited:
  en: "It came after the last day, {day}. Under these terms the right then lapses."
  nl: "Ze kwam na de laatste dag, {day}. Volgens deze voorwaarden vervalt dan het recht."
claim.late.no-committee:
  en: "It came after the last day, {day}. The disputes committee then does not take the case."
  nl: "Ze kwam na de laatste dag, {day}. De geschillencommissie neemt de zaak dan niet in behandeling."
claim.late.excused:
  en: "It came after the last day, {day}, but that was excused."
  nl: "Ze kwam na de laatste dag, {day}, maar daar was een goede reden voor."
claim.late.kept:
  en: "It came after the last day, {day}. Under these terms the right does not lapse by that."
  nl: "Ze kwam na de laatste dag, {day}. Volgens deze voorwaarden vervalt het recht daardoor niet."
claim.answer-due: {en: "The answer is due by {day}.", nl: "Het antwoord moet er uiterlijk {day} zijn."}
claim.answer-aim: {en: "The aim is to answer by {day}.", nl: "Het streven is om uiterlijk {day} te antwoorden."}

fault.negligence: {en: "negligence, a serious fault, intent or fraud", nl: "nalatigheid, een zware fout, opzet of bedrog"}
fault.gross-fault: {en: intent or gross fault, nl: opzet of grove schuld}
fault.recklessness: {en: intent or deliberate recklessness, nl: opzet of bewuste roekeloosheid}
damage.no-terms:
  en: "These rules say nothing on damage, so the amount that was granted stands: {amount}."
  nl: "Deze regels zeggen niets over schade, dus het toegekende bedrag blijft staan: {amount}."
damage.agreed: {en: Damage from an agreed interruption is not paid., nl: Schade door een afgesproken onderbreking wordt niet vergoed.}
damage.grid-operator:
  en: Damage from an outage in the network is a matter for the network operator.
  nl: Schade door een storing in het net is een zaak voor de netbeheerder.
damage.covered: {en: "The {claimed} {head} is covered.", nl: "De {claimed} {head} is gedekt."}
damage.lowered: {en: "Of the {claimed} {head}, {covered} was granted.", nl: "Van de {claimed} {head} is {covered} toegekend."}
damage.never: {en: "The {claimed} {head} is not covered.", nl: "De {claimed} {head} is niet gedekt."}
damage.with-gross-fault:
  en: "The {claimed} {head} is covered only with {fault} on our side. That was not found."
  nl: "De {claimed} {head} is alleen gedekt bij {fault} van onze kant. Dat is niet vastgesteld."
damage.short-spell:
  en: "The {claimed} {head} is covered only when supply was out for longer than {spell}."
  nl: "De {claimed} {head} is alleen gedekt als de levering langer dan {spell} uitviel."
damage.prevention-cap:
  en: "Prevention is paid up to {limit} a customer. That leaves {left}."
  nl: "Preventiekosten worden vergoed tot {limit} per klant. Dan blijft {left} over."
damage.below-threshold:
  en: "Damage other than injury is paid only when it is more than {limit}. That leaves {left}."
  nl: "Andere schade dan letsel wordt alleen vergoed als ze hoger is dan {limit}. Dan blijft {left} over."
damage.claimant-cap:
  en: "Damage other than injury is paid up to {limit} a customer. That leaves {left}."
  nl: "Andere schade dan letsel wordt vergoed tot {limit} per klant. Dan blijft {left} over."
damage.claimant-cap.in-total:
  en: "Damage other than injury is paid up to {limit} for all claims under one contract together. That leaves {left}."
  nl: "Andere schade dan letsel wordt vergoed tot {limit} voor alle claims onder één contract samen. Dan blijft {left} over."
damage.shared-cap:
  en: "All claims together pass the limit that they share, so each gets its part in proportion: {left}."
  nl: "Alle claims samen komen boven het gezamenlijke maximum. Elk krijgt daarom een evenredig deel: {left}."
damage.shared-cap-open:
  en: The claims may pass the limit that they share. Payment waits until all are decided and no more can come.
  nl: De claims kunnen boven het gezamenlijke maximum komen. De betaling wacht tot over alle is beslist en er geen meer bij kunnen komen.

forum.geschillencommissie: {en: the Geschillencommissie Energie (degeschillencommissie.nl), nl: de Geschillencommissie Energie (degeschillencommissie.nl)}
forum.huurcommissie: {en: the Huurcommissie, nl: de Huurcommissie}
forum.court: {en: the court, nl: de rechter}
forum.court-antwerp: {en: the court in Antwerp, nl: de rechtbank in Antwerpen}
claim.changed-since-decision:
  en: There was a decision, but the claim or its customer has changed since. It must be decided again.
  nl: Er was een besluit, maar de claim of de klant is daarna gewijzigd. Er moet opnieuw worden besloten.
claim.not-the-customer:
  en: The customer that the claim names is not on record as ever having had this connection.
  nl: De klant die de claim noemt, heeft deze aansluiting volgens de administratie nooit gehad.
