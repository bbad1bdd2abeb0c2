floor.grant: {en: Pay the statute's amount, nl: Wettelijk bedrag betalen}
floor.grant.text:
  en: >-
    Everyone then gets at least what the statute gives for this outage, also if it is corrected later. What was paid
    or awarded for it counts toward that. The next run pays the rest.
  nl: >-
    Iedereen krijgt dan voor deze storing ten minste wat de wet geeft, ook als de storing later wordt gecorrigeerd. Wat
    er al voor is betaald of toegekend, telt mee. De volgende ronde betaalt de rest.
floor.grant.awards:
  en: "Awards that are lower than the statute's amount, and rise to it: {n}."
  nl: "Toegekende bedragen die lager zijn dan het wettelijke bedrag en daartoe worden verhoogd: {n}."
floor.revoke: {en: Take the decision back, nl: Besluit terugdraaien}
floor.revoke.text:
  en: >-
    Only the terms then count for this outage. What was paid above that counts as overpaid, and is set off against
    later compensation. Letters that have been sent stay as they are.
  nl: >-
    Voor deze storing gelden dan weer alleen de voorwaarden. Wat meer is betaald, staat als te veel betaald en wordt
    verrekend met latere vergoedingen. Verstuurde brieven blijven zoals ze zijn.
floor.revoke.awards:
  en: "Awards that fall back to what was awarded: {n}."
  nl: "Toegekende bedragen die weer lager worden dan het wettelijke bedrag: {n}."
floor.reason: {en: For colleagues. The customer does not read it., nl: Voor collega's. De klant leest dit niet.}
floor.granted: {en: This outage pays at least the statute's amount., nl: Voor deze storing wordt ten minste het wettelijke bedrag betaald.}
floor.revoked: {en: The decision to pay the statute's amount was taken back., nl: Het besluit om het wettelijke bedrag te betalen is teruggedraaid.}
done.floor.grant: {en: The decision is recorded., nl: Het besluit is vastgelegd.}
done.floor.revoke: {en: The decision is taken back., nl: Het besluit is teruggedraaid.}
problem.floor-changed:
  en: The amount has changed since your preview. Nothing was recorded; check it again.
  nl: Het bedrag is veranderd sinds u de gevolgen bekeek. Er is niets vastgelegd; kijk het opnieuw na.
