id: fluvius-heat
title: Algemene leveringsvoorwaarden warmte Fluvius
note: These terms carry no date, and apply to any day.
versions:
  - country: BE
    compensation: {kind: none, article: Fluvius art. 14}
    notice: {days: 5, working_days: true, article: Fluvius art. 4.4}
    damage:
      notice: {days: 30, forfeits: false, article: Fluvius art. 14.5}
      grid_operator: {article: Fluvius art. 14.1}
      heads:
        injury: always
        property: with-gross-fault
        prevention: with-gross-fault
        business: never
        article: Fluvius art. 14.3
      shared_cap: {per: year, cents: 200000000, article: Fluvius art. 14.4}
      article: Fluvius art. 14
    gross_fault: {means: negligence, article: Fluvius art. 14.3}
    complaint:
      file_within: {days: 8}
      from_discovery: true
      answer_within: {days: 28}
      answer_is_aim: true
      then: [court-antwerp]
      article: Fluvius art. 20
    claim_payment: {days: 30, article: Fluvius art. 11.11}
