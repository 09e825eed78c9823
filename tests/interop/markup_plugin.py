"""A plug-in whose name and last words are markup in every format."""

import json
import sys

MARKUP = (
    "</title><script>document.title=1</script><img src=x>]]>\x1b[2J\x00 [a](http://b.invalid)\n# h"
)

input()
print(
    json.dumps({"protocol": 1, "name": MARKUP, "provides": ["gs"], "randomness": "own"}), flush=True
)
input()
sys.exit(MARKUP)
