# Answers a hook where the client has no sh. Like run.sh, it never lets a crash, a hang or a missing Node pass in silence.
# It ends the whole process, so that the registration can take a return for a fault. Written for PowerShell 5.1 too.
param([string]$HookEvent = 'PreToolUse', [string]$Client, [string]$Install)

function Stop-Hook([string]$Cause) {
  $file = if ($Client) { "the settings in .$Client" } elseif ($Install -eq 'user') { 'your own settings.json' } else { '.claude/settings.json' }
  $message = "cuite [runtime.error] $Cause To switch the guard off, remove cuite's hooks from $file."
  if ($HookEvent -notin 'PreToolUse', 'PreSkillShellCommand') {
    # Exit 2 would block a prompt or force another turn here, so only tell the user.
    [Console]::Out.WriteLine('{"systemMessage":"' + $message + '"}')
    [Environment]::Exit(0)
  }
  # Copilot CLI shows nothing of a hook that exits 2. An agent that it started inherits its variable.
  if ($env:COPILOT_PROJECT_DIR -and !$env:CLAUDE_PID -and !$Client) {
    [Console]::Out.WriteLine('{"hookSpecificOutput":{"hookEventName":"PreToolUse","permissionDecision":"deny","permissionDecisionReason":"' + $message + '"}}')
    [Environment]::Exit(0)
  }
  [Console]::Error.WriteLine($message)
  [Environment]::Exit(2)
}

# Gives the exit code. Node inherits the streams, as PowerShell would change their encoding on the way.
function Invoke-Node([string]$Node, [string]$Arguments) {
  $start = [Diagnostics.ProcessStartInfo]::new($Node, $Arguments)
  $start.UseShellExecute = $false
  $start.WorkingDirectory = $PWD.ProviderPath
  try { $process = [Diagnostics.Process]::Start($start) } catch { return 126 }
  if ($process.WaitForExit($deadline * 1000)) { return $process.ExitCode }
  $process.Kill()
  Stop-Hook "The guard did not answer in time. Try again, or run 'cuite doctor' to find the cause."
}

$framework = [IO.Path]::GetDirectoryName($PSScriptRoot)
$program = [IO.Path]::Combine($framework, 'bin', 'cuite')
if (![IO.File]::Exists($program) -or [IO.FileInfo]::new($program).Length -eq 0) {
  Stop-Hook "The guard's program is missing. Run 'cuite init' to restore its files."
}

# The client lets the tool run when a hook times out, so give up before it does.
$deadline = 15
if ($env:CUITE_WATCHDOG_SECONDS -match '^[1-9]\d{0,4}') { $deadline = [int]$Matches[0] }
$arguments = '--max-old-space-size=1024 "' + $program + '" hook'
if ($Client) {
  $arguments += " --client $Client"
  $env:CLAUDE_PROJECT_DIR = [IO.Path]::GetFullPath("$framework/../..")
  # These would be those of a Claude Code that started this client.
  $env:CLAUDE_PID = $env:CLAUDE_PLUGIN_ROOT = $env:CLAUDE_JOB_DIR = $null
}
$env:CUITE_INSTALL = $Install
$env:CUITE_CLIENT = $Client
$env:CUITE_PROJECT = $env:CLAUDE_PROJECT_DIR
# Only run.sh can call a resident process.
$env:CUITE_RESIDENT = '0'
if ($env:NODE_EXTRA_CA_CERTS) { $env:CUITE_EXTRA_CA_CERTS = $env:NODE_EXTRA_CA_CERTS }
$env:NODE_OPTIONS = $env:NODE_EXTRA_CA_CERTS = $null

$name = if ([IO.Path]::DirectorySeparatorChar -eq '\') { 'node.exe' } else { 'node' }
$folders = "$env:PATH".Split([IO.Path]::PathSeparator) + $env:NVM_SYMLINK + "$env:ProgramFiles\nodejs" +
  "$env:ProgramFiles\Volta" + "$env:APPDATA\fnm\aliases\default"
foreach ($folder in $folders) {
  $node = "$folder".Trim('"') + [IO.Path]::DirectorySeparatorChar + $name
  # A relative entry would run a file of the project.
  if ($node -notmatch '^(\w:[\\/]|\\\\|/.+/)' -or ![IO.File]::Exists($node)) { continue }
  # Checking the version first would start Node twice. An unfit one fails before it reads the payload.
  $code = Invoke-Node $node $arguments
  if ($code -eq 0) { [Environment]::Exit(0) }
  if ((Invoke-Node $node '-e "process.exit(parseInt(process.versions.node) >= 20 ? 0 : 1)"') -ne 0) { continue }
  if ($code -eq 2) { Stop-Hook "The hook input could not be read. Run 'cuite doctor' to check the installation." }
  Stop-Hook "The guard crashed (exit $code). Run 'cuite init' to restore its files."
}
Stop-Hook 'Node was not found in version 20 or later: not on PATH, nor under Program Files, nvm, fnm or Volta. Put Node 20 or later on PATH.'
