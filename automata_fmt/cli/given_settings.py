"""The settings of a question, from the options of a call."""

from automata_fmt.cli.call import Call
from automata_fmt.grading.settings import KEYS, Settings

_SWITCHES = ("subsets", "given", "strict")
_JOINED_BY = {"kind": ",", "require": ",", "alphabet": " "}  # these add up when given again


def given_settings(call: Call) -> Settings:
    settings = Settings()
    for key in KEYS:
        if values := call.values(f"--{key}"):
            text = _JOINED_BY[key].join(values) if key in _JOINED_BY else values[-1]
            settings = settings.with_value(key, "yes" if key in _SWITCHES else text, call.warn)
    return settings
