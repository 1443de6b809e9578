# shellcheck shell=sh
# What the jobs share. "floq slurm" writes this file anew: put lines such as "module load" in setup.sh.

floq={{floq}}

# Slurm warns of the time limit by SIGUSR1, to this shell alone.
warned=
child=
trap 'warned=yes interrupted=yes; [ -z "$child" ] || kill -USR1 "$child" 2>/dev/null' USR1

. ./queue.sh

# The heap is sized from the allocation, not from the shell that submitted the job.
unset FLOQ_MEMORY

# A task goes by its index: one task has the array's own id, which would requeue them all.
[ "${stage:-}" = multipliers ] || forget 'SLURM_ARRAY_.*'
job=$SLURM_JOB_ID
[ -z "${SLURM_ARRAY_TASK_ID:-}" ] || job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID

# A job inherits the variables of an allocation in which sbatch ran, and Slurm replaces only those
# that apply to the new job. So Slurm itself is asked for the restarts, and for the MiB of a node.
own=$(
  directly squeue --noheader --all --jobs="$job" \
    --Format=JobID:20,RestartCnt:20,NumNodes:20,tres-alloc:400 2>/dev/null |
    awk -v id="$SLURM_JOB_ID" '$1 == id && $3 > 0 {
      if (match("," $4, /,mem=[0-9.]+[MGTP]/)) {
        size = substr($4, RSTART + 4, RLENGTH - 5)
        memory = size * 1024 ^ (index("MGTP", substr(size, length(size))) - 1)
      }
      printf "%d %d\n", $2, memory / $3
      exit
    }'
)
if [ -n "$own" ]; then
  SLURM_RESTART_COUNT=${own% *}
  if [ "${own#* }" -gt 0 ]; then
    unset SLURM_MEM_PER_CPU
    export SLURM_MEM_PER_NODE="${own#* }"
  fi
fi

# A temporary folder that is named after another job goes when that job ends.
numbers=$(printf '%s\n' "${TMPDIR:-}" | tr -cs 0-9 '\n' | grep .)
if [ -n "$numbers" ] &&
  ! printf '%s\n' "$numbers" | grep -qxF -e "$SLURM_JOB_ID" -e "${job%_*}" &&
  my_jobs --format=%A 2>/dev/null | grep -qxF "$numbers"; then
  unset TMPDIR
fi

# prepared COMMAND...: replaces this shell by the command, after the set-up lines if there are any.
prepared() {
  if [ -e setup.sh ] || [ -h setup.sh ]; then
    exec bash ./with-setup.sh "$@"
  fi
  exec "$@"
}

# resumable FOLDER ARGUMENTS...: runs floq, requeues the job if warned, and gives floq's exit code.
resumable() {
  run=$1
  shift
  # By itself floq takes at most 8 threads, but CPUs that were asked for are used.
  [ "${SLURM_CPUS_PER_TASK:-0}" -le 8 ] || set -- "$@" --threads="$SLURM_CPUS_PER_TASK"
  echo "Job $job, start $((${SLURM_RESTART_COUNT:-0} + 1)), on $(uname -n), $(date)"
  before=$(stored)
  if [ -n "$warned" ]; then
    requeue
    exit 75
  fi
  # A shell takes signals only while it waits, and each one ends the wait.
  prepared "$floq" "$@" &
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
  # Some sites put Slurm's own commands in a module.
  if command -v scontrol >/dev/null; then
    directly scontrol requeue "$job"
  else
    directly prepared scontrol requeue "$job"
  fi || echo "floq: Slurm did not requeue the job. Run submit.sh to go on." >&2
}

# The points before one that did not converge are worth the later jobs, and the last reports it.
tolerating_no_convergence() {
  "$@"
  status=$?
  [ "$status" -eq 3 ] || return "$status"
}
