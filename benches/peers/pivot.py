"""Reads a long matrix with pandas, and makes it wide. Prints {"seconds": ...}, without start-up."""

import json
import sys
from time import perf_counter

import pandas

start = perf_counter()
pandas.read_csv(sys.argv[1]).pivot(index="from_id", columns="to_id", values="travel_time")
print(json.dumps({"seconds": perf_counter() - start}))
