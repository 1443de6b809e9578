#!/bin/sh
# Submits the study. Run it again to go on after a failure or scancel: finished work is kept.
set -eu
cd {{folder}}

fail() {
  echo "$1" >&2
  exit 2
}

command -v sbatch >/dev/null || fail "There is no sbatch here. Run submit.sh on a login node."
if [ -s job-ids ] && squeue --noheader --user="$(id -u)" --format=%F | grep -qxFf job-ids; then
  fail "The jobs in $PWD/job-ids have not ended. Wait for them, or cancel them with scancel."
fi

# If Slurm refuses a job, those before it are withdrawn.
: >job-ids
trap '[ ! -s job-ids ] || xargs scancel <job-ids' EXIT
trap 'exit 75' HUP INT TERM

# submit NAME ARGUMENTS...: sets $id.
submit() {
  name=$1
  shift
  id=$(sbatch --parsable --job-name="$name" "$@")
  id=${id%%;*}
  echo "$id" >>job-ids
  echo "Submitted job $id: $name"
}

# A requeued job keeps its id and has not ended, so those that depend on it go on waiting.
{{body}}
trap - EXIT
