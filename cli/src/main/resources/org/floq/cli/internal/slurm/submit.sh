#!/bin/sh
# Submits the study. Run it again to go on after a failure or scancel: finished work is kept.
set -eu
cd {{folder}}
. ./queue.sh

fail() {
  echo "$1" >&2
  exit 2
}

command -v sbatch >/dev/null || fail "There is no sbatch here. Run submit.sh on a login node."
live=$(live_jobs) ||
  fail "Slurm did not tell whether the jobs in $PWD/job-ids have ended. If they have, delete that file."
[ -z "$live" ] ||
  fail "The jobs in $PWD/job-ids have not ended. Wait for them, or cancel them with cancel.sh."

# Inside an allocation, sbatch would hand its description on to the new jobs, and with it a
# temporary folder that goes when the allocation ends.
[ -z "${SLURM_JOB_ID:-}" ] || forget 'TMPDIR|SLURM_TMPDIR|SBATCH_MEM_BIND.*'
forget 'SLURM_(JOB|STEP|ARRAY_|HET_|MEM_|CPU|GPU|TRES_|NTASKS|TASK|NODE|SRUN_|SUBMIT_).*'
forget 'SLURM_(NPROCS|NNODES|PROCID|LOCALID|GTIDS|THREADS_PER_CORE|RESTART_COUNT|EXPORT_ENV)'

# The one would make an array of every job, and the other would wait for each job to end.
unset SBATCH_ARRAY_INX SBATCH_WAIT

# sbatch lets a variable override an #SBATCH line. This prints the names, as patterns, of those that
# would override or contradict a line of the script; the others still serve as defaults.
overriding() {
  directives "$1" | while read -r word; do
    case ${word%%=*} in
      -A*) echo SBATCH_ACCOUNT ;;
      -C*) echo SBATCH_CONSTRAINT ;;
      -G*) echo SBATCH_GPUS ;;
      -e*) echo SBATCH_ERROR ;;
      -i*) echo SBATCH_INPUT ;;
      -m*) echo SBATCH_DISTRIBUTION ;;
      -p*) echo SBATCH_PARTITION ;;
      -q*) echo SBATCH_QOS ;;
      -M* | --cluster | --clusters) echo '(SBATCH|SLURM)_CLUSTERS' ;;
      -c* | --cpus-per-task) echo 'SBATCH_CPUS_PER_(GPU|TASK)' ;;
      -o* | --output) echo 'SBATCH_(OUTPUT|ERROR)' ;;
      -s | --oversubscribe) echo SBATCH_EXCLUSIVE ;;
      -t* | --time) echo SBATCH_TIMELIMIT ;;
      --hint | --threads-per-core) echo '(SBATCH|SLURM)_(HINT|THREADS_PER_CORE)' ;;
      --mem | --mem-per-*) echo 'SBATCH_MEM_PER_.*' ;;
      --requeue | --no-requeue) echo 'SBATCH_(NO_)?REQUEUE' ;;
      --switches) echo 'SBATCH_(REQ_SWITCH|WAIT4SWITCH)' ;;
      --*) printf 'SBATCH_%s\n' "${word#--}" | sed 's/[^[:alnum:]_-].*//' | tr 'a-z-' 'A-Z_' ;;
    esac
  done
}

# If Slurm refuses a job, those before it are withdrawn.
: >job-ids
trap '[ ! -s job-ids ] || directly xargs scancel <job-ids' EXIT
trap 'exit 75' HUP INT TERM

# submit NAME DEPENDENCY SCRIPT [VALUE]: sets $id. A job can wait only for jobs of its own cluster,
# so all go to the one that sbatch chose for the first.
cluster=
submit() {
  name=$1
  dependency=$2
  shift 2
  answer=$(
    forget "$(overriding "$1")"
    sbatch --parsable --job-name="$name" ${dependency:+"--dependency=$dependency"} \
      ${cluster:+"--clusters=$cluster"} "$@"
  )
  # A site's wrapper of sbatch may print more than the line "ID" or "ID;CLUSTER".
  answer=$(printf '%s\n' "$answer" | grep -xE '[0-9]+(;.+)?' | tail -n 1)
  [ -n "$answer" ] || fail "sbatch gave no job id for $1."
  id=${answer%%;*}
  chosen=${answer#"$id"}
  chosen=${chosen#;}
  if [ ! -s job-ids ]; then
    cluster=$chosen
    [ -z "$cluster" ] || echo "--clusters=$cluster" >job-ids
  elif [ "$chosen" != "$cluster" ]; then
    directly scancel ${chosen:+"--clusters=$chosen"} "$id"
    fail "$1 names another cluster than the first job's script. Give all the same --clusters."
  fi
  echo "$id" >>job-ids
  echo "Submitted job $id${cluster:+ on $cluster}: $name"
}

# A requeued job keeps its id and has not ended, so those that depend on it go on waiting.
{{body}}
trap - EXIT
