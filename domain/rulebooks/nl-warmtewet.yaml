id: nl-warmtewet
title: Warmtewet en Warmteregeling
note: >-
  Since 2019-07-01 the statute does not apply to a landlord or owners' association that supplies its own
  tenants (art. 1a). Their own terms govern.
versions:
  - from: 2014-01-01
    compensation: {kind: fixed, article: Warmteregeling (2014) art. 4}
    tariff:
      threshold_hours: 4
      first_cents: 3500
      first_until_hours: 8
      step_cents: 2000
      step_hours: 4
      article: Warmteregeling (2014) art. 4
    capacity_limit: {max_kw: 100, article: Warmtewet art. 1}
    notice: {days: 3, article: Warmtewet art. 4 lid 2}
    planned: {test: works-announced-in-time, article: Warmtewet art. 4 lid 2}
    exempt:
      locations: {indoor: Warmteregeling (2014) art. 4}
      causes: {agreed: Warmteregeling (2014) art. 4}
      readings:
        indoor: {article: Warmteregeling (2014) art. 4}
        agreed: {article: Warmteregeling (2014) art. 4}
    due: {months: 6, article: Warmteregeling (2014) art. 4}
    complaint:
      # This binds only suppliers with a licence. The others can state their own time, or null.
      answer_within: {working_days: 10}
      then: [geschillencommissie, court]
      article: Warmtewet art. 3 lid 2; art. 12 lid 2 (vergunninghouders)

  - from: 2019-07-01
    compensation: {kind: fixed, article: Warmtewet art. 3a}
    tariff:
      threshold_hours: 8
      first_until_hours: 12
      article: Warmtewet art. 3a, Warmteregeling art. 1, 4
    exempt:
      locations:
        indoor: Warmtewet art. 3a, Warmteregeling art. 1
        source: Warmtewet art. 3a, Warmteregeling art. 1
      causes:
        agreed: Warmtewet art. 3a, Warmteregeling art. 1
        extreme: Warmtewet art. 3a, Warmteregeling art. 4a
        utility-failure: Warmtewet art. 3a lid 2 sub a
      readings:
        utility-failure: {counts_as: extreme, article: Warmtewet art. 3a lid 2 sub a}
    first_outage: {under_hours: 24, look_back_months: 12, article: Warmtewet art. 3a}
    due: {months: 6, article: Warmteregeling art. 4}
    complaint: {article: Warmtewet art. 3b; art. 12 lid 2 (vergunninghouders)}

  - from: 2020-01-01
    capacity_limit: {applies_to_central: false, article: Warmtewet art. 1}

  - from: 2027-01-01
    caution:
      en: >-
        The Wet collectieve warmte was expected to replace the Warmtewet on 1 January 2027. Neither that date nor its
        amounts could be confirmed, so the new law has not been applied. It may give more.
      nl: >-
        De Wet collectieve warmte zou de Warmtewet naar verwachting op 1 januari 2027 vervangen. Die datum en de nieuwe
        bedragen konden niet worden bevestigd. De nieuwe wet is daarom niet toegepast. Mogelijk geeft die meer.
      article: Wet collectieve warmte art. 2.19, 2.20
