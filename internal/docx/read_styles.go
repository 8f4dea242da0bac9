package docx

import (
	"cmp"
	"encoding/xml"
	"strings"
)

// setting is a property. One that is on or off is on unless its value says otherwise.
type setting struct {
	Value string `xml:"val,attr"`
}

func (s *setting) isOn() bool {
	return s != nil && s.Value != "0" && s.Value != "false" && s.Value != "off"
}

// look is what a run or a style says of its letters.
type look struct {
	Style     setting  `xml:"rStyle"`
	Italic    *setting `xml:"i"`
	Alignment *setting `xml:"vertAlign"`
	Hidden    *setting `xml:"vanish"`
}

// looks has the styles of a file by their ids.
type looks map[string]declaredLook

type declaredLook struct {
	ID      string  `xml:"styleId,attr"`
	Name    setting `xml:"name"`
	BasedOn setting `xml:"basedOn"`
	Look    look    `xml:"rPr"`
}

func (l looks) read(d *xml.Decoder, e xml.StartElement) error {
	var style declaredLook
	err := d.DecodeElement(&style, &e)
	style.Name.Value = strings.ToLower(style.Name.Value)
	l[style.ID] = style
	return err
}

// inherited returns the look of a style, with what it takes from those that it is based on.
func (l looks) inherited(id string) (all look) {
	const mostBases = 20 // they may go round in a circle
	for steps := 0; id != "" && steps < mostBases; steps++ {
		own := l[id].Look
		all.Italic, all.Alignment = cmp.Or(all.Italic, own.Italic), cmp.Or(all.Alignment, own.Alignment)
		id = l[id].BasedOn.Value
	}
	return all
}

// stretch works out how a run is set in a paragraph of some style.
func (l looks) stretch(paragraphStyle string, run look) (s Stretch, hidden bool) {
	paragraph, character := l.inherited(paragraphStyle), l.inherited(run.Style.Value)
	// An italic style within an italic paragraph is upright.
	s.Italic = paragraph.Italic.isOn() != character.Italic.isOn()
	if run.Italic != nil {
		s.Italic = run.Italic.isOn()
	}
	s.Raised = cmp.Or(run.Alignment, character.Alignment, &setting{}).Value == "superscript"
	s.Style = l[run.Style.Value].Name.Value
	return s, run.Hidden.isOn()
}
