"""The facts that an assessment looks up: connections, homes, weather, claims and granted floors."""
