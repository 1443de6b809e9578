# shellcheck shell=bash
# bash with-setup.sh COMMAND...: runs the lines of setup.sh, and then becomes the command. The lines
# share this shell, so its own names begin with floq_.

floq_command=("$@")
floq_folder=$PWD
set --

# Takes the variables that a login shell exports, and its module command. The profiles run in a
# process of their own, where they may print, change folder, set traps and options, or exit.
floq_log_in() {
  local floq_login floq_path=$PATH floq_entry floq_entries floq_added=
  # shellcheck disable=SC2016
  IFS= read -r -d '' floq_login < <(
    "$BASH" --login -c '
      set +eu
      unset IFS
      for name in $(compgen -e); do
        case $name in
          _ | PWD | OLDPWD | SHLVL | SHELLOPTS | BASHOPTS | SLURM* | FLOQ_MEMORY) ;;
          FLOQ_*) printf "[ \"\${%s+set}\" ] || export %s=%q\n" "$name" "$name" "${!name}" ;;
          *) printf "export %s=%q\n" "$name" "${!name}" ;;
        esac
      done >&9
      declare -f module ml _module_raw >&9
      printf "\0" >&9' 9>&1 >/dev/null 2>&1 </dev/null
  ) || return 0
  eval "$floq_login"
  # Some profiles start the PATH afresh. What they add comes first, and the job's own PATH stays.
  IFS=: read -r -a floq_entries <<<"$PATH"
  for floq_entry in "${floq_entries[@]}"; do
    [[ :$floq_path: == *:"$floq_entry":* ]] || floq_added+=$floq_entry:
  done
  PATH=$floq_added$floq_path
}

# Lmod and Environment Modules both export MODULESHOME, under which a script defines the command.
floq_initialise_modules() {
  # shellcheck disable=SC1091
  declare -F module >/dev/null ||
    { [ -r "${MODULESHOME:-/dev/null}/init/bash" ] && . "$MODULESHOME/init/bash" >/dev/null; }
  declare -F module >/dev/null
}

floq_find_modules() {
  local floq_options=$-
  unset -f module ml
  set +u
  floq_initialise_modules || floq_log_in
  floq_initialise_modules ||
    echo "floq: no login profile defines module. Add a set-up line that sources its init/bash." >&2
  [[ $floq_options != *u* ]] || set -u
}

# module is a shell function, which sh and --export=NONE do not hand on. It is looked for at its
# first use, so that lines which do without it are not affected by any profile.
# shellcheck disable=SC2317
if ! declare -F module >/dev/null; then
  module() {
    floq_find_modules || :
    module "$@"
  }
  ml() {
    floq_find_modules || :
    ml "$@"
  }
fi

floq_stop() {
  trap - EXIT
  printf 'floq: the set-up failed: %s. Correct %s, and run submit.sh again.\n' \
    "$1" "$floq_folder/setup.sh" >&2
  exit 2
}

# floq_check STATUS LINE: a command that fails within a script that a line sources is that script's
# own affair.
floq_check() {
  [ "${BASH_SOURCE[1]}" != ./setup.sh ] ||
    floq_stop "line $2, \"$(sed -n "$2p" "$floq_folder/setup.sh")\", ended with status $1"
}

"$BASH" -n ./setup.sh || floq_stop "bash cannot read the lines"
trap 'trap - EXIT; exit 75' USR1 TERM
trap 'floq_stop "a line ended the shell"' EXIT
trap 'floq_check "$?" "$LINENO"' ERR
# shellcheck disable=SC1091
. ./setup.sh
floq_status=$?
[ "$floq_status" -eq 0 ] || floq_stop "the last command ended with status $floq_status"

builtin cd "$floq_folder" || exit
trap - EXIT ERR USR1 TERM
exec "${floq_command[@]}"
