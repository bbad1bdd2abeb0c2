# The wording of each `Message`, by its code.
message.not-allowed:
  en: "Your role may not record this."
  nl: "Met uw rol mag u dit niet vastleggen."
message.ahead:
  en: "The time lies in the future."
  nl: "Het tijdstip ligt in de toekomst."
message.unknown-size:
  en: "The terms {rulebook} have no size ‘{size}’."
  nl: "De voorwaarden {rulebook} kennen geen aansluitwaarde ‘{size}’."
message.unknown-rulebook:
  en: "The terms ‘{name}’ are not known."
  nl: "De voorwaarden ‘{name}’ zijn niet bekend."
message.event-large:
  en: "This is too much to record at once. Split it."
  nl: "Dit is te veel om in één keer vast te leggen. Splits het."
message.event-invalid:
  en: "A value is missing, too large or not allowed."
  nl: "Een waarde ontbreekt, is te groot of is niet toegestaan."
message.event-year:
  en: "The year can't be meant."
  nl: "Het jaartal kan niet zijn bedoeld."
message.no-such-owner:
  en: "{name} can't handle claims."
  nl: "{name} kan geen claims behandelen."
message.no-text:
  en: "Write a text."
  nl: "Schrijf een tekst."
message.no-claim:
  en: "There is no claim {claim}."
  nl: "Er is geen claim {claim}."
message.claim-exists:
  en: "Claim {claim} exists already."
  nl: "Claim {claim} bestaat al."
message.would-undo:
  en: "Other words would undo the decision. Add a note instead."
  nl: "Een andere tekst zou het besluit ongedaan maken. Voeg een notitie toe."
message.floor-lowers:
  en: "The statute counts outage {outage} as one with another. A customer would then get less than now, on {connections}. Nothing was recorded. Pay the homes that fall short with an award each."
  nl: "Volgens de wet telt storing {outage} samen met een andere als één storing. Een klant zou dan minder krijgen dan nu, op {connections}. Er is niets vastgelegd. Ken per woning die tekortkomt een bedrag toe."
message.no-floor:
  en: "No connection in outage {outage} has terms with the statute as their floor."
  nl: "Geen aansluiting in storing {outage} heeft voorwaarden met de wet als ondergrens."
message.no-reason:
  en: "Give a reason."
  nl: "Geef een reden."
message.claim-withdrawn:
  en: "Claim {claim} was withdrawn."
  nl: "Claim {claim} is ingetrokken."
message.raised:
  en: "A decision can lower an amount, not raise it. For more, award an amount."
  nl: "Een besluit kan een bedrag verlagen, niet verhogen. Ken voor meer een bedrag toe."
message.changed:
  en: "Someone has changed this since you opened it. Open it again."
  nl: "Iemand heeft dit gewijzigd sinds u het opende. Open het opnieuw."
message.no-connection:
  en: "Connection {connection} is not registered."
  nl: "Aansluiting {connection} is niet geregistreerd."
message.received-when:
  en: "The claim can't have been received on that day."
  nl: "De claim kan niet op die dag zijn ontvangen."
message.discovered-when:
  en: "The day of discovery must lie between the day on which it arose and the day on which the claim came in."
  nl: "De dag van ontdekking moet liggen tussen de dag van ontstaan en de dag waarop de claim binnenkwam."
message.arose-later:
  en: "The claim can't have arisen after it came in."
  nl: "De claim kan niet zijn ontstaan nadat zij binnenkwam."
message.only-period:
  en: "This is the connection's only period. Mark it as not active instead."
  nl: "Dit is de enige periode van de aansluiting. Zet haar op niet actief."
message.not-paid:
  en: "{payment} is not a payment that counts as paid."
  nl: "{payment} is geen betaling die als betaald geldt."
message.execution-date:
  en: "The execution date must be today, or at most a year ahead."
  nl: "De uitvoerdatum moet vandaag zijn, of hoogstens een jaar later."
message.run-cancelled:
  en: "Run {run} was cancelled. Its file must not be sent."
  nl: "Ronde {run} is geannuleerd. Het bestand mag niet worden verstuurd."
