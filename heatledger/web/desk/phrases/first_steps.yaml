first-steps.title: {en: To a first payment run, nl: Op weg naar de eerste betaalronde}
first-steps.taken: {en: done, nl: gedaan}
first-step.connections: {en: Upload connections, nl: Aansluitingen uploaden}
first-step.connections.text:
  en: Your list of tenants or customers, as your own system exports it.
  nl: Uw lijst van huurders of klanten, zoals uw eigen systeem die exporteert.
first-step.outages: {en: Upload outages, nl: Storingen uploaden}
first-step.outages.text:
  en: Your log of outages or repairs. Include the year before, as earlier outages count.
  nl: Uw lijst van storingen of reparaties. Neem het jaar ervoor mee, want eerdere storingen tellen mee.
first-step.run: {en: Propose a payment run, nl: Betaalronde voorstellen}
first-step.run.text:
  en: You first see who would get what.
  nl: U ziet eerst wie welk bedrag zou krijgen.
first-steps.missing:
  en: "These settings are missing. Ask your administrator to set them:"
  nl: "Deze instellingen ontbreken. Vraag uw beheerder ze in te stellen:"
first-steps.approver:
  en: A second person must approve each run, and you are the only handler. Ask your administrator to add a colleague.
  nl: Een tweede persoon moet elke ronde goedkeuren, en u bent de enige behandelaar. Vraag uw beheerder een collega toe te voegen.
setting.payer_name: {en: The holder of the account that pays, nl: De naam bij de rekening waarvan u betaalt}
setting.payer_iban: {en: The IBAN of the account that pays, nl: Het IBAN van de rekening waarvan u betaalt}
setting.payer_bic: {en: The BIC of your bank, nl: De BIC van uw bank}
setting.supplier_name: {en: "Your organisation's name, for letters", nl: "De naam van uw organisatie, voor brieven"}
setting.supplier_contact: {en: "Where customers can write to, for letters", nl: "Waar klanten u kunnen bereiken, voor brieven"}
