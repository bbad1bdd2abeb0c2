# Language level B1, as in the letters.
my.title: {en: My outages, nl: Mijn storingen}
my.back: {en: Back to my outages, nl: Terug naar mijn storingen}
my.close: {en: Close, nl: Afsluiten}
my.help: {en: "Need help?", nl: "Hulp nodig?"}
my.send: {en: Send, nl: Versturen}

my.entrance.text:
  en: Did you get a letter from us about an outage? Then you can see your compensation here.
  nl: Hebt u van ons een brief over een storing gekregen? Dan ziet u hier uw vergoeding.
my.code: {en: Code, nl: Code}
my.code.hint: {en: It is in your letter. It has 16 letters and digits., nl: Die staat in uw brief. Het zijn 16 letters en cijfers.}
my.postcode: {en: Postcode, nl: Postcode}
my.postcode.hint: {en: Of the address where the outage was., nl: Van het adres waar de storing was.}
my.open: {en: Open my page, nl: Open mijn pagina}
problem.my.no-entry:
  en: "We can't open your page with this. Check the code and the postcode. Have you tried a few times? Then wait 15 minutes. Still no luck? Then ask us for a new letter."
  nl: "Hiermee kunnen we uw pagina niet openen. Controleer de code en de postcode. Hebt u het al een paar keer geprobeerd? Wacht dan 15 minuten. Lukt het nog niet? Vraag ons dan om een nieuwe brief."
problem.my.enough-for-today:
  en: "You have sent us a lot today, and we can't take this as well. Try again tomorrow, or contact us."
  nl: "U hebt ons vandaag al veel gestuurd. Dit kan er niet meer bij. Probeer het morgen weer, of neem contact met ons op."
problem.my.nothing-to-claim:
  en: You can no longer claim this. Below you see how things stand now.
  nl: Dit kunt u niet meer aanvragen. Hieronder ziet u hoe het er nu voor staat.
problem.my.case-closed:
  en: "We have made our decision in the meantime, so we did not add this. Do you disagree? Then make a complaint."
  nl: "We hebben intussen een besluit genomen. Daarom hebben we dit niet toegevoegd. Bent u het er niet mee eens? Dien dan een klacht in."
done.my.ended: {en: Your page is closed. Enter your code to open it again., nl: Uw pagina is gesloten. Vul uw code in om hem weer te openen.}
done.my.closed: {en: You have closed your page., nl: U hebt uw pagina afgesloten.}

my.outages: {en: Your compensation, nl: Uw vergoedingen}
my.outages.none: {en: We know of no outage at your address., nl: We kennen geen storing op uw adres.}
my.outages.earlier: {en: Earlier outages, nl: Eerdere storingen}
my.outages.later: {en: Later outages, nl: Latere storingen}
my.outage: {en: "Outage of {day}", nl: "Storing van {day}"}
my.claim: {en: Claim compensation, nl: Vergoeding aanvragen}
done.my.claimed: {en: We have received your claim., nl: We hebben uw aanvraag ontvangen.}

my.account: {en: Your account number, nl: Uw rekeningnummer}
my.account.needed: {en: "Where can we send your money?", nl: "Waar mogen we het geld naartoe sturen?"}
my.account.none: {en: We have no account number of yours., nl: We hebben geen rekeningnummer van u.}
my.account.known: {en: "Your account number ends in {digits}.", nl: "Uw rekeningnummer eindigt op {digits}."}
my.account.checking: {en: We check it before we pay., nl: We controleren het voordat we betalen.}
my.account.give: {en: Give an account number, nl: Rekeningnummer doorgeven}
my.account.change: {en: Give another account number, nl: Ander rekeningnummer doorgeven}
my.account.save: {en: Send account number, nl: Rekeningnummer versturen}
my.iban: {en: Account number (IBAN), nl: Rekeningnummer (IBAN)}
my.iban.hint: {en: It is on your bank card., nl: Dat staat op uw bankpas.}
my.holder: {en: Name on the account, nl: Naam van de rekeninghouder}
wrong.my.iban:
  en: This number is not right. Look at your bank card, and type it again.
  nl: Dit nummer klopt niet. Kijk op uw bankpas en typ het opnieuw.
