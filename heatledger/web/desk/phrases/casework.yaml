th.owner: {en: Handler, nl: Behandelaar}
field.owner: {en: Handler, nl: Behandelaar}
field.note: {en: Note, nl: Notitie}
field.awaited: {en: Your question to the customer, nl: Uw vraag aan de klant}
claims.none.mine:
  en: No claim waits for you. On a claim's page you can make yourself its handler.
  nl: Er wacht geen claim op u. Op de pagina van een claim kunt u uzelf als behandelaar kiezen.

case.handling: {en: Handling, nl: Behandeling}
case.nobody: {en: Nobody, nl: Niemand}
case.assign: {en: Assign, nl: Toewijzen}
case.assigned: {en: "{owner} handles this claim", nl: "{owner} behandelt deze claim"}
case.unassigned: {en: No handler any more, nl: Geen behandelaar meer}
case.wait: {en: Ask the customer something, nl: De klant iets vragen}
case.wait.hint:
  en: The customer reads this in a letter and on their own page. Our time for answering keeps running.
  nl: De klant leest dit in een brief en op de eigen pagina. Onze termijn voor het antwoord loopt door.
case.alike: {en: "Was it entered twice? It looks like:", nl: "Is deze claim dubbel ingevoerd? Hij lijkt op:"}
case.correct.paid:
  en: "{amount} has been paid for this claim. With another connection, customer or amount that counts as overpaid, and we do not get it back."
  nl: "Voor deze claim is al {amount} betaald. Met een andere aansluiting, klant of een ander bedrag telt dat als te veel betaald, en we krijgen het niet terug."
field.despite_payment: {en: Correct it all the same, nl: Toch corrigeren}
case.news: {en: new from the customer, nl: nieuw van de klant}
case.by-customer: {en: "the customer ({id})", nl: "de klant ({id})"}
case.wait.save: {en: Start waiting, nl: Op wachten zetten}
case.waiting: {en: waiting for the customer, nl: wacht op de klant}
case.since: {en: "since {time}", nl: "sinds {time}"}
case.resume: {en: Stop waiting, nl: Niet meer wachten}
case.note.hint:
  en: "This goes in no letter, but the customer may ask to see it."
  nl: "Dit komt in geen brief, maar de klant mag om inzage vragen."
case.note.save: {en: Add the note, nl: Notitie toevoegen}
case.timeline: {en: Timeline, nl: Tijdlijn}
case.event-ids: {en: Technical references, nl: Technische kenmerken}
case.received-on: {en: "received on {day}", nl: "ontvangen op {day}"}
case.corrected: {en: Changed, nl: Gewijzigd}
case.restated: {en: "Submitted anew, dated {day}", nl: "Opnieuw ingediend, met datum {day}"}
case.retracted: {en: "Struck out by {who} on {time}", nl: "Doorgehaald door {who} op {time}"}
case.in-run: {en: "{amount} is in payment run", nl: "{amount} zit in betaalronde"}
case.not-yet: {en: Nothing has been recorded yet., nl: Er is nog niets vastgelegd.}
case.balance:
  en: "This customer's balance on connection {connection}: {before} → {after}."
  nl: "Het saldo van deze klant op aansluiting {connection}: {before} → {after}."
case.paid-so-far: {en: "Earlier payments there come to {amount}.", nl: "Eerdere betalingen daar zijn samen {amount}."}
case.overpaid:
  en: "{amount} has then been paid too much. It is not collected, but is set off against later amounts."
  nl: "Er is dan {amount} te veel betaald. Dat wordt niet teruggevorderd, maar wel verrekend met latere bedragen."
case.held: {en: "The payment will be held:", nl: "De betaling wordt aangehouden:"}

case.correct: {en: Correct, nl: Corrigeren}
case.reopen: {en: Reopen, nl: Heropenen}
case.correct.title: {en: "Correct claim {id}", nl: "Claim {id} corrigeren"}
case.correct.save: {en: Record the correction, nl: Correctie vastleggen}
case.correct.undecides:
  en: "This claim has been decided. If you change more than the customer's words, it must be decided again. Until then, what was paid for it counts as overpaid."
  nl: "Over deze claim is al beslist. Wijzigt u meer dan de toelichting, dan moet u opnieuw beslissen. Tot dan telt wat ervoor is betaald als te veel betaald."
case.correct.reopens:
  en: "This claim was withdrawn. Recording this reopens it, without its earlier decision."
  nl: "Deze claim is ingetrokken. Als u dit vastlegt, gaat ze weer open, zonder het eerdere besluit."
case.withdraw: {en: Withdraw, nl: Intrekken}
case.withdraw.title: {en: "Withdraw claim {id}", nl: "Claim {id} intrekken"}
case.withdraw.text:
  en: "The claim is closed, and a decision on it lapses. You can reopen it later."
  nl: "De claim wordt gesloten en een besluit erover vervalt. U kunt haar later heropenen."
case.withdraw.compensation:
  en: What the terms give for the outage without a claim stays owed.
  nl: "Wat de voorwaarden zonder aanvraag voor de storing geven, blijft verschuldigd."
case.withdraw.save: {en: Withdraw the claim, nl: Claim intrekken}

