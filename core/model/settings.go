package model

// Settings holds the choices made in each view, so that a saved file reopens on the same analysis.
type Settings struct {
	Robustness *RobustnessSettings `json:"robustness,omitempty"`
	Portfolio  *PortfolioSettings  `json:"portfolio,omitempty"`
}

// RobustnessSettings are the Robustness view's choices, named as in the request.
type RobustnessSettings struct {
	Target *float64   `json:"target,omitempty"`
	Vary   []string   `json:"vary,omitempty"`
	Plane  *[2]string `json:"plane,omitempty"`
}

// PortfolioSettings are the Portfolio view's choices, named as in the request.
type PortfolioSettings struct {
	Distribution string   `json:"distribution,omitempty" enum:"uniform,normal"`
	Coverage     *float64 `json:"coverage,omitempty"`
	Threshold    *float64 `json:"threshold,omitempty"`
	Confidence   *float64 `json:"confidence,omitempty"`
}
