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
    description: 0 nothing found, 1 a finding, 2 bad usage, 3 could not finish or was killed
    value: ${{ steps.run.outputs.exit-code }}
runs:
  using: composite
  steps:
    - id: source
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        echo "digest=$(find . -type f -not -path './.git/*' -not -path './target/*' -print0 | sort -z | xargs -0 cat | git hash-object --stdin)" >>"$GITHUB_OUTPUT"
    - id: cache
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/veilcheck
        key: veilcheck-${{ runner.os }}-${{ runner.arch }}-${{ steps.source.outputs.digest }}
    - id: install
      shell: bash
      run: |
        [ -x "$RUNNER_TEMP/veilcheck/bin/veilcheck" ] || cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/veilcheck"
        echo "$RUNNER_TEMP/veilcheck/bin" >>"$GITHUB_PATH"
    # Saved now, since a cache that waits for the job's end is lost when the gate fails.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/veilcheck
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - id: run
      shell: bash
      # Inputs arrive as variables, so that their text is never part of the script.
      env:
        PLUGIN: ${{ inputs.plugin }}
        ARGS: ${{ inputs.args }}
        REPORTS: ${{ inputs.reports }}
      run: |
        # leave STATUS [ERROR]: the only way out, since 1, the usual status of a failure, means a finding.
        leave() {
          [ -z "${2:-}" ] || echo "::error::$2"
          echo "exit-code=$1" >>"$GITHUB_OUTPUT"
          exit "$1"
        }
        flags=(--require-target)
        [ -z "$PLUGIN" ] || flags+=("--plugin=$PLUGIN")
        # xargs splits as a shell does, and expands nothing.
        words="$(xargs printf '%s\n' <<<"$ARGS")" || leave 2 "The input args has a quote that is not closed."
        while IFS= read -r word; do [ -z "$word" ] || flags+=("$word"); done <<<"$words"
        # An earlier run's reports must not pass for this one's.
        mkdir -p -- "$REPORTS" && rm -f -- "$REPORTS"/report.{json,xml,sarif,md,html} ||
          leave 2 "The input reports does not name a folder that can be written."
        # No line of a plug-in's may pass for a workflow command.
        token="$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')"
        echo "::stop-commands::$token"
        status=0
        veilcheck run "${flags[@]}" --json="$REPORTS/report.json" --junit="$REPORTS/report.xml" \
          --sarif="$REPORTS/report.sarif" --markdown="$REPORTS/report.md" --html="$REPORTS/report.html" || status=$?
        echo "::$token::"
        [ "$status" != 2 ] || leave 2 "veilcheck refused its flags or a file, or has nothing to test. The log says which."
        [ "$status" -le 3 ] || leave 3 "veilcheck was killed or broke down, with status $status. This is not a finding."
        [ -s "$REPORTS/report.json" ] || leave 3 "veilcheck ended with status $status and left no report, so there is no verdict."
        cat -- "$REPORTS/report.md" >>"$GITHUB_STEP_SUMMARY" || echo "::warning::The job's summary could not be written."
        leave "$status"