done.my.account: {en: We have received your account number., nl: We hebben uw rekeningnummer ontvangen.}

my.cases: {en: "Claims, damage and complaints", nl: "Aanvragen, schade en klachten"}
my.case: {en: "{kind} of {day}", nl: "{kind} van {day}"}
my.case.open: {en: in progress, nl: in behandeling}
my.case.done: {en: answered, nl: beantwoord}
my.case.question: {en: a question for you, nl: vraag voor u}
my.has-question: {en: "We have a question about your {kind}.", nl: "We hebben een vraag over uw {kind}."}
my.to-question: {en: Read the question, nl: Lees de vraag}
my.report.damage: {en: Report damage, nl: Schade melden}
my.report.complaint: {en: Make a complaint, nl: Klacht indienen}
my.about: {en: "What is it about?", nl: "Waar gaat het over?"}
my.something-else: {en: Something else, nl: Iets anders}
my.discovered-on: {en: "When did you find out?", nl: "Wanneer hebt u dit ontdekt?"}
my.arose-on: {en: "When did the damage happen?", nl: "Wanneer is de schade ontstaan?"}
my.arose-on.hint: {en: "Was it during the outage? Then leave this empty.", nl: "Was het tijdens de storing? Laat dit dan leeg."}
my.text.damage: {en: "What is damaged, and how did that happen?", nl: "Wat is er kapot, en hoe is dat gebeurd?"}
my.text.complaint: {en: "What is your complaint?", nl: "Wat is uw klacht?"}
my.amounts: {en: "How much is the damage, in euros?", nl: "Hoe groot is de schade, in euro’s?"}
my.head.property: {en: To your things or your home, nl: Aan uw spullen of uw woning}
my.head.prevention: {en: "Costs to prevent damage, such as a heater", nl: "Kosten om schade te voorkomen, zoals een kachel"}
my.head.injury: {en: Costs of an injury, nl: Kosten door letsel}
my.head.business: {en: Loss to your business, nl: Schade voor uw bedrijf}
wrong.my.no-amount: {en: Fill in at least one amount. An estimate will do., nl: Vul minstens één bedrag in. Een schatting mag ook.}
my.files: {en: Photos or receipts, nl: Foto’s of bonnen}
my.files.hint: {en: "Up to {most} photos or PDFs at a time, of {mib} MB each.", nl: "Hoogstens {most} foto’s of PDF’s per keer, van elk {mib} MB."}
my.files.again:
  en: "Choose your files again: up to {most} photos or PDFs, of {mib} MB each."
  nl: "Kies uw bestanden opnieuw: hoogstens {most} foto’s of PDF’s, van elk {mib} MB."
my.files.add: {en: Add files, nl: Bestanden toevoegen}
wrong.my.files-at-once: {en: "Choose {most} files at most. You can add more afterwards.", nl: "Kies hoogstens {most} bestanden. Daarna kunt u er meer toevoegen."}
done.my.reported: {en: We have received it. You can follow it on this page., nl: We hebben het ontvangen. U kunt het op deze pagina volgen.}
done.my.added: {en: Thank you. We have received it., nl: Bedankt. We hebben het ontvangen.}
my.question: {en: We have a question for you, nl: We hebben een vraag voor u}
my.reply: {en: Your answer, nl: Uw antwoord}
my.messages: {en: Messages, nl: Berichten}
my.you-wrote: {en: "You, {time}", nl: "U, {time}"}
my.we-asked: {en: "We, {time}", nl: "Wij, {time}"}
my.attachments: {en: Your files, nl: Uw bestanden}
