# shellcheck shell=sh
# What the jobs share. Commands that they need first, such as "module load", can go here.

floq={{floq}}

# The heap is sized from the allocation, not from the shell that submitted the job.
unset FLOQ_MEMORY

# A task goes by its index: one task has the array's own id, which would requeue them all.
job=$SLURM_JOB_ID
[ -z "${SLURM_ARRAY_TASK_ID:-}" ] || job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID

# Slurm warns of the time limit by SIGUSR1, to this shell alone.
warned=
child=
trap 'warned=yes interrupted=yes; [ -z "$child" ] || kill -USR1 "$child" 2>/dev/null' USR1

# resumable FOLDER ARGUMENTS...: runs floq, requeues the job if warned, and gives floq's exit code.
resumable() {
  run=$1
  shift
  echo "Job $job, start $((${SLURM_RESTART_COUNT:-0} + 1)), on $(uname -n), $(date)"
  before=$(stored)
  # A shell takes signals only while it waits, and each one ends the wait.
  "$floq" "$@" &
  child=$!
  [ -z "$warned" ] || kill -USR1 "$child"
  interrupted=yes
  while [ -n "$interrupted" ]; do
    interrupted=
    wait "$child"
    status=$?
    kill -0 "$child" 2>/dev/null || break
  done
  child=
  # Above 128, the signal came before floq could take it. After scancel there is no warning.
  if [ -n "$warned" ] && { [ "$status" -eq 75 ] || [ "$status" -gt 128 ]; }; then
    requeue
    exit 75
  fi
  rm -f "stalled-$job"
  return "$status"
}

# Changes whenever a point is stored.
stored() {
  find "$run/steady" "$run/orbits" "$run/events" -name '*.h5' -exec ls -li {} + 2>/dev/null |
    sort | cksum
}

requeue() {
  if [ "$(stored)" != "$before" ]; then
    rm -f "stalled-$job"
  elif [ -f "stalled-$job" ] || ! touch "stalled-$job"; then
    rm -f "stalled-$job"
    echo "floq: two starts in a row stored nothing. Submit again with a longer --time." >&2
    return
  fi
  echo "Requeueing job $job."
  scontrol requeue "$job" || echo "floq: Slurm did not requeue the job. Run submit.sh to go on." >&2
}

# The points before one that did not converge are worth the later jobs, and the last reports it.
tolerating_no_convergence() {
  "$@"
  status=$?
  [ "$status" -eq 3 ] || return "$status"
}
