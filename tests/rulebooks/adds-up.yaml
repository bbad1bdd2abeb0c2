id: adds-up
title: The statute with adding up (made up)
extends: nl-warmtewet
versions:
  - adding_up: {gap_hours: 4, article: Made-up art. 1}
  - from: 2024-01-11
    adding_up: {gap_hours: 24, article: Made-up art. 1}
