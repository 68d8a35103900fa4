package growth

import "github.com/lambda-ledger/lambda-ledger/core/internal/report"

// The codes and paths of the cautions that λ holds only at one count and time, while no catastrophe strikes and none arrive.
const (
	Crowded     = "crowded"
	CrowdedPath = "model.crowding"
	Calm        = "catastrophes-ignored"
	CalmPath    = "model.catastrophes"
	Closed      = "arrivals-ignored"
	ClosedPath  = "model.arrivals"
)

// warnOfLeftOut says what the model has that λ does not.
func (t *Today) warnOfLeftOut() {
	t.warnOfCrowding()
	if t.Strikes() {
		t.Warnings.Caution(Calm, CalmPath, "This leaves out catastrophes: it holds only while none strikes.")
	}
	if len(t.Arrivals) > 0 {
		t.Warnings.Caution(Closed, ClosedPath, "λ leaves out arrivals from outside, and any action on them. It is the growth of those that are here already.")
	}
}

func (t *Today) warnOfCrowding() {
	switch c := t.Crowding; {
	case c.IsGradual() && c.At == 0:
		t.Warnings.Caution(Crowded, CrowdedPath, "λ is that of a sparse population, as the rates are. Growth slows as numbers rise, and stops at %s.", report.Number(c.Capacity))
	case c.IsGradual() && c.At != t.Count(t.Everyone()):
		t.Warnings.Caution(Crowded, CrowdedPath, "λ is taken at a count of %s, where the rates hold, and not at today's. Growth slows as numbers rise.", report.Number(c.At))
	case c.IsGradual() || len(t.Drivers()) > 0 || t.ChangesWithTime():
		t.Warnings.Caution(Crowded, CrowdedPath, "In this model growth changes with numbers or with time. λ is taken at today's counts and conditions, and will not last as they change.")
	case c != nil && t.Count(t.Everyone()) > c.Capacity/2:
		t.Warnings.Caution(Crowded, CrowdedPath, "λ leaves out the habitat's limit, which is near enough to stop any growth soon.")
	case c != nil:
		t.Warnings.Note(Crowded, CrowdedPath, "λ holds only below the habitat's limit.")
	}
}
