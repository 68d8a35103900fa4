package formula

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Limits on one formula.
const (
	MaxLength = 1000
	MaxDepth  = 50
)

// UnknownNameError reports a name that is not among the variables.
type UnknownNameError struct{ Name string }

func (e *UnknownNameError) Error() string { return fmt.Sprintf("it uses the unknown name %q", e.Name) }

var (
	functions = map[string]operation{"exp": opExp, "log": opLog, "sqrt": opSqrt, "min": opMin, "max": opMax}
	operators = map[rune]operation{'+': opAdd, '-': opSubtract, '*': opMultiply, '/': opDivide}
	// Signs as papers print them.
	typeset = strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*", "÷", "/")
)

// IsName reports whether text can name a variable: a letter, then letters, digits, _ or a dot.
func IsName(text string) bool { return text != "" && leadingName(text) == text }

func leadingName(text string) string {
	for i, r := range text {
		if !unicode.IsLetter(r) && (i == 0 || !unicode.IsNumber(r) && r != '_' && r != '.') {
			return text[:i]
		}
	}
	return text
}

// leadingNumber is the decimal, with any exponent, that text starts with.
func leadingNumber(text string) string {
	skipDigits := func(rest string) string { return strings.TrimLeft(rest, "0123456789") }
	rest := skipDigits(strings.TrimPrefix(skipDigits(text), "."))
	if mantissa := text[:len(text)-len(rest)]; mantissa == "" || mantissa == "." {
		return ""
	}
	if len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		exponent := rest[1:]
		if exponent[0] == '+' || exponent[0] == '-' {
			exponent = exponent[1:]
		}
		if after := skipDigits(exponent); after != exponent {
			rest = after
		}
	}
	return text[:len(text)-len(rest)]
}

// States gives the variable for a call with whole-number arguments, such as leaving(8). It reports false for a name
// that it does not know.
type States func(name string) (variable func(arguments []int) (int, error), known bool)

// Parse reads + - * / ^, brackets, exp, log, sqrt, min and max. As in R, ^ groups to the right and binds tighter than a
// leading minus. An error's text is a clause for users, to follow "cannot be read:".
func Parse(text string, variables map[string]int, states States) (*Expr, error) {
	if length := utf8.RuneCountInString(text); length > MaxLength {
		return nil, fmt.Errorf("it has %d characters and the limit is %d; shorten it", length, MaxLength)
	}
	p := parser{rest: typeset.Replace(text), variables: variables, states: states}
	e, err := p.sum()
	if err == nil && p.peek() != endOfText {
		return nil, p.unexpected("an operator such as * or +")
	}
	return e, err
}

const endOfText rune = -1

type parser struct {
	rest      string
	depth     int
	variables map[string]int
	states    States // may be nil
}

func (p *parser) peek() rune {
	p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
	if p.rest == "" {
		return endOfText
	}
	r, _ := utf8.DecodeRuneInString(p.rest)
	return r
}

func (p *parser) accept(sign rune) bool {
	if p.peek() != sign {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) unexpected(wanted string) error {
	switch p.peek() {
	case endOfText:
		return fmt.Errorf("it ends where %s is needed", wanted)
	case ',':
		return fmt.Errorf("it has %q; write decimals with a point, and leave out thousands marks", ",")
	}
	return fmt.Errorf("it has %.12q where %s is needed", p.rest, wanted)
}

func (p *parser) sum() (*Expr, error)     { return p.chain("+-", p.product) }
func (p *parser) product() (*Expr, error) { return p.chain("*/", p.signed) }

// chain reads operands joined by any of signs, grouping to the left.
func (p *parser) chain(signs string, operand func() (*Expr, error)) (*Expr, error) {
	e, err := operand()
	for err == nil && strings.ContainsRune(signs, p.peek()) {
		e = &Expr{op: operators[p.peek()], left: e}
		p.rest = p.rest[1:]
		e.right, err = operand()
	}
	return e, err
}

func (p *parser) nested(read func() (*Expr, error)) (*Expr, error) {
	if p.depth == MaxDepth {
		return nil, fmt.Errorf("it nests more than %d levels deep; remove some brackets", MaxDepth)
	}
	p.depth++
	e, err := read()
	p.depth--
	return e, err
}

func (p *parser) signed() (*Expr, error) {
	if p.accept('+') {
		return p.nested(p.signed)
	}
	if p.accept('-') {
		e, err := p.nested(p.signed)
		return &Expr{op: opNegate, left: e}, err
	}
	base, err := p.atom()
	if err != nil || !p.accept('^') {
		return base, err
	}
	exponent, err := p.nested(p.signed)
	return &Expr{op: opPower, left: base, right: exponent}, err
}

func (p *parser) atom() (*Expr, error) {
	if p.accept('(') {
		e, err := p.nested(p.sum)
		if err == nil && !p.accept(')') {
			return nil, p.unexpected("a closing bracket")
		}
		return e, err
	}
	if name := leadingName(p.rest); name != "" {
		p.rest = p.rest[len(name):]
		return p.named(name)
	}
	digits := leadingNumber(p.rest)
	if digits == "" {
		return nil, p.unexpected("a number or a rate")
	}
	p.rest = p.rest[len(digits):]
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return nil, fmt.Errorf("the number %.20s is too large", digits)
	}
	return Constant(value), nil
}

func (p *parser) named(name string) (*Expr, error) {
	op, isFunction := functions[name]
	index, isVariable := p.variables[name]
	var state func([]int) (int, error)
	isState := false
	if p.states != nil {
		state, isState = p.states(name)
	}
	switch called := p.peek() == '('; {
	case called && isState:
		return p.state(name, state)
	case called && (op == opMin || op == opMax):
		return p.pair(name, op)
	case called && isFunction:
		e, err := p.atom()
		return &Expr{op: op, left: e}, err
	case isVariable:
		return Variable(index), nil
	case called:
		return nil, fmt.Errorf("%q is not a function; use exp, log, sqrt, min, max, count or step, or put * before the bracket", name)
	case isFunction:
		return nil, fmt.Errorf("%s needs brackets, as in %[1]s(x)", name)
	}
	return nil, &UnknownNameError{name}
}

func (p *parser) pair(name string, op operation) (*Expr, error) {
	e := &Expr{op: op}
	for i, operand := range []**Expr{&e.left, &e.right} {
		p.rest = p.rest[1:]
		var err error
		*operand, err = p.nested(p.sum)
		if err != nil {
			return nil, err
		}
		if p.peek() != rune(",)"[i]) {
			return nil, fmt.Errorf("%s takes two values, as in %[1]s(a, b), with decimals written with a point", name)
		}
	}
	p.rest = p.rest[1:]
	return e, nil
}

func (p *parser) state(name string, variable func([]int) (int, error)) (*Expr, error) {
	inner, rest, closed := strings.Cut(p.rest[1:], ")")
	if !closed {
		return nil, fmt.Errorf("%s has no closing bracket", name)
	}
	var arguments []int
	if strings.TrimSpace(inner) != "" {
		for text := range strings.SplitSeq(inner, ",") {
			argument, err := strconv.Atoi(strings.TrimSpace(text))
			if err != nil {
				return nil, fmt.Errorf("%s takes only whole numbers, and has %.12q", name, text)
			}
			arguments = append(arguments, argument)
		}
	}
	p.rest = rest
	index, err := variable(arguments)
	return Variable(index), err
}
