package importing

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/teiconv/teiconv/internal/diag"
	"github.com/teiconv/teiconv/internal/files/access"
)

// macro is one that the file defines.
type macro struct {
	parameters int
	optional   bool // the first of them is, and has this fallback
	fallback   []node
	body       []node
}

// define reads a definition, and reports whether name begins one.
func (t *latex) define(name string) bool {
	var m macro
	var defined string
	simple := true
	switch name {
	case "newcommand", "renewcommand", "providecommand", "DeclareRobustCommand", "newrobustcmd":
		t.take(sign, "*")
		defined = strings.TrimSpace(spell(t.argument()))
		t.skipSpaces()
		count, _ := t.option()
		m.parameters, _ = strconv.Atoi(spell(count))
		m.fallback, m.optional = t.option()
		m.body = t.argument()
	case "def", "gdef", "edef", "xdef":
		var pattern []node
		defined = spell(t.argument())
		for t.skipSpaces(); t.peek().kind != group && t.peek().kind != endOfInput; {
			pattern = append(pattern, t.next())
		}
		m.parameters, m.body = len(pattern)/2, t.argument()
		simple = strings.Trim(spell(pattern), "#123456789") == "" // nothing delimits the arguments
	case "NewDocumentCommand", "RenewDocumentCommand":
		defined = strings.TrimSpace(spell(t.argument()))
		kinds := spell(t.argument())
		m.parameters, m.body, simple = strings.Count(kinds, "m"), t.argument(), strings.Trim(kinds, "m+ ") == ""
	case "let":
		defined = spell(t.argument())
		t.skipSpaces()
		t.take(characters, "=")
		if m.body = slices.Clone(t.argument()); t.macros[spell(m.body)] != nil {
			m = *t.macros[spell(m.body)]
		} else if len(m.body) == 1 {
			m.body[0].builtIn = true
		}
	default:
		return false
	}
	if delete(t.macros, defined); simple && 0 <= m.parameters && m.parameters <= 9 && t.isSimple(m.body) {
		t.macros[defined] = &m
	}
	return true
}

var programming = regexp.MustCompile(`@.|.@|^(?:[iI]f.*|csname|expandafter|the|futurelet|loop|directlua)$`)

// isSimple holds for no macro that computes: it would give the words of all its branches.
func (t *latex) isSimple(body []node) bool {
	t.budget -= len(body)
	return !slices.ContainsFunc(body, func(n node) bool {
		return n.kind == control && programming.MatchString(n.text) || t.budget < 0 || !t.isSimple(n.inner)
	})
}

func (t *latex) expand(call node, m *macro) {
	if call.calls >= deepest {
		t.refuse(call.at, `the macro \`+call.text+" calls itself without end")
		return
	}
	arguments := make([][]node, m.parameters)
	for i := range arguments {
		if i > 0 || !m.optional {
			arguments[i] = t.argument()
		} else if nodes, given := t.option(); given {
			arguments[i] = nodes
		} else {
			arguments[i] = t.substitute(m.fallback, call, nil)
		}
	}
	if t.push(t.substitute(m.body, call, arguments)...); t.budget < 0 {
		t.refuse(call.at, `the macro \`+call.text+" expands to far more than the file holds")
	}
}

// substitute copies a macro's body. The copy stands where the call does, so that warnings lead there.
func (t *latex) substitute(body []node, call node, arguments [][]node) (all []node) {
	for i := 0; i < len(body) && t.budget >= 0; i++ {
		n := body[i]
		if n.is(sign, "#") && i+1 < len(body) && body[i+1].kind == characters {
			if k := int(body[i+1].text[0]) - '1'; 0 <= k && k < len(arguments) {
				all, t.budget = append(all, arguments[k]...), t.budget-len(arguments[k])
				if i, n = i+1, body[i+1]; len(n.text) == 1 {
					continue
				}
				n.text = n.text[1:]
			}
		}
		n.at, n.calls, n.inner = call.at, call.calls+1, t.substitute(n.inner, call, arguments)
		all, t.budget = append(all, n), t.budget-1
	}
	return all
}

// include reads another file, if it lies below the edition's folder. A package that does not is no fault.
func (t *latex) include(call node, name, ending string) {
	path := filepath.Join(filepath.Dir(t.file.Path), strings.TrimSuffix(strings.TrimSpace(name), ending)+ending)
	var data []byte
	resolved, err := access.Guard{filepath.Dir(t.file.Path)}.Check(path)
	if err == nil && t.file.Path != "" {
		data, err = access.Read(resolved)
	}
	if err != nil || data == nil {
		if ending == ".tex" {
			t.warn(call.at, diag.Unreadable, diag.Quote(name)+" is left out: it is no file below the edition's folder")
		}
		return
	}
	if t.budget -= len(data); !t.opened[resolved] {
		t.opened[resolved], t.budget = true, t.budget+growth*len(data)
	}
	content, undecoded := t.decode(File{path, data})
	nodes, err := scan(path, content, call.calls+1)
	if t.push(nodes...); call.calls >= deepest {
		t.refuse(call.at, diag.Quote(name)+" includes itself without end")
	} else if ending == ".tex" {
		t.err = cmp.Or(undecoded, err)
	}
}
