"""Every command: its module in this package, its function or group there, and its line in the help.

Only the command that is called gets imported, so that the program starts quickly.
"""

COMMANDS: dict[str, dict[str, tuple[str, str]]] = {
    "Try it": {
        "demo": ("demo:demo", "Build a made-up supplier's two years, and show what it owes"),
    },
    "Record": {
        "ingest": ("ingest:ingest", "Record CloudEvents from files"),
        "import": ("imports:app", "Record a table, a KNMI file or a bank file"),
        "template": ("template:template", "Write empty workbooks to fill in and import"),
    },
    "Read": {
        "outages": ("lists:outages", "List outages"),
        "entitlements": ("lists:entitlements", "List what each connection is owed"),
        "explain": ("explain:explain", "Say why a connection or a claim gets what it gets"),
        "status": ("status:status", "Show what needs attention"),
        "compare": ("compare:compare", "Show what another rulebook would have cost"),
        "register": ("register:register", "Show a year's register, or write it to a file"),
        "publish": ("register:publish", "Make a year's register the public edition"),
        "report": ("register:report", "Report a year to the regulator"),
        "rulebooks": ("reference:rulebooks", "List and check the rulebooks"),
    },
    "Claims and money": {
        "claims": ("claims:app", "List, submit and decide claims"),
        "pay-floor": ("pay_floor:pay_floor", "Let an outage pay at least what the statute gives"),
        "balances": ("balances:balances", "List what is owed, paid and held"),
        "pay": ("pay:pay", "Record a payment run and write its file"),
        "runs": ("runs:app", "List runs, write a run's file again, cancel one, or adopt one"),
        "release": ("balances:release", "Lift the holds on a balance, or one kind on all"),
        "settle": ("balances:settle", "Mark history as paid by another system"),
        "returns": ("bank:returns", "List and resolve returns that match no single payment, or add one"),
        "doubts": ("bank:doubts", "List and resolve payments that the bank has left in doubt"),
        "recoveries": ("balances:recoveries", "List what can be recovered from building owners"),
        "letters": ("letters:letters", "Write letters to customers"),
    },
    "Run as a service": {
        "serve": ("serve:serve", "Serve the API and the pages over HTTP"),
        "consume": ("consume:consume", "Record events from Kafka, and send the outcomes"),
        "publish-events": ("consume:publish_events", "Send a file of events to Kafka"),
        "dead-letters": ("dead_letters:app", "List, replay or drop the records that were refused"),
        "missed-records": ("missed_records:app", "List and acknowledge gaps in the topics, or pass a broken batch"),
        "token": ("token:app", "Create, list and revoke API tokens"),
        "user": ("user:app", "Manage the people who may use the desk"),
    },
    "Maintain": {
        "verify": ("maintain:verify", "Check the hash chain, the files, the runs and the read models"),
        "audit": ("audit:audit", "Check an export, without a database or settings"),
        "rebuild": ("maintain:rebuild", "Make the read models again from the log"),
        "export": ("maintain:export", "Write the whole ledger as JSON Lines"),
        "restore": ("maintain:restore", "Load an export into an empty database"),
        "personal-data": ("personal_data:personal_data", "Write what is held about a customer, for an access request"),
        "erase": ("maintain:erase", "Remove a customer's personal data for good"),
        "settings": ("reference:settings", "List the settings"),
    },
}


def targets() -> dict[str, str]:
    return {name: target for section in COMMANDS.values() for name, (target, _) in section.items()}


def overview() -> str:
    lines = ["Usage: heatledger COMMAND [OPTIONS]", "", "Tracks outages, and what each connection is owed for them."]
    for title, section in COMMANDS.items():
        lines += ["", f"{title}:", *(f"  {name:<16}{summary}" for name, (_, summary) in section.items())]
    return "\n".join([*lines, "", "`heatledger COMMAND --help` lists its options; `heatledger --version` the version."])
