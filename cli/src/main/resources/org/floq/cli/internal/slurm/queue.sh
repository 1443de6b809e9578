# shellcheck shell=sh
# Finds the study's jobs in Slurm's queue. The file job-ids holds the arguments of scancel, one a
# line: --clusters=NAME if sbatch named a cluster, and then the ids.

# forget PATTERN: unsets the exported variables whose names match this extended regular expression.
forget() {
  for variable in $(env | sed -n 's/^\([A-Z][A-Z0-9_]*\)=.*/\1/p' | grep -xE "$1"); do
    unset "$variable"
  done
}

# directly COMMAND...: runs a command of Slurm without the variables that filter or redirect it.
directly() (
  forget 'SQUEUE_.*|SCANCEL_.*|SCONTROL_.*|SLURM_CLUSTERS'
  "$@"
)

# directives SCRIPT...: the words of the #SBATCH lines that sbatch reads, one a line. Quoted text is
# cut at its first space, so that no part of a name passes for an option.
directives() {
  awk '
    FNR == 1 { heading = 1 }
    /^[ \t]*[^# \t]/ { heading = 0 }
    heading && sub(/^#SBATCH/, "") {
      gsub(/\\./, "")
      while (match($0, /"[^"]*"|\047[^\047]*\047/)) {
        quoted = substr($0, RSTART + 1, RLENGTH - 2)
        before = substr($0, 1, RSTART - 1)
        after = substr($0, RSTART + RLENGTH)
        sub(/[ \t#"\047].*/, "", quoted)
        $0 = before quoted after
      }
      sub(/#.*/, "")
      for (k = 1; k <= NF; k++) print $k
    }' "$@"
}

# my_jobs OPTION...: asks squeue about all of this user's jobs, even those in hidden partitions.
my_jobs() {
  directly squeue --noheader --all --user="$(id -u)" "$@"
}

# Prints a line for each cluster on which jobs of job-ids have not ended: the arguments with which
# scancel ends them. Fails if Slurm does not answer.
live_jobs() {
  [ -s job-ids ] && command -v squeue >/dev/null || return 0
  place=$(sed -n '/^--clusters=/p' job-ids)
  queue=$(my_jobs ${place:+"$place"} --format=%F) || return
  ids=$(printf '%s\n' "$queue" | grep -xFf job-ids | sort -nu | paste -s -d ' ' -)
  [ -z "$ids" ] || echo "${place:+$place }$ids"
  [ -n "$place" ] || live_jobs_elsewhere
}

# An earlier floq left the cluster out of job-ids. Its jobs are on one that the scripts or the
# environment name, where the same ids may also belong to jobs that are not floq's.
live_jobs_elsewhere() {
  named=$(
    directives ./*.sbatch 2>/dev/null | awk '
      follows { print; follows = 0; next }
      /^(--clusters?|-M)$/ { follows = 1; next }
      sub(/^(--clusters?=|-M)/, "")'
    printf '%s\n' "${SBATCH_CLUSTERS:-}" "${SLURM_CLUSTERS:-}"
  )
  for candidate in $(printf '%s\n' "$named" | tr , '\n' | sort -u); do
    # A name may be mistyped, and then it has no jobs.
    my_jobs --clusters="$candidate" --Format=ArrayJobID:20,Cluster:80,Name:20 2>/dev/null || :
  done | awk '
    NR == FNR { listed[$1]; next }
    $1 in listed && $3 ~ /^floq-/ && !seen[$2, $1]++ { ids[$2] = ids[$2] " " $1 }
    END { for (cluster in ids) print "--clusters=" cluster ids[cluster] }' job-ids -
}
