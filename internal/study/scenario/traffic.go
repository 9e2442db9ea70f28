package scenario

import (
	"errors"
	"math"
	"math/rand/v2"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"lightsplit.dev/lightsplit/api/v1alpha1"
	"lightsplit.dev/lightsplit/internal/core/topology"
	"lightsplit.dev/lightsplit/internal/files/objectname"
	"lightsplit.dev/lightsplit/internal/operator/snapshot"
	"lightsplit.dev/lightsplit/planner/model"
)

// Model says how traffic is shared among the pairs of nodes. The empty name is Uniform.
type Model string

const (
	// Uniform is the paper's model: each demand is 1 to 11 sixths of the mean, and the total is fixed.
	Uniform Model = "uniform"
	// Gravity makes each demand proportional to the product of its nodes' weights, which are drawn
	// from an exponential distribution.
	Gravity Model = "gravity"
)

// Traffic describes a demand from each node to each other one.
type Traffic struct {
	Model Model
	// Mean is the average demand. Zero sizes the traffic to the network, so that it fits with room.
	Mean v1alpha1.Gbps
	Seed uint64
}

// Demands returns unpinned demands for a network.
func Demands(network *v1alpha1.OpticalNetwork, traffic Traffic) ([]v1alpha1.TrafficDemand, error) {
	nodes := nodeNames(network)
	if len(nodes) < 2 {
		return nil, errors.New("traffic needs a network of at least two nodes")
	}
	random := newRandom(traffic.Seed, trafficStream)
	shares := uniform(len(nodes), random)
	if traffic.Model == Gravity {
		shares = gravity(len(nodes), random)
	}
	mean := traffic.Mean
	if mean == 0 {
		mean = meanWithRoom(topology.New(snapshot.Network(network)), shares)
	}
	demands := make([]v1alpha1.TrafficDemand, 0, len(nodes)*(len(nodes)-1))
	for a, source := range nodes {
		for b, destination := range nodes {
			if a != b {
				rate := model.Mbps(math.Round(shares[a][b] * float64(mean) * float64(model.Gbps)))
				demands = append(demands, newDemand(network, source, destination, snapshot.Gbps(max(rate, 1))))
			}
		}
	}
	nameDemands(network.Name, demands)
	return demands, nil
}

// matrix holds each demand as a multiple of the mean, by source and destination.
type matrix [][]float64

func newMatrix(n int, share func(a, b int) float64) matrix {
	m := make(matrix, n)
	for a := range m {
		m[a] = make([]float64, n)
		for b := range m[a] {
			if a != b {
				m[a][b] = share(a, b)
			}
		}
	}
	return m
}

// uniform draws as Section VI.A does: at a mean of 37.5 Gb/s, from 6.25 to 68.75 in steps of 6.25.
// Single steps then bring the total to its expected value, so that seeds are comparable.
func uniform(n int, random *rand.Rand) matrix {
	const mean, most = 6, 11
	steps, excess := make([]int, n*(n-1)), 0
	for i := range steps {
		steps[i] = 1 + random.IntN(most)
		excess += steps[i] - mean
	}
	for excess != 0 {
		i, change := random.IntN(len(steps)), min(max(-excess, -1), 1)
		if next := steps[i] + change; next >= 1 && next <= most {
			steps[i] = next
			excess += change
		}
	}
	return newMatrix(n, func(int, int) (share float64) {
		share, steps = float64(steps[0])/mean, steps[1:]
		return share
	})
}

func gravity(n int, random *rand.Rand) matrix {
	weights := make([]float64, n)
	var sum, products float64
	for i := range weights {
		weights[i] = random.ExpFloat64()
		products += 2 * sum * weights[i]
		sum += weights[i]
	}
	return newMatrix(n, func(a, b int) float64 { return weights[a] * weights[b] / products * float64(n*(n-1)) })
}

// newDemand returns a demand without a name; see nameDemands.
func newDemand(network *v1alpha1.OpticalNetwork, source, destination v1alpha1.NodeName, rate v1alpha1.Gbps) v1alpha1.TrafficDemand {
	return v1alpha1.TrafficDemand{
		ObjectMeta: metav1.ObjectMeta{Namespace: network.Namespace},
		Spec:       v1alpha1.TrafficDemandSpec{Network: v1alpha1.ObjectName(network.Name), Source: source, Destination: destination, BaselineGbps: rate},
	}
}

func nameDemands(network string, demands []v1alpha1.TrafficDemand) {
	pairs := make([][2]string, len(demands))
	for i := range demands {
		pairs[i] = [2]string{string(demands[i].Spec.Source), string(demands[i].Spec.Destination)}
	}
	for i, name := range objectname.ForDemands(network, pairs) {
		demands[i].Name = name
	}
}
