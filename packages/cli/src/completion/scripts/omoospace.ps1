# Completes omoospace in PowerShell. In $PROFILE: omoospace completion powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName omoospace -ScriptBlock {
    param($word, $command, $cursor)
    $typed = @($command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    # The prompt shows the last exit status, which asking must not change.
    $status = Get-Variable LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
    $env:OMOOSPACE_WORDS = ($typed + $word) -join "`t"
    try { $kind, $lines = & $command.GetCommandName() __complete 2>$null }
    catch { return }
    finally {
        $env:OMOOSPACE_WORDS = $null
        $global:LASTEXITCODE = $status
    }
    $flag = [regex]::Match($word, '^--[^=]+=').Value

    $offered = if ($kind -eq 'words') {
        foreach ($line in $lines) {
            $text, $about = $line -split "`t"
            $quoted = if ($text -match '\s') { "'$text'" } else { $text }
            $tip = if ($about) { $about } else { $text }
            [Management.Automation.CompletionResult]::new("$flag$quoted", $text, 'ParameterValue', $tip)
        }
    } else {
        foreach ($path in [Management.Automation.CompletionCompleters]::CompleteFilename($word.Substring($flag.Length))) {
            if ($kind -eq 'folders' -and $path.ResultType -ne 'ProviderContainer') { continue }
            [Management.Automation.CompletionResult]::new("$flag$($path.CompletionText)", $path.ListItemText, $path.ResultType, $path.ToolTip)
        }
    }
    # With no answer at all, PowerShell would offer files.
    if ($offered) { $offered } else { '' }
}
