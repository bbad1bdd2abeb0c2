id: fluvius-heat
title: Fluvius, terms for heat
note: These terms carry no date, and apply to any day.
versions:
  - country: BE
    compensation: {kind: none, article: Fluvius art. 14}
    notice: {days: 5, working_days: true, article: Fluvius art. 4.4}
