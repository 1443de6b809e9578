#!/bin/sh
# Cancels the study's jobs, on whichever cluster they are. Finished work is kept.
set -eu
cd {{folder}}
. ./queue.sh

if ! command -v squeue >/dev/null; then
  echo "There is no squeue here. Run cancel.sh on a login node." >&2
  exit 2
fi
live=$(live_jobs)
if [ -z "$live" ]; then
  echo "The study has no jobs left."
  exit
fi
printf '%s\n' "$live" | directly xargs -L 1 scancel
printf '%s\n' "$live" | sed 's/^/Cancelled: /'
