id: four-energy-2022
title: Algemene leveringsvoorwaarden Four Energy 2022
versions:
  - from: 2022-11-11
    compensation: {kind: fixed, article: Four Energy art. 22.1}
    tariff:
      threshold_hours: 8
      first_cents: 3500
      first_until_hours: 12
      step_cents: 2000
      step_hours: 4
      article: Four Energy art. 22.1, Warmteregeling art. 4
    capacity_limit: {max_kw: 100, applies_to_central: false, article: Four Energy art. 1.18}
    notice: {days: 3, article: Warmtewet art. 4 lid 2}
    planned: {test: works-announced-in-time, article: Four Energy art. 22.1}
    exempt:
      locations:
        indoor: Four Energy art. 22.1
        source: Four Energy art. 22.3a
      causes:
        agreed: Four Energy art. 22.1
        extreme: Four Energy art. 15.2, 22.3a
        utility-failure: Four Energy art. 15.1, 22.3a
        third-party: Four Energy art. 22.3a
        customer-fault: Four Energy art. 22.3a
      readings:
        third-party: {article: Four Energy art. 22.3a}
    late_access: {article: Four Energy art. 22.2}
    first_outage: {under_hours: 24, look_back_months: 12, serious_over_hours: 8, article: Four Energy art. 22.3b}
    due: {months: 6, article: "Four Energy art. 22.1, Warmteregeling art. 4"}
    floor: {rulebook: nl-warmtewet, article: Four Energy art. 22.1}
    damage:
      notice: {weeks: 4, article: Four Energy art. 16.6}
      heads:
        injury: always
        property: always
        prevention: always
        business: with-gross-fault
        article: Four Energy art. 16.1, 16.4
      prevention_limit: {spell_over_hours: 8, cents: 7500, article: "Four Energy art. 16.1, 16.5"}
      threshold: {cents: 6500, article: Four Energy art. 16.2}
      claimant_cap: {cents: 350000, article: Four Energy art. 16.5}
      shared_cap: {per: outage, cents: 250000000, injury_cents: 500000000, article: Four Energy art. 16.5}
      article: Four Energy art. 16
    gross_fault: {means: recklessness, article: Four Energy art. 16.4}
    complaint:
      file_within: {weeks: 8}
      from_discovery: true
      if_late: no-committee
      answer_within: {weeks: 8}
      then: [geschillencommissie, court]
      then_within: {months: 12}
      article: Four Energy art. 17
