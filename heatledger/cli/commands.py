"""Every command: its module in this package, its function or group there, and its line in the help.

Only the command that is called gets imported, so that the program starts quickly.
"""

COMMANDS: dict[str, dict[str, tuple[str, str]]] = {
    "Try it": {},
    "Record": {
        "ingest": ("ingest:ingest", "Record CloudEvents from files"),
        "import": ("imports:app", "Record a table, a KNMI file or a bank file"),
        "template": ("template:template", "Write empty workbooks to fill in and import"),
    },
    "Read": {
        "outages": ("lists:outages", "List outages"),
        "entitlements": ("lists:entitlements", "List what each connection is owed"),
        "register": ("register:register", "Show a year's register, or write it to a file"),
        "publish": ("register:publish", "Make a year's register the public edition"),
        "rulebooks": ("reference:rulebooks", "List and check the rulebooks"),
    },
    "Claims and money": {},
    "Run as a service": {
        "serve": ("serve:serve", "Serve the API and the pages over HTTP"),
        "consume": ("consume:consume", "Record events from Kafka, and send the outcomes"),
        "publish-events": ("consume:publish_events", "Send a file of events to Kafka"),
        "dead-letters": ("dead_letters:app", "List, replay or drop the records that were refused"),
        "token": ("token:app", "Create, list and revoke API tokens"),
    },
    "Maintain": {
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
