#!/usr/bin/env bash
# A job that saves itself before its time is up, and goes back into the queue until it is done.
#
#     sbatch scripts/phasetop.slurm CASE DIR [options of `phasetop run`]
#
#SBATCH --job-name=phasetop
#SBATCH --ntasks=2
#SBATCH --mem-per-cpu=6G
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append

# Activate the site's Firedrake here, with firedrake-phasetop installed in it.
export OMP_NUM_THREADS=1 OMP_THREAD_LIMIT=1

case=${1:?CASE} out=${2:?DIR}

# How far the run has come: its last checkpoint's level and iteration, and whether it is finished.
progress() {
    ls "$out/checkpoints" 2>/dev/null | grep -Ex '[0-9]+-level[0-9]+(-iteration[0-9]+)?' |
        sort -n | tail -n 1 | cut -d - -f 2-
    ls "$out/summary.json" 2>/dev/null
}
before=$(progress)

# Slurm signals this shell alone. `wait` returns early for a signal, so wait again.
trap 'signalled=yes; kill -USR1 $job' USR1
read -ra launcher <<<"${PHASETOP_LAUNCHER:-srun}"
"${launcher[@]}" "${PHASETOP:-phasetop}" run "$case" --out "$out" --resume "${@:3}" &
job=$!
signalled=yes
while [ "$signalled" ]; do
    signalled=
    wait $job
    status=$?
done

if [ $status -eq 75 ] && [ "$(progress)" = "$before" ]; then
    echo "phasetop: the job was stopped before it made a step, so it is not requeued." \
        "Submit it again with a longer --time." >&2
    exit 1
elif [ $status -eq 75 ]; then
    scontrol requeue "$SLURM_JOB_ID"
fi
exit $status
