# kept.sh for a client that has no sh. It returns where it has no answer. Written for PowerShell 5.1 too.
param([string]$Root, [string]$HookEvent)

foreach ($part in 'hooks/run.sh', 'lib') { if (Test-Path -LiteralPath "$Root/.claude/cuite/$part") { return } }
$settings = "$Root/.claude/settings.json"
if ([IO.File]::Exists($settings) -and [IO.File]::ReadAllText($settings).Contains('/kept.sh')) {
  $committed = @(git -C $Root ls-tree --name-only HEAD .claude/settings.json .claude/cuite/hooks/run.sh 2>$null)
  if ("$committed" -ne '.claude/settings.json') { return }
}
$repository = "$Root/.git"
if ([IO.File]::Exists($repository)) { $repository = git -C $Root rev-parse --git-common-dir }

function Test-Whole([string]$Build) {
  try {
    $lines = [IO.File]::ReadAllLines("$Build/KEPT.sha256")
    foreach ($line in $lines) {
      $hash = [Security.Cryptography.SHA256]::Create().ComputeHash([IO.File]::ReadAllBytes("$Build/" + $line.Substring(66)))
      if ([BitConverter]::ToString($hash).Replace('-', '') -ne $line.Substring(0, 64)) { return $false }
    }
    return $lines.Length -gt 0
  } catch { return $false }
}

foreach ($note in [IO.Directory]::GetFiles("$PSScriptRoot/repositories")) {
  $folder, $build = [IO.File]::ReadAllLines($note)
  if (!$build -or [IO.Path]::GetFullPath($folder) -ne [IO.Path]::GetFullPath($repository)) { continue }
  if (Test-Whole "$PSScriptRoot/builds/$build") { & "$PSScriptRoot/builds/$build/hooks/run.ps1" $HookEvent -Install kept }
}

if ($HookEvent -notin 'PreToolUse', 'PreSkillShellCommand') { return }
# A refusal would also refuse the way back.
$reason = 'cuite [runtime.error] This checkout has no .claude/cuite, and no sound copy is kept, so this call is not checked. Go back to a branch that has it, or run cuite init.'
[Console]::Out.WriteLine('{"hookSpecificOutput":{"hookEventName":"' + $HookEvent + '","permissionDecision":"ask","permissionDecisionReason":"' + $reason + '"}}')
[Environment]::Exit(0)