message.run-sent-back:
  en: "The bank has sent back payments of run {run}. Sending its file again could pay twice."
  nl: "De bank heeft betalingen van ronde {run} teruggestuurd. Het bestand opnieuw versturen kan dubbel betalen."
message.run-undone:
  en: "All of run {run} is open again already."
  nl: "Alles van ronde {run} staat al weer open."
message.run-paid:
  en: "The bank has paid run {run}, or a part of it. If money came back, upload the statement, or enter the return at the payment."
  nl: "De bank heeft ronde {run} geheel of deels betaald. Is er geld teruggekomen, upload dan het afschrift of leg het vast bij de betaling."
message.run-answered:
  en: "The bank has answered run {run}. Upload the bank's files, or tick that the bank has confirmed that it will not pay."
  nl: "De bank heeft op ronde {run} geantwoord. Upload de bestanden van de bank, of vink aan dat de bank heeft bevestigd dat zij niet betaalt."
message.no-doubt:
  en: "This is no longer in doubt."
  nl: "Dit is niet meer onzeker."
message.no-return-to-undo:
  en: "Payment {payment} counts as paid, or is open again by what was said about its run."
  nl: "Betaling {payment} geldt als betaald, of staat weer open door een bericht over de hele ronde."
message.early-return:
  en: "The return of {payment} was booked before that payment was made. Check it."
  nl: "De terugboeking van {payment} is van vóór die betaling. Controleer dit."
message.damaged:
  en: "Stored data is gone or damaged. Ask your administrator to check the ledger."
  nl: "Opgeslagen gegevens zijn weg of beschadigd. Vraag uw beheerder de administratie te controleren."
message.no-recipient:
  en: "There is nobody to write to: the customer is not known, or has been erased."
  nl: "Er is niemand om aan te schrijven: de klant is onbekend of gewist."
message.reached-nobody:
  en: "Outage {outage} reached no such connection."
  nl: "Storing {outage} heeft zo'n aansluiting niet geraakt."
message.no-outage:
  en: "There is no outage {outage}."
  nl: "Er is geen storing {outage}."
message.no-payment:
  en: "There is no payment {payment}."
  nl: "Er is geen betaling {payment}."
message.unknown-run:
  en: "The bank names run {run}, which this ledger lacks. Nothing can be paid until that is cleared up."
  nl: "De bank noemt ronde {run}, die in deze administratie ontbreekt. Tot dat is opgehelderd kan er niet worden betaald."
message.paid-after-all:
  en: "Payments of run {run} that were open again now count as paid. If a later run repeats them, do not send it, or check for double payments."
  nl: "Betalingen van ronde {run} die weer open stonden, gelden nu als betaald. Staan ze ook in een latere ronde, verstuur die dan niet of controleer op dubbele betalingen."
message.no-run:
  en: "There is no run {run}."
  nl: "Er is geen ronde {run}."
message.year-not-begun:
  en: "{year} has not begun, so there is no register to publish."
  nl: "{year} is nog niet begonnen, dus er is geen register om te publiceren."
message.unknown-customer:
  en: "There is no customer {customer}."
  nl: "Er is geen klant {customer}."
message.no-payer:
  en: "The account that pays is not known. Ask your administrator to set {names}."
  nl: "De rekening waarvan wordt betaald is niet bekend. Vraag uw beheerder {names} in te stellen."
message.bad-setting:
  en: "The setting {name} is not valid. Ask your administrator to mend it."
  nl: "De instelling {name} is ongeldig. Vraag uw beheerder die te verbeteren."
message.conflict:
  en: "This form has been recorded before, with other content. Open the page again."
  nl: "Dit formulier is al eerder vastgelegd, met een andere inhoud. Open de pagina opnieuw."
message.not-to-confirm:
  en: "Run {run} can't be confirmed now."
  nl: "Betaalronde {run} kan nu niet worden bevestigd."
message.run-confirmed:
  en: "Run {run} was confirmed as paid. Cancel it only if the bank has told you otherwise."
  nl: "Betaalronde {run} is bevestigd als betaald. Annuleer alleen als de bank iets anders zegt."
