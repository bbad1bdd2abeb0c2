id: nieuw-hollands-2022
title: Algemene voorwaarden Nieuw-Hollands Energiebedrijf 2022
versions:
  - from: 2022-01-01
    compensation: {kind: grid-operator, article: "Nieuw-Hollands art. 7, 16.3"}
    damage:
      notice: {months: 2, article: Nieuw-Hollands art. 16.5}
      grid_operator: {article: Nieuw-Hollands art. 16.3}
      heads:
        injury: with-gross-fault
        property: never
        prevention: with-gross-fault
        business: never
        article: Nieuw-Hollands art. 16.1, 16.2
      claimant_cap: {times_contract_value: 2, in_total: true, article: Nieuw-Hollands art. 16.4}
      article: Nieuw-Hollands art. 16
    gross_fault: {means: recklessness, article: Nieuw-Hollands art. 16.1}
    complaint:
      file_within: {months: 2}
      if_late: forfeited
      answer_within: {weeks: 2}
      answer_is_aim: true
      then: [court]
      article: Nieuw-Hollands art. 17, 18
