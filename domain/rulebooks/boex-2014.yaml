id: boex-2014
title: Leveringsvoorwaarden warmte Bo-Ex 2014
note: For Bo-Ex's own tenants. Owner-occupiers have boex-2014-owners.
versions:
  - from: 2014-01-01
    compensation: {kind: fixed, article: Bo-Ex art. 5.2}
    tariff:
      threshold_hours: 4
      first_cents: 3500
      first_until_hours: 8
      step_cents: 2000
      step_hours: 4
      article: Bo-Ex art. 5.2
    hot_water: {covered: false, article: "Bo-Ex art. 4.4, 5.2"}
    notice: {days: 3, article: Bo-Ex art. 5.6}
    planned: {test: works-or-announced, article: Bo-Ex art. 5.4a}
    exempt:
      locations: {indoor: Bo-Ex art. 5.4c}
      causes:
        agreed: Bo-Ex art. 5.7
        extreme: Bo-Ex art. 5.4b
        third-party: Bo-Ex art. 5.4b
        utility-failure: Bo-Ex art. 5.4d
        customer-fault: Bo-Ex art. 5.4d
      readings:
        agreed: {article: Bo-Ex art. 5.7}
        customer-fault: {article: Bo-Ex art. 5.4d}
    season: {first_day: "10-01", last_day: "04-01", article: Bo-Ex art. 4.4a}
    temperature_limit: {max_celsius: 15.0, article: "Bo-Ex art. 4.4b, 5.2"}
    claim_required: {within_months: 6, article: Bo-Ex art. 5.3}
    due: {months: 3, article: Bo-Ex art. 5.3}
    floor: {rulebook: nl-warmtewet, article: Warmteregeling (2014) art. 4}
    damage:
      notice: {weeks: 4, article: Bo-Ex art. 21.5}
      heads: {injury: always, property: always, prevention: never, business: never, article: "Bo-Ex art. 21.1, 21.3"}
      threshold: {cents: 5500, article: Bo-Ex art. 21.1}
      claimant_cap: {cents: 140000, article: Bo-Ex art. 21.4}
      shared_cap: {per: outage, cents: 91000000, article: Bo-Ex art. 21.4}
      article: Bo-Ex art. 21
    complaint:
      answer_within: {working_days: 30}
      then: [geschillencommissie, huurcommissie, court]
      huurcommissie_first: true
      article: Bo-Ex art. 25
    quality:
      file_within: {months: 6}
      answer_within: {months: 3}
      then: [geschillencommissie, huurcommissie, court]
      huurcommissie_first: true
      article: Bo-Ex art. 4.5

  # Landlords left the statute on this day (Warmtewet art. 1a).
  - from: 2019-07-01
    floor: null
