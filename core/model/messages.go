package model

// Error is a refusal of bad input.
type Error struct {
	// Code is the kind of fault, such as "out-of-range". "internal" is a bug in Lambda Ledger.
	Code string `json:"code"`
	// Message names the place, what was found and how to mend it.
	Message string `json:"message"`
	// Path leads into the request, with lists counted from 0, as in "model.matrix.1.0".
	Path string `json:"path"`
}

func (e *Error) Error() string { return e.Message }

// Warning qualifies a result, or says why part of it does not exist.
type Warning struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	// Path leads into the request, with lists counted from 0.
	Path string `json:"path"`
	// Severity is "caution" when the warning may change a decision, and "note" when it only explains.
	Severity string `json:"severity" enum:"caution,note"`
}
