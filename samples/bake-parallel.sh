#!/usr/bin/env bash
# Bakes a world in shards with GNU parallel, then joins them.
#
#     bake-parallel.sh INPUT FOLDER SHARDS [FLAG...]
#
# For several machines that share the folder, set PARALLEL='--sshloginfile hosts.txt --workdir .'
set -euo pipefail
input=$1 folder=$2 shards=$3
shift 3

seq 0 $((shards - 1)) |
  parallel --quote --halt soon,fail=1 -I '{shard}' mesher bake "$input" -o "$folder" --shard "{shard}/$shards" -j 1 "$@"
mesher merge "$folder"
