package main

import (
	"fmt"
	"strings"
)

func bashScript(commands []completable) string {
	var cases strings.Builder
	for _, c := range commands {
		for _, o := range c.options {
			if len(o.values) > 0 {
				fmt.Fprintf(&cases, "    '%s %s') words='%s' ;;\n", c.name, o.names[0], strings.Join(o.values, " "))
			}
		}
		if len(c.operands) > 0 {
			fmt.Fprintf(&cases, "    '%s '*) words='%s' ;;\n", c.name, strings.Join(c.operands, " "))
		} else {
			fmt.Fprintf(&cases, "    '%s '*) [[ $word == -* ]] && words='%s' ;;\n", c.name, strings.Join(c.flags(), " "))
		}
	}
	return fmt.Sprintf(`# bash completion for teiconv
_teiconv() {
  local word=${COMP_WORDS[COMP_CWORD]} words=
  if ((COMP_CWORD == 1)); then
    words='%s --version'
  else
    case "${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD - 1]}" in
%s    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _teiconv teiconv
`, strings.Join(commandNames(commands), " "), cases.String())
}

// singleQuoted is for zsh and fish, which both join adjacent quoted strings.
func singleQuoted(s string) string { return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'" }

func zshScript(commands []completable) string {
	var described, cases strings.Builder
	for _, c := range commands {
		fmt.Fprintf(&described, "      %s\n", singleQuoted(c.name+":"+c.usage))
		fmt.Fprintf(&cases, "  %s) _arguments \\\n", c.name)
		for _, o := range c.options {
			for _, name := range o.names {
				fmt.Fprintf(&cases, "    %s \\\n", singleQuoted("*"+name+"["+o.usage+"]"+zshValue(o)))
			}
		}
		if len(c.operands) > 0 {
			fmt.Fprintf(&cases, "    '1:name:(%s)' ;;\n", strings.Join(c.operands, " "))
		} else {
			cases.WriteString("    '*:path:_files' ;;\n")
		}
	}
	return fmt.Sprintf(`#compdef teiconv
_teiconv() {
  if ((CURRENT == 2)); then
    local -a described=(
%s    )
    _describe command described
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
%s  esac
}
if [[ $funcstack[1] == _teiconv ]]; then _teiconv "$@"; else compdef _teiconv teiconv; fi
`, described.String(), cases.String())
}

func zshValue(o option) string {
	switch {
	case o.placeholder == "":
		return ""
	case o.takesPath:
		return ":" + o.placeholder + ":_files"
	case len(o.values) > 0:
		return ":" + o.placeholder + ":(" + strings.Join(o.values, " ") + ")"
	}
	return ":" + o.placeholder + ": "
}

func fishScript(commands []completable) string {
	var script strings.Builder
	script.WriteString("# fish completion for teiconv\n")
	for _, c := range commands {
		fmt.Fprintf(&script, "complete -c teiconv -n __fish_use_subcommand -f -a %s -d %s\n", c.name, singleQuoted(c.usage))
		within := fmt.Sprintf("complete -c teiconv -n '__fish_seen_subcommand_from %s'", c.name)
		if len(c.operands) > 0 {
			fmt.Fprintf(&script, "%s -f -a '%s'\n", within, strings.Join(c.operands, " "))
		}
		for _, o := range c.options {
			fmt.Fprintf(&script, "%s%s -d %s\n", within, fishOption(o), singleQuoted(o.usage))
		}
	}
	return script.String()
}

func fishOption(o option) string {
	spec := " -l " + o.names[0][len("--"):]
	for _, short := range o.names[1:] {
		spec += " -s " + short[len("-"):]
	}
	switch {
	case o.placeholder == "":
		return spec
	case o.takesPath:
		return spec + " -r"
	}
	return spec + " -x -a '" + strings.Join(o.values, " ") + "'"
}

func powershellScript(commands []completable) string {
	var table strings.Builder
	row := func(key string, words []string) {
		if len(words) > 0 {
			fmt.Fprintf(&table, "    '%s' = '%s'\n", key, strings.Join(words, " "))
		}
	}
	row("teiconv", commandNames(commands))
	for _, c := range commands {
		row(c.name+" "+c.name, c.operands)
		row(c.name, c.flags())
		for _, o := range c.options {
			row(c.name+" "+o.names[0], o.values)
		}
	}
	return fmt.Sprintf(`# PowerShell completion for teiconv
Register-ArgumentCompleter -Native -CommandName teiconv -ScriptBlock {
  param($word, $ast, $cursor)
  $table = @{
%s  }
  $before = @($ast.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { "$_" })
  $words = if ($before.Count -le 1) { $table['teiconv'] }
    elseif ($word -like '-*') { $table[$before[1]] }
    else { $table["$($before[1]) $($before[-1])"] }
  -split "$words" | Where-Object { $_ -and $_.StartsWith($word) } | ForEach-Object {
    [System.Management.Automation.CompletionResult]::new($_, $_, 'ParameterValue', $_)
  }
}
`, table.String())
}
