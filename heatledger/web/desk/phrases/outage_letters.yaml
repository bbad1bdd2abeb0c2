batch.open: {en: Letters, nl: Brieven}
batch.title: {en: "Letters for outage {id}", nl: "Brieven voor storing {id}"}
batch.back: {en: Back to the outage, nl: Terug naar de storing}
batch.write: {en: Write all letters, nl: Alle brieven schrijven}
batch.write.text:
  en: Each customer gets a letter in their own language, also if they get no money. Nothing is sent yet.
  nl: Elke klant krijgt een brief in de eigen taal, ook wie geen geld krijgt. Er wordt nog niets verstuurd.
batch.again: {en: Update the letters, nl: Brieven bijwerken}
batch.again.text:
  en: Has an address, an amount or a payment changed? Then update the letters. Those that stay the same are not written again.
  nl: Is er een adres, bedrag of betaling veranderd? Werk de brieven dan bij. Wat hetzelfde blijft, wordt niet opnieuw geschreven.
batch.progress: {en: "Writing letters: {done} of {all} connections", nl: "Brieven schrijven: {done} van {all} aansluitingen"}
batch.progress.text:
  en: Keep this page open. If you leave, the letters that are done are kept.
  nl: Laat deze pagina openstaan. Gaat u weg, dan blijven de geschreven brieven bewaard.
batch.go-on: {en: Go on, nl: Doorgaan}
batch.letters.one: {en: 1 letter, nl: 1 brief}
batch.letters.many: {en: "{n} letters", nl: "{n} brieven"}
batch.postable: {en: Ready to post, nl: Klaar voor de post}
batch.postable.text:
  en: Print at actual size on A4. The address fits an envelope with its window on the left.
  nl: Druk af op A4, op ware grootte. Het adres past in een envelop met het venster links.
batch.apart: {en: No full address, nl: Geen volledig adres}
batch.apart.text:
  en: These are kept apart from the post. Complete the address at the connection, and update the letters.
  nl: Deze zitten niet bij de post. Vul het adres aan bij de aansluiting, en werk de brieven bij.
batch.without: {en: No letter, nl: Geen brief}
batch.without.why: {en: "not written yet, or the customer is unknown or erased", nl: "nog niet geschreven, of de klant is onbekend of gewist"}
batch.download.postable: {en: Download PDF, nl: PDF downloaden}
batch.download.apart: {en: PDF without addresses, nl: PDF zonder adres}
batch.list: {en: The whole list as CSV, nl: De hele lijst als CSV}
batch.file.postable: {en: "letters-{id}-{part}", nl: "brieven-{id}-{part}"}
batch.file.apart: {en: "letters-{id}-no-address-{part}", nl: "brieven-{id}-zonder-adres-{part}"}
batch.file.list: {en: "letters-{id}-no-address", nl: "brieven-{id}-zonder-adres"}
batch.problem.moved: {en: "Has moved, and has no postal address", nl: "Verhuisd, en er is geen postadres"}
batch.problem.no-street: {en: No street and number, nl: Straat en huisnummer ontbreken}
batch.problem.no-postcode: {en: No postcode, nl: De postcode ontbreekt}
batch.problem.no-town: {en: No town, nl: De plaats ontbreekt}
batch.problem.incomplete: {en: The postal address has only one line, nl: Het postadres heeft maar één regel}
batch.problem.too-long: {en: The address does not fit the window, nl: Het adres past niet in het venster}
done.outage-letters: {en: The letters have been written., nl: De brieven zijn geschreven.}
problem.letters-moved:
  en: Addresses have changed, and this file has no letters now. Below is how they stand.
  nl: Er zijn adressen veranderd, en in dit bestand zit geen brief meer. Hieronder staat de huidige stand.

batch.mail: {en: By e-mail, nl: Per e-mail}
batch.mail.text:
  en: These customers have an e-mail address. What has been e-mailed leaves the post below, and is not sent twice.
  nl: Deze klanten hebben een e-mailadres. Wat is gemaild, verdwijnt uit de post hieronder en gaat niet nog een keer weg.
batch.send: {en: Send the e-mails, nl: E-mails versturen}
batch.mailed: {en: E-mailed, nl: Gemaild}
batch.progress.send: {en: "Sending e-mails: {done} of {all} connections", nl: "E-mails versturen: {done} van {all} aansluitingen"}
done.mailed:
  en: The e-mails have been sent. The other letters are for the post, also those whose e-mail address was refused.
  nl: De e-mails zijn verstuurd. De andere brieven zijn voor de post, ook als het e-mailadres is geweigerd.
done.partly-mailed:
  en: Some e-mails could not be sent yet. Send those again later, or post the letters.
  nl: Een deel van de e-mails kon nog niet weg. Verstuur die later opnieuw, of doe de brieven op de post.
problem.mail-away:
  en: The mail server does not take this just now. Try again later; nothing is sent twice.
  nl: De mailserver neemt dit nu niet aan. Probeer het later opnieuw; niets gaat twee keer weg.
problem.mail-setup:
  en: E-mail is not set up properly. Ask your administrator to look at the server's log.
  nl: E-mail is niet goed ingesteld. Vraag uw beheerder om in het logboek van de server te kijken.
letter.send: {en: E-mail the letter, nl: Brief e-mailen}
done.letter-mailed: {en: The letter has been e-mailed., nl: De brief is gemaild.}
done.letter-mailed-before: {en: This answer had been e-mailed before. Nothing was sent again., nl: Dit antwoord was al gemaild. Er is niets opnieuw verstuurd.}
done.letter-for-the-post:
  en: There is no e-mail address that works. The letter is under Letters below, for the post.
  nl: Er is geen e-mailadres dat werkt. De brief staat hieronder bij Brieven, voor de post.
codes.hint:
  en: "Has a letter reached the wrong person? Withdraw the codes, and send the letter again. It gets a new code."
  nl: "Is een brief bij een ander terechtgekomen? Trek de codes dan in en stuur de brief opnieuw. Die krijgt een nieuwe code."
codes.withdraw: {en: "Withdraw the codes of {who}", nl: "Codes van {who} intrekken"}
done.codes-withdrawn: {en: The codes no longer work., nl: De codes werken niet meer.}
history.letter.sent: {en: Letter e-mailed, nl: Brief gemaild}
history.letter.refused: {en: "E-mail refused; the letter is for the post", nl: "E-mail geweigerd; de brief is voor de post"}
history.codes.withdrawn: {en: "Codes of {id} withdrawn", nl: "Codes van {id} ingetrokken"}
