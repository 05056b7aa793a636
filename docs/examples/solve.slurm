#!/bin/sh
# sbatch solve.slurm MODEL
# One rank on each of four machines. A job that is requeued goes on from its checkpoint.
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=01:05:00
#SBATCH --requeue
set -eu

model=$1
set -- --time 3600 --threads "$SLURM_CPUS_PER_TASK" --checkpoint run.ckpt -o best.sol
[ ! -e run.ckpt ] || set -- "$@" --resume run.ckpt
mpirun --bind-to none soac solve "$model" "$@"
