id: nl-grid-gas
title: Aansluit- en transportcode gas
note: >-
  The amounts come from secondary sources of about 2018, not from the code's own text. The start date, the notice
  term and the exemptions are assumed from electricity. Check them before you pay.
versions:
  - from: 2014-01-01
    compensation:
      kind: fixed
      article: &code Aansluit- en transportcode gas
    tariff:
      threshold: reaching
      first_until_hours: 8
      step_hours: 4
      default_size: g25
      sizes:
        g25: {threshold_hours: 4, first_cents: 3500, step_cents: 2000}
        profile: {threshold_hours: 4, first_cents: 19500, step_cents: 10000}
        telemetry: {threshold_hours: 4, first_cents: 91000, step_cents: 50000}
      article: *code
    notice: {days: 3, working_days: true, article: *code}
    planned: {test: works-announced-in-time, article: *code}
    exempt:
      locations: {indoor: *code}
      causes: {extreme: *code, load-shedding: *code, agreed: *code}
      readings: {indoor: {article: *code}, agreed: {article: *code}}
    due: {months: 6, article: *code}
