# A made-up supplier that follows the statute, and from 2025 promises more.
id: example-supplier
title: Voorwaarden Warmte Voorbeeldstad (verzonnen)
extends: nl-warmtewet
versions:
  - from: 2020-01-01
    floor: {rulebook: nl-warmtewet, article: Voorwaarden art. 1}

  - from: 2025-01-01
    tariff: {threshold_hours: 6, first_cents: 4000, article: Voorwaarden art. 12.1}
    first_outage: null
    due: {months: 2, article: Voorwaarden art. 12.4}
