deed.change.explained: {en: Reason for a change given, nl: Reden van een wijziging opgegeven}
history.change.explained: {en: Reason for the change, nl: Reden van de wijziging}
field.reason.change: {en: Reason for this change, nl: Reden van deze wijziging}
reason.internal:
  en: Colleagues read this in the history. The regulator and the public do not.
  nl: Collega's lezen dit in de geschiedenis. De toezichthouder en het publiek niet.
wrong.reason-needed: {en: Give a reason. Nothing has been recorded., nl: Geef een reden op. Er is niets vastgelegd.}
stakes.lowered: {en: "This lowers what customers are owed by {amount}.", nl: "Dit verlaagt wat klanten toekomt met {amount}."}
stakes.published:
  en: "This touches a year that is published: {years}. The public sees no change until a new edition."
  nl: "Dit raakt een jaar dat is gepubliceerd: {years}. Het publiek ziet een wijziging pas in een nieuwe editie."
stakes.unknown:
  en: This file is too long to try. It may lower what is owed, or touch a published year.
  nl: Dit bestand is te lang om te proberen. Het kan bedragen verlagen, of een gepubliceerd jaar raken.
reasons.title: {en: Reasons for changes, nl: Redenen van wijzigingen}
reasons.erased: {en: The reason has been erased., nl: De reden is gewist.}
reasons.shift: {en: "Compensation went from {before} to {after}.", nl: "De vergoeding ging van {before} naar {after}."}

field.reason.edition: {en: Reason for this edition, nl: Reden van deze editie}
reason.public:
  en: "Anyone can read this, for good: write no names or addresses."
  nl: "Dit is voor altijd openbaar: schrijf geen namen of adressen."

past.title: {en: "History of outage {id}", nl: "Geschiedenis van storing {id}"}
past.open: {en: History as the regulator sees it, nl: Geschiedenis zoals de toezichthouder die ziet}
past.subtitle:
  en: In the order of recording. Free text, addresses and names are left out; the supplier has them.
  nl: In de volgorde van vastleggen. Vrije tekst, adressen en namen zijn weggelaten; de leverancier heeft ze.
past.places.one: {en: "1 street, building, postcode or connection", nl: "1 straat, gebouw, postcode of aansluiting"}
past.places.many: {en: "{n} streets, buildings, postcodes or connections", nl: "{n} straten, gebouwen, postcodes of aansluitingen"}
past.explained: {en: A handler gave a reason for a change., nl: Een behandelaar heeft de reden van een wijziging opgegeven.}
past.published: {en: "Published in edition {n} of {year}, with {amount}.", nl: "Gepubliceerd in editie {n} van {year}, met {amount}."}
past.dropped: {en: "No longer in edition {n} of {year}.", nl: "Staat niet meer in editie {n} van {year}."}
past.role.publisher: {en: a system that reports outages, nl: een systeem dat storingen meldt}
past.role.registry: {en: the customer records, nl: de klantadministratie}
past.role.handler: {en: a handler, nl: een behandelaar}
past.role.admin: {en: an administrator, nl: een beheerder}
past.moved: {en: "Paid, now counts for a joined outage", nl: "Betaald, telt nu voor een samengevoegde storing"}
past.paid-elsewhere: {en: through another system, nl: via een ander systeem}
