"""Runs floating-point solvers on an instance, and writes the table that `equiloc audit` reads.

python crosscheck/run.py INSTANCE.json -o answers.csv && equiloc audit INSTANCE.json answers.csv
"""

import argparse
import csv
from pathlib import Path

from network import Network
from solvers import SOLVERS, Answer


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path, help="an instance in equiloc's JSON format")
    parser.add_argument("-o", "--output", type=Path, required=True, help="the table to write")
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=list(SOLVERS))
    arguments = parser.parse_args()
    try:
        network = Network.read(arguments.instance)
    except (OSError, ValueError, KeyError, IndexError) as error:
        parser.error(f"cannot read {arguments.instance}: {error!r}")
    answers = [answer for name in arguments.solvers for answer in SOLVERS[name](network)]
    with arguments.output.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([Answer._fields, *answers])


if __name__ == "__main__":
    main()
