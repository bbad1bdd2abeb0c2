# A WHAT-IF, NOT LAW. It tries two things that the Wet collectieve warmte may bring. Use it with `compare`:
#   heatledger compare what-if-wider-law --rulebooks examples/rulebooks
id: what-if-wider-law
title: "What-if (not law): source faults covered, no first-outage rule"
note: For budgeting only. Register no connection under it.
extends: nl-warmtewet
versions:
  - exempt:
      locations: {source: null}
    first_outage: null
