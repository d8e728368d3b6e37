"""The server's log: one JSON object a line, on standard error."""

import json
import logging
import traceback
from datetime import UTC, datetime

from pydantic import ValidationError

_as_json = json.JSONEncoder(default=str).encode


class JsonLines(logging.Formatter):
    """A record's `fields`, given through `extra`, become keys of its line."""

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "event": record.getMessage(),
            **getattr(record, "fields", {}),
        }
        if record.exc_info and (error := record.exc_info[1]):
            # pydantic quotes its input, which may be a sealed form.
            detail = "" if isinstance(error, ValidationError) else f": {error}"
            line["error"] = f"{type(error).__name__}{detail}"
            line["traceback"] = "".join(traceback.format_tb(error.__traceback__))
        return _as_json(line)


def log_to_standard_error(level: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(JsonLines())
    logging.basicConfig(handlers=[handler])
    logging.getLogger("vigencia").setLevel(level.upper())