decision.grant.damage: {en: Grant as claimed, nl: Toekennen zoals geclaimd}
decision.grant.compensation: {en: Grant what the terms give, nl: Toekennen volgens de voorwaarden}
decision.grant.quality: {en: Grant, nl: Toekennen}
decision.grant.complaint: {en: Uphold, nl: Gegrond verklaren}
decision.reject: {en: Reject, nl: Afwijzen}
decision.hint.damage:
  en: The terms may limit the amount. You see how before you record it.
  nl: De voorwaarden kunnen het bedrag beperken. U ziet hoe voordat u het vastlegt.
decision.hint.compensation:
  en: What the terms give for the outage is paid without a decision too.
  nl: "Wat de voorwaarden voor de storing geven, wordt ook zonder besluit betaald."
decision.hint.quality: {en: You set the amount of a refund., nl: Het bedrag van een terugbetaling bepaalt u zelf.}
decision.hint.complaint: {en: A complaint ordinarily pays nothing., nl: Bij een klacht hoort gewoonlijk geen betaling.}
decision.lower: {en: Grant less than is claimed, nl: Minder toekennen dan geclaimd}
decision.free: {en: "Exception: an amount outside the terms", nl: "Uitzondering: een bedrag buiten de voorwaarden"}
decision.amount.quality: {en: The amount to refund., nl: Het bedrag dat de klant terugkrijgt.}
decision.is-free:
  en: "This is an exception: the amount is your own, and the terms and their limits do not apply to it."
  nl: "Dit is een uitzondering: u kiest het bedrag zelf, en de voorwaarden en hun maxima gelden er niet voor."
decision.preview: {en: See what will be paid, nl: Bekijk wat er wordt betaald}
decision.check: {en: "Check the decision on claim {id}", nl: "Controleer het besluit over claim {id}"}
decision.comes-to: {en: Comes to, nl: Komt uit op}
decision.payee: {en: Payee, nl: Ontvanger}
decision.edit: {en: Change, nl: Aanpassen}

attachments.title: {en: Attachments, nl: Bijlagen}
attachments.hint:
  en: "PDF, JPEG, PNG or HEIC. At most {mib} MiB each, and {most} for a claim."
  nl: "PDF, JPEG, PNG of HEIC. Hoogstens {mib} MiB per bestand, en {most} per claim."
attachments.add: {en: Add the attachment, nl: Bijlage toevoegen}
attachments.remove: {en: Remove, nl: Verwijderen}
attachments.remove.title: {en: Remove the attachment, nl: Bijlage verwijderen}
attachments.remove.text:
  en: "“{name}” is removed for good. Its name stays in the timeline."
  nl: "‘{name}’ wordt voorgoed verwijderd. De naam blijft in de tijdlijn staan."
unknown.attachment:
  en: "This attachment does not exist, or has been removed or erased."
  nl: "Deze bijlage bestaat niet, of is verwijderd of gewist."

wrong.attachment-size: {en: "This file is larger than {mib} MiB.", nl: "Dit bestand is groter dan {mib} MiB."}
wrong.attachment-kind:
  en: "This file's content is no PDF, JPEG, PNG or HEIC. Save it as one of those."
  nl: "De inhoud van dit bestand is geen PDF, JPEG, PNG of HEIC. Sla het op in een van die vormen."
wrong.attachment-count:
  en: "This claim has {most} attachments already. Remove one first."
  nl: "Deze claim heeft al {most} bijlagen. Verwijder er eerst een."
wrong.before-arising: {en: This lies before the day on which it arose., nl: Dit ligt vóór de dag van ontstaan.}
wrong.after-receipt: {en: This lies after the day on which the claim came in., nl: Dit ligt na de dag waarop de claim binnenkwam.}
wrong.lowered-and-free:
  en: "Either lower what is claimed, or give an amount of your own; not both."
  nl: "Verlaag wat is geclaimd, of geef een eigen bedrag; niet allebei."
problem.claim-changed-meanwhile:
  en: "This claim has changed since you opened the form, and nothing was recorded. Look at the claim, and correct it from there."
  nl: "Deze claim is gewijzigd sinds u het formulier opende, en er is niets vastgelegd. Bekijk de claim en corrigeer haar van daaruit."

done.claim-assign: {en: The handler has been recorded., nl: De behandelaar is vastgelegd.}
done.claim-note: {en: The note is in the timeline., nl: De notitie staat in de tijdlijn.}
done.claim-wait:
  en: The claim now waits for the customer. Send them a letter with your question, for nothing has been sent yet.
  nl: De claim wacht nu op de klant. Stuur een brief met uw vraag, want er is nog niets verstuurd.
done.claim-resume: {en: The claim no longer waits for the customer., nl: De claim wacht niet meer op de klant.}
done.claim-corrected: {en: The correction has been recorded., nl: De correctie is vastgelegd.}
done.claim-withdrawn: {en: The claim has been withdrawn., nl: De claim is ingetrokken.}
done.attached: {en: The attachment is with the claim., nl: De bijlage staat bij de claim.}
done.detached: {en: The attachment has been removed., nl: De bijlage is verwijderd.}

draft.restored:
  en: What you typed earlier is back. It has not been recorded yet.
  nl: "Wat u eerder typte, staat er weer. Het is nog niet vastgelegd."
draft.discard: {en: Discard it, nl: Weggooien}
