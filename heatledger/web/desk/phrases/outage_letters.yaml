batch.open: {en: Letters, nl: Brieven}
batch.title: {en: "Letters for outage {id}", nl: "Brieven voor storing {id}"}
batch.back: {en: Back to the outage, nl: Terug naar de storing}
batch.write: {en: Write all letters, nl: Alle brieven schrijven}
batch.write.text:
  en: Each customer gets a letter in their own language, also if they get no money. You print and post them yourself.
  nl: Elke klant krijgt een brief in de eigen taal, ook wie geen geld krijgt. U drukt ze zelf af en verstuurt ze.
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
