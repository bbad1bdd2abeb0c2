id: nl-grid-electricity
title: Netcode elektriciteit
note: >-
  Netcode elektriciteit art. 8.8, now Systeemcode elektriciteit 2026 art. 8.20, as in the versions of 2025-12-31
  to 2026-07-09. The date on which the 1x10A class came in is not verified.
versions:
  - from: 2014-01-01
    compensation:
      kind: fixed
      article: &code Netcode elektriciteit art. 8.8, Systeemcode elektriciteit 2026 art. 8.20
    tariff:
      threshold: reaching
      first_until_hours: 8
      step_hours: 4
      default_size: 3x25A
      sizes:
        1x6A: null  # and public lighting
        1x10A: {threshold_hours: 4, first_cents: 1000, step_cents: 500}
        3x25A: {threshold_hours: 4, first_cents: 3500, step_cents: 2000}
        large-lv: {threshold_hours: {lv: 4, mv: 2, hv: 1}, first_cents: 19500, step_cents: 10000}
        mv: {threshold_hours: {mv: 2, hv: 1}, first_cents: 91000, step_cents: 50000}
        hv: {threshold_hours: {hv: 1}, first_cents: 35, step_cents: 20, per_kw: true}
      article: *code
    notice:
      days: 3
      working_days: true
      days_by_size: {mv: 10, hv: 10}
      article: Systeemcode elektriciteit 2026 art. 8.12, 8.13
    planned: {test: works-announced-in-time, article: *code}
    exempt:
      locations: {indoor: *code}
      causes: {extreme: *code, load-shedding: *code, agreed: *code}
      voltages: {ehv: *code}
      readings: {indoor: {article: *code}, agreed: {article: *code}}
    due: {months: 6, article: *code}
