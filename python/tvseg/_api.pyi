# The build writes _api.py from the C headers. Names are without their prefixes.

ENUMS: dict[str, dict[str, int]]
FUNCTIONS: dict[str, list[str]]  # the type of the result, and then those of the parameters
