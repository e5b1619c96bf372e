"""Parse the shards of a corpus on a Dask cluster and merge their collocation tables.

usage: python dask_collocations.py OUTPUT.tsv SHARD...
"""

import sys
from collections import Counter

from distributed import Client, as_completed

import hurma


def count_shard(path: str, parser: hurma.Parser) -> Counter[hurma.Collocation]:
    # Dask already runs a task on each core.
    sentences = parser.parse_file(path, threads=1)
    return Counter(pair for sentence in sentences for pair in sentence.collocations())


def build_table(client: Client, parser: hurma.Parser, shards: list[str], output: str) -> None:
    total: Counter[hurma.Collocation] = Counter()
    for shard in as_completed(client.map(count_shard, shards, parser=parser)):
        total.update(shard.result())
    hurma.save_counts(total, output)


if __name__ == "__main__":
    with Client() as local_cluster:
        build_table(local_cluster, hurma.Parser(), sys.argv[2:], sys.argv[1])
