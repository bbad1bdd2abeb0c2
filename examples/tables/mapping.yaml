# heatledger import outages storingen-eigen.csv --mapping mapping.yaml
columns:
  outage: Ticket
  start_time: Uitval
  end: Weer warm
  segment: Wijk
  location: Waar
set:
  service: both
words:
  location:
    straatleiding: network
  cause:
    pomp kapot: technical
