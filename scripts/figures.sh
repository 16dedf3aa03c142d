# shellcheck shell=bash
# For check-imports and check-tables, which source it at the repository's root. Builds the command and names it `lr`.

cargo build --quiet --locked --package lr-cli
lr=${CARGO_TARGET_DIR:-target}/debug/lr

# lr_figures FILE [OPTION...] prints the states, shift/reduce and reduce/reduce conflicts that `lr check` finds.
lr_figures() {
  local output status=0 key figures=()
  output=$("$lr" check --json "$@" 2>&1) || status=$?
  for key in states shift_reduce reduce_reduce; do
    # Status 1 only says that there are conflicts.
    if [[ $status -gt 1 || ! $output =~ \"$key\":\ *([0-9]+) ]]; then
      printf '%s\n' "$output" >&2
      return 1
    fi
    figures+=("${BASH_REMATCH[1]}")
  done
  echo "${figures[*]}"
}
