id: hezelaer-2021
title: Algemene voorwaarden Hezelaer 2021
versions:
  - from: 2021-01-01
    compensation: {kind: grid-operator, article: "Hezelaer art. A6, A17.6, B12"}
    damage:
      notice: {months: 2, article: Hezelaer art. A17.3}
      grid_operator: {article: Hezelaer art. A17.6}
      heads:
        injury: always
        property: always
        prevention: always
        business: with-gross-fault
        article: Hezelaer art. A17.1, A17.2
      claimant_cap: {cents: 140000, business_only: true, article: Hezelaer art. A17.4}
      shared_cap: {per: outage, cents: 20000000, article: Hezelaer art. A17.4}
      article: Hezelaer art. A17
    gross_fault: {means: gross-fault, article: Hezelaer art. A17.2}
    complaint:
      then: [geschillencommissie, court]
      then_within: {months: 12}
      article: Hezelaer art. A18
