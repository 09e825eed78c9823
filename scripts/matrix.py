"""Turns the file of `veilcheck self-test --json`, on standard input, into a Markdown table."""

import json
import sys


def main() -> None:
    print("| Scheme | Property | Found by (trials) |\n|---|---|---|")
    for row in json.load(sys.stdin)["schemes"]:
        if "breaks" in row:
            found = [f"{name.split('/')[1]} ({n:,})" for name, n in row["caught_by"].items()]
            print(f"| `{row['name']}` | {row['breaks']} | {', '.join(found) or 'missed'} |")


if __name__ == "__main__":
    main()
