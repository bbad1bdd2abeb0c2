# A WHAT-IF, NOT LAW: the Wet collectieve warmte (Wcw) as far as the Act fixes it. A decree will set the figures.
# Whatever is marked STAND-IN is today's rule under the Warmtewet, or a guess. To estimate the cost:
#   heatledger compare what-if-wet-collectieve-warmte --rulebooks examples/rulebooks
# The steps to switch on the day are in docs/rulebooks.md, under "The next law".
id: what-if-wet-collectieve-warmte
title: "What-if (not law): Wet collectieve warmte, with stand-in figures"
note: For budgeting, and to copy once the decree is known. Register no connection under it.
versions:
  # The Act has no first-outage rule and covers large consumers, so there is no `first_outage` or `capacity_limit`.
  - compensation: {kind: fixed, article: "Wcw art. 2.19, 2.20"}
    tariff:
      threshold_hours: 8
      first_cents: 3500
      first_until_hours: 12
      step_cents: 2000
      step_hours: 4
      article: STAND-IN from Warmteregeling art. 4
    # The Act adds up successive outages. A longest gap is our reading, and 24 hours is a guess.
    adding_up: {gap_hours: 24, article: "STAND-IN for Wcw art. 2.19, 2.20"}
    notice: {days: 3, article: STAND-IN from Warmtewet art. 4 lid 2}
    planned: {test: works-announced-in-time, article: STAND-IN from Warmtewet art. 4 lid 2}
    exempt:
      # Faults at the source count. A building's own pipework is not among the causes that the Act lists.
      locations:
        building: Wcw art. 1.1, 2.19, 2.20
        indoor: Wcw art. 1.1, 2.19, 2.20
      causes:
        agreed: STAND-IN from Warmtewet art. 3a
        extreme: STAND-IN from Warmtewet art. 3a
        utility-failure: STAND-IN from Warmtewet art. 3a
    due: {months: 6, article: STAND-IN from Warmteregeling art. 4}
    complaint:
      answer_within: {working_days: 10}
      then: [geschillencommissie]
      article: STAND-IN from Warmtewet art. 3b
    caution:
      en: These figures are stand-ins from the Warmtewet. The decree under the Wet collectieve warmte may set others.
      nl: >-
        Deze cijfers zijn voorlopig overgenomen uit de Warmtewet. Het besluit bij de Wet collectieve warmte kan andere
        vaststellen.
      article: Wcw art. 2.19, 2.20
