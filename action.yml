name: veilcheck
description: Plays the security games of anonymous authenticated channels against your implementation
inputs:
  plugin:
    description: The command that starts your plug-in. Leave it out to use veilcheck.yaml.
    default: ""
  args:
    description: More flags for `veilcheck run`, such as `--baseline veilcheck-baseline.yaml` or `--shard 1/4`
    default: ""
  reports:
    description: The folder for report.json, report.xml, report.sarif, report.md and report.html
    default: veilcheck-reports
outputs:
  exit-code:
    description: 0 nothing found, 1 a finding, 2 bad usage, 3 could not finish
    value: ${{ steps.run.outputs.exit-code }}
runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        echo "digest=$(find . -type f -not -path './.git/*' -not -path './target/*' -print0 | sort -z | xargs -0 cat | git hash-object --stdin)" >>"$GITHUB_OUTPUT"
    - uses: actions/cache@v4
      with:
        path: ${{ runner.temp }}/veilcheck
        key: veilcheck-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.digest }}
    - id: install
      shell: bash
      run: |
        [ -x "$RUNNER_TEMP/veilcheck/bin/veilcheck" ] || cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/veilcheck"
        echo "$RUNNER_TEMP/veilcheck/bin" >>"$GITHUB_PATH"
    - id: run
      shell: bash
      # Inputs arrive as variables, so that their text is never part of the script.
      env:
        PLUGIN: ${{ inputs.plugin }}
        ARGS: ${{ inputs.args }}
        REPORTS: ${{ inputs.reports }}
      run: |
        if [ -z "$PLUGIN" ] && ! cat veilcheck.y*ml 2>/dev/null | tr -d '\0' | grep -aE '^[^#]*(plugin|scheme)' >/dev/null && [[ ! "$ARGS" =~ --(plugin|scheme|config) ]]; then
          echo "::error::There is nothing to test: set the input plugin, or check out a veilcheck.yaml that names one."
          exit 2
        fi
        flags=()
        [ -z "$PLUGIN" ] || flags+=("--plugin=$PLUGIN")
        # xargs splits as a shell does, and expands nothing.
        words="$(xargs printf '%s\n' <<<"$ARGS")"
        while IFS= read -r word; do [ -z "$word" ] || flags+=("$word"); done <<<"$words"
        mkdir -p -- "$REPORTS"
        # No line of a plug-in's may pass for a workflow command.
        token="$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')"
        echo "::stop-commands::$token"
        status=0
        veilcheck run "${flags[@]}" --json="$REPORTS/report.json" --junit="$REPORTS/report.xml" \
          --sarif="$REPORTS/report.sarif" --markdown="$REPORTS/report.md" --html="$REPORTS/report.html" || status=$?
        echo "::$token::"
        [ "$status" = 2 ] || cat -- "$REPORTS/report.md" >>"$GITHUB_STEP_SUMMARY"
        echo "exit-code=$status" >>"$GITHUB_OUTPUT"
        exit "$status"
