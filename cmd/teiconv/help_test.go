package main

import (
	"strings"
	"testing"
)

func TestEachHelpHasAnExampleAndEveryFlagOnce(t *testing.T) {
	for _, command := range ownCommands(newApp()) {
		help := commandHelp(command)
		if !strings.Contains(help, examplesHeading+"\n  teiconv "+command.Name+" ") {
			t.Errorf("the help of %s has no example:\n%s", command.Name, help)
		}
		for _, o := range optionsOf(command) {
			if count := strings.Count(help, "\n  "+o.synopsis()+"  "); count != 1 {
				t.Errorf("the help of %s lists %s %d times", command.Name, o.names[0], count)
			}
		}
	}
}

func TestTheHelpListsEveryCommandOnce(t *testing.T) {
	app := newApp()
	help := programHelp(app)
	for _, command := range completables(app) {
		if count := strings.Count(help, "\n  "+command.name+"  "); count != 1 {
			t.Errorf("the help lists %s %d times", command.name, count)
		}
	}
}
