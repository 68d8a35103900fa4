module github.com/lambda-ledger/lambda-ledger

go 1.26.0

ignore ./node_modules

require (
	github.com/hack-pad/safejs v0.1.1
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
)
