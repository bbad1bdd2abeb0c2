letter.date: {en: Date, nl: Datum}
letter.reference: {en: Reference, nl: Kenmerk}
letter.subject.outage: {en: "The outage of {day}", nl: "De storing van {day}"}
letter.subject.claim: {en: "Your {kind} of {day}", nl: "Uw {kind} van {day}"}
letter.dear: {en: "Dear {name},", nl: "Beste {name},"}
letter.dear-unnamed: {en: "Dear customer,", nl: "Beste klant,"}
letter.to-customer: {en: "Customer {customer}", nl: "Klant {customer}"}
letter.moved: {en: "(has moved: add the new address)", nl: "(verhuisd: vul het nieuwe adres in)"}
letter.opening.outage:
  en: "On {day} your supply was interrupted. We are sorry for the inconvenience. This letter tells you whether you get compensation, and why."
  nl: "Op {day} was uw levering onderbroken. Onze excuses voor het ongemak. In deze brief leest u of u een vergoeding krijgt, en waarom."
letter.opening.claim: {en: We have looked into what you sent us. This letter tells you the outcome., nl: We hebben uw bericht bekeken. In deze brief leest u de uitkomst.}
letter.invitation:
  en: "You can claim {amount}. We pay only if you ask: write to us by {deadline}, and mention the reference above."
  nl: "U kunt een vergoeding van {amount} aanvragen. We betalen alleen op verzoek: schrijf ons uiterlijk {deadline}, en noem het kenmerk hierboven."
letter.invitation-open:
  en: "You may be entitled to {amount}. We pay only if you ask: write to us by {deadline}, and mention the reference above."
  nl: "Mogelijk hebt u recht op {amount}. We betalen alleen op verzoek: schrijf ons uiterlijk {deadline}, en noem het kenmerk hierboven."
letter.statute:
  en: "The law gives you {amount} in all for this outage, which is more than your terms give. You can ask for it: write to us, and mention the reference above."
  nl: "De wet geeft u voor deze storing in totaal {amount}. Dat is meer dan uw voorwaarden geven. U kunt erom vragen: schrijf ons, en noem het kenmerk hierboven."
letter.terms-give-nothing:
  en: "Nothing is owed under your terms alone. The reason: {reason}."
  nl: "Uw voorwaarden zelf geven geen vergoeding. De reden: {reason}."
letter.we-pay: {en: "You need do nothing: we pay it into your account {account}.", nl: "U hoeft niets te doen: we maken het over naar uw rekening {account}."}
letter.paid: {en: This amount has been paid., nl: Dit bedrag is betaald.}
letter.credited: {en: This amount has been passed on to our billing. You will find it on your bill., nl: Dit bedrag is doorgegeven aan onze facturering. U ziet het terug op uw nota.}
letter.we-credit: {en: "You need do nothing: we credit it to your bill.", nl: "U hoeft niets te doen: we verrekenen het met uw nota."}
letter.need-account:
  en: We have no account number of yours that we can pay into. Please send it to us.
  nl: We hebben geen rekeningnummer van u waarnaar we kunnen overmaken. Wilt u het aan ons doorgeven?
letter.came-back:
  en: A payment to your account came back to us. Please tell us which account we can pay into.
  nl: Een betaling naar uw rekening is bij ons teruggekomen. Wilt u ons laten weten naar welke rekening we kunnen overmaken?
letter.confirm-account:
  en: Your account number has changed. Please confirm it to us, so that we can pay.
  nl: Uw rekeningnummer is gewijzigd. Wilt u het aan ons bevestigen? Dan kunnen we betalen.
letter.heading.complain: {en: Questions or complaints, nl: Vragen of klachten}
letter.closing: {en: "Kind regards,", nl: "Met vriendelijke groet,"}
letter.supplier: {en: Your supplier, nl: Uw leverancier}
