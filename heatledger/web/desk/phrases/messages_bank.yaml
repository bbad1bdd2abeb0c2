# The wording of each `Message`, by its code.
message.bank-zip:
  en: "The zip is empty, damaged or packed in an unusual way, or has a password. Unpack it first."
  nl: "De zip is leeg, beschadigd of ongewoon ingepakt, of heeft een wachtwoord. Pak hem eerst uit."
message.bank-large:
  en: "It is too large. Ask the bank for a shorter period."
  nl: "Het is te groot. Vraag de bank om een kortere periode."
message.bank-format:
  en: "This kind of file is not read. Download the statement as camt.053 or MT940 instead."
  nl: "Dit soort bestand wordt niet gelezen. Download het afschrift als camt.053 of MT940."
message.bank-payment-file:
  en: "This is a payment file, not the bank's answer to it."
  nl: "Dit is een betaalbestand, niet het antwoord van de bank daarop."
message.bank-line:
  en: "The statement is damaged or cut off at line {line}. Download it again."
  nl: "Het afschrift is beschadigd of afgebroken bij regel {line}. Download het opnieuw."
message.bank-incomplete:
  en: "A part of it is missing. Download it again."
  nl: "Er ontbreekt een deel. Download het opnieuw."
message.bank-entry:
  en: "An entry lacks its amount or direction, or names too many payments. Download it again, or in another format."
  nl: "Een boeking mist het bedrag of de richting, of noemt te veel betalingen. Download het opnieuw, of in een ander formaat."
message.bank-value:
  en: "The value ‘{value}’ can't be read. Download it again, and do not edit it."
  nl: "De waarde ‘{value}’ is onleesbaar. Download het opnieuw en bewerk het niet."
message.bank-xml:
  en: "Banks do not send XML like this. Download it again, and do not edit it."
  nl: "Banken sturen zulke XML niet. Download het opnieuw en bewerk het niet."
