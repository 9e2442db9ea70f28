package decide

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"math"
	"reflect"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/plans"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// digest stands for a value, to tell later whether it has changed.
type digest [8]byte

func (d digest) String() string { return hex.EncodeToString(d[:]) }

// digester encodes values so that different ones never give the same bytes.
type digester struct{ bytes []byte }

func (d *digester) sum() digest {
	sum := sha256.Sum256(d.bytes)
	return digest(sum[:len(digest{})])
}

func (d *digester) numbers(values ...int64) {
	for _, n := range values {
		d.bytes = binary.AppendVarint(d.bytes, n)
	}
}

func (d *digester) text(values ...string) {
	d.numbers(int64(len(values)))
	for _, s := range values {
		d.numbers(int64(len(s)))
		d.bytes = append(d.bytes, s...)
	}
}

func (d *digester) lightpaths(lightpaths []model.Lightpath) {
	d.numbers(int64(len(lightpaths)))
	for _, lp := range plans.Sorted(lightpaths) {
		d.text(lp.Name, lp.Parent, lp.Modulation, fmt.Sprint(lp.Protected))
		d.text(lp.Path...)
		d.text(lp.Links...)
		d.numbers(int64(lp.Block.First), int64(lp.Block.Width))
		if lp.Restoration {
			d.numbers(-1) // No count is negative, so this cannot be taken for what follows.
		}
		if lp.Down {
			d.numbers(-2)
		}
	}
}

func (d *digester) routes(routes []model.Route) {
	d.numbers(int64(len(routes)))
	for _, route := range routes {
		d.text(route.Lightpaths...)
		d.numbers(int64(route.Rate))
	}
}

// value takes in plain data. It names each field and leaves out those that are zero, so a field that
// the model gains is covered at once, and changes no stored digest while it is unset.
func (d *digester) value(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); !field.IsZero() {
				d.text(v.Type().Field(i).Name)
				d.value(field)
			}
		}
		d.text()
	case reflect.Slice, reflect.Array:
		d.numbers(int64(v.Len()))
		for i := range v.Len() {
			d.value(v.Index(i))
		}
	case reflect.Pointer:
		d.value(v.Elem())
	case reflect.String:
		d.text(v.String())
	case reflect.Int, reflect.Int64:
		d.numbers(v.Int())
	case reflect.Float64:
		d.numbers(int64(math.Float64bits(v.Float())))
	default:
		d.text(fmt.Sprint(v))
	}
}

// problem takes in all of a screened problem but its spikes and its present state.
func (d *digester) problem(problem model.Problem) {
	d.value(reflect.ValueOf(canonicalNetwork(problem.Network)))
	d.value(reflect.ValueOf(problem.Policy))
	d.lightpaths(canonicalLightpaths(problem.Baseline))
	d.lightpaths(canonicalLightpaths(problem.SetAside))
	for _, demand := range problem.Demands {
		demand.Pinned = canonicalPins(demand.Pinned)
		d.demand(demand)
	}
}

func (d *digester) demand(demand model.Demand) {
	d.text(demand.Name, demand.Source, demand.Destination)
	d.numbers(int64(demand.Baseline), int64(demand.Priority))
	d.routes(demand.Pinned)
}

func (d *digester) spikes(problem model.Problem) {
	for _, demand := range problem.Demands {
		d.numbers(int64(demand.Spike))
	}
}

func (d *digester) plan(plan *model.Plan) {
	d.lightpaths(plan.PostSplit)
	for _, service := range plan.Demands {
		d.routes(service.Routes)
	}
}

// basisOf covers all that only an edit changes.
func basisOf(problem model.Problem, lit []model.Lightpath) string {
	d := new(digester)
	d.problem(problem)
	d.lightpaths(lit)
	return d.sum().String()
}

func inputDigest(problem model.Problem) digest {
	d := new(digester)
	d.problem(problem)
	d.spikes(problem)
	return d.sum()
}

// planDigest covers a plan as far as status records it, so that one read back from there is known.
func planDigest(input digest, plan *model.Plan) string {
	d := new(digester)
	d.text(input.String())
	d.value(reflect.ValueOf(snapshot.Summary(plan.Summary)))
	d.numbers(int64(plan.Summary.BaselineOverflow))
	d.plan(plan)
	return d.sum().String()
}

func policyDigest(policy *v1alpha1.SplitPolicySpec) string {
	encoded, _ := json.Marshal(policy) // It came from JSON.
	return (&digester{bytes: encoded}).sum().String()
}

// Hash names a plan for approval. It covers the network's name and the post-split lightpaths, and
// leaves out the routes, which change nothing optical and move with every jitter.
func Hash(network string, plan *model.Plan) string { return lightpathsHash(network, plan.PostSplit) }

// Hash is the [Hash] of the goal's plan.
func (g *Goal) Hash(network string) string { return lightpathsHash(network, g.PostSplit) }

func lightpathsHash(network string, postSplit []model.Lightpath) string {
	d := new(digester)
	d.text(network)
	d.lightpaths(postSplit)
	return d.sum().String()
}
