#!/usr/bin/env bash
# Bakes a world as a Slurm job array, one shard a task. FOLDER must be on a file system that the nodes share.
#
#     job=$(sbatch --parsable --array=0-15 bake.slurm INPUT FOLDER [FLAG...])
#     sbatch --dependency="afterok:$job" --wrap 'mesher merge FOLDER'
#
# A task that fails or is requeued carries on where it stopped. To run one again by hand, say how many there are.
# The first merge job never starts after a failed task, so cancel it and submit another:
#
#     job=$(SHARDS=16 sbatch --parsable --array=7 bake.slurm INPUT FOLDER [FLAG...])
#     sbatch --dependency="afterok:$job" --wrap 'mesher merge FOLDER'
#
#SBATCH --job-name=mesher
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -euo pipefail
input=$1 folder=$2
shift 2
shard=${SLURM_ARRAY_TASK_ID:?submit this as an array from 0, such as --array=0-15}

exec mesher bake "$input" -o "$folder" -j "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$shard/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" "$@"
